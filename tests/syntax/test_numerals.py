import pytest

from tests.syntax.outcomes import check_mistake, marked
from tests.syntax.trees import tree_if_accepted


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((plain, plain) for plain in ["12", "1.5", ".5", "5.", "1e-3", "1E+3", "007"]),
        *((based, based) for based in ["0xFF", "0b101", "0o17"]),
        ("1_000.000_1", "1000.0001"),
        ("1,234.56", "1234.56"),
        ("6,962,886", "6962886"),
        ("2e", "(juxtapose 2 e)"),
        ("2e+x", "(+ (juxtapose 2 e) x)"),
        ("max(1,234.5)", "(call max 1 234.5)"),
        ("max((1,234.5))", "(call max (group 1234.5))"),
        ("mod(1,234.5)", "(call mod 1 234.5)"),
        ("7 mod (1,234.5)", "(mod 7 (group 1234.5))"),
    ],
)
def test_accepted(text, expected):
    assert tree_if_accepted(text) == expected


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("‹1,000› + 5", "two ways", ["1_000 + 5", "1.000 + 5"]),
        ("‹1,5›", "comma", ["1.5"]),
        ("‹0,500›", "comma", ["0.500"]),
        ("‹1,5e3›", "comma", ["1.5e3"]),
        ("‹1.234,56›", "comma", ["1_234.56"]),
        ("‹1,00,000›", "comma", ["1_00_000"]),
        ("‹1.000.000›", "more than one decimal point", ["1_000_000"]),
        ("‹1.2.3›", "more than one decimal point", []),
        ("‹1'000›", "apostrophe", ["1_000"]),
        ("‹1’000›", "apostrophe", ["1_000"]),
        ("‹1__0›", "`_`", ["10"]),
        ("‹1e3.5›", "exponent", []),
        ("‹0b12›", "binary", []),
        ("‹0x1.8›", "hexadecimal", []),
    ],
)
def test_invalid(example, words, fixed):
    check_mistake(example, "invalid-number", words, fixed)


@pytest.mark.parametrize(
    ("example", "fixed"),
    [
        ("12 ‹500›", ["12_500", "12 * 500"]),
        ("1\u202f‹000,50›", ["1_000.50"]),
        ("f(1 ‹000›,2)", ["f(1_000,2)", "f(1, 000,2)"]),
        ("1 ‹000› + 2 000", ["1_000 + 2_000"]),
    ],
)
def test_grouped_with_spaces(example, fixed):
    check_mistake(example, "missing-operator", "Group digits", fixed)


def test_each_doubtful_number_has_its_own_readings():
    assert marked("1,000 + 2,5") == (["invalid-number"] * 2, "‹1,000› + ‹2,5›")


def test_limit_counts_digits_only():
    assert tree_if_accepted("1_" * 9_999 + "1") == "1" * 10_000
    assert marked("1" * 10_001)[0] == ["limit-exceeded"]


@pytest.mark.parametrize(
    ("text", "tree"),
    [
        *(("¾", "3/4"), ("1½", "3/2"), ("-2 3/4", "(- 11/4)"), ("1.5..3", "(.. 1.5 3)")),
        *(("2028-02-29", "2028-02-29"), ("2027-1-5", "(- (- 2027 1) 5)")),
        *(("2200-01-01", "(- (- 2200 01) 01)"), ("2027−01−01", "(- (- 2027 01) 01)")),
        *(("[120,240,360]", "(list 120 240 360)"), ("[0,1,0]", "(list 0 1 0)")),
        *(("[1,000,000]", "(group 1000000)"), ("[2,500.5 + 1]", "(group (+ 2500.5 1))")),
        *(("[1,2.5,-3]", "(list 1 2.5 (- 3))"), ("{1,234,567}", "(group 1234567)")),
    ],
)
def test_fractions_dates_and_lists(text, tree):
    assert tree_if_accepted(text) == tree
