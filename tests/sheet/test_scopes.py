import pytest

from tests.support.sheets import codes, values


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("1\n2\ntotal", "3"),
        ("5\n\n1\n2\ntotal", "3"),
        ("5\n## Heading\n1\n# note\n2\ntotal", "3"),
        ("1\n2\n\n\ntotal", "3"),
        ("1\n## Heading\ntotal", "0"),
        ("1\n2\ntotal\n3\ntotal", "6"),
        ("1\n2\n\ntotal\ntotal * 2", "6"),
        ("1\n2\n\ntotal\n4\ntotal", "4"),
        ("1\n2 > 1\nf(x) = x\n2; 3\ntotal", "6"),
        ("1\nassert(1 > 2)\ntotal", "1"),
        ("Our monthly budget\n1\n2\ntotal", "3"),
        ("Budget 2027\n1\n2\ntotal", "3"),
        ("Q3 budget\n1\nExpenses:\n2\ntotal", "2"),
        ("Rent 1200\n2\ntotal", None),
        ("1\n(2\ntotal", None),
        ("1\ntotal = 10\n2\ntotal", "10"),
        ("big = sqrt(10^120 + 1)\n-10^60\ntotal", "5e-61"),
        ("3\nf(x) = x + ans\n5\nf(1) + ans", "9"),
        ("ans = 1\n5\nans", "1"),
        ("(1\nans", None),
        ("x = 1\nf() = x\nx = 2\nf()", "1"),
        ("sqrt = 2\nSQRT(16) + sqrt", "6"),
        ("x = 5\nf(x) = x + 1\nf(1)", "2"),
    ],
)
def test_names_resolve(text, last):
    assert values(text)[-1] == last


@pytest.mark.parametrize(
    "broken", ["a = (1", "a = nope", "a = 1/0", "let a = 1", "a := 1", "b = 1, a = 2", "a = "]
)
def test_what_depends_on_a_broken_definition_has_no_value_and_no_error(broken):
    text = f"{broken}\nc = a + 1\nf(x) = x * c\nf(2)\n6 * 7"
    assert len(codes(text)) == 1
    assert values(text)[1:] == [None, None, None, "42"]


def test_running_totals_build_on_each_other():
    assert values("1\ntotal\n" * 3000)[-1] == "3000"


def test_a_total_out_of_range_is_one_error():
    assert codes("9e100000000000000000\n9e100000000000000000\ntotal\ntotal") == ["too-large"]


@pytest.mark.parametrize(
    "line",
    [
        "25 for parking",
        "Gas, water = 80",
        "about €15 for the bus",
        "Rent for the flat 2025",
        "fee for the bus",
        "Parking at the hotel - 12.50",
        "½ of the cake",
        "Hotel room #4: 50",
    ],
)
def test_a_total_waits_for_a_broken_line_that_may_hold_an_amount(line):
    text = f"fee = 1\n\n40\n{line}\n60\ntotal"
    assert (len(codes(text)), values(text)[-1]) == (1, None)


@pytest.mark.parametrize(
    ("text", "last"),
    [
        ("Rent: 1\nBus pass (x2): 2\ntotal", "3"),
        ("1\nExtras:\n2\ntotal", "2"),
        ("1\n2\nIn all:\ntotal", "3"),
        ("1\n2027-01-01\n[5, 6]\nunit user\n1 sprint = 2 weeks\n2\ntotal", "3"),
        ("7\nNotes:\nunit user\nans", "7"),
    ],
)
def test_total_and_ans_among_labels_dates_lists_and_units(text, last):
    assert values(text)[-1] == last


def test_the_uses_of_a_broken_name_of_two_words_wait():
    text = "unit = 2\nprice = 3\nunit price = 4\nunit price * 2"
    assert (len(codes(text)), values(text)[-1]) == (1, None)
