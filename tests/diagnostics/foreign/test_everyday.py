import pytest

from tests.support.sheets import codes, fixed, only_diagnostic, values


@pytest.mark.parametrize(
    ("line", "meant"),
    [
        ("5 out of 20", ["0.25"]),
        ("Score: 5 km out of 20 km", ["0.25"]),
        ("p = 1 in 8", ["0.125"]),
        ("20 as % of 80", ["0.25"]),
        ("What percentage of 80 is 20?", ["0.25"]),
        ("200 increased by 10%", ["220"]),
        ("Reduce x by 25%", ["30"]),
        ("10% less than 80 kg", ["72"]),
        ("15% tip on $48", ["7.2", "55.2"]),
        ("20% discount on 50", ["10", "40"]),
        ("split $1,400 4 ways", ["350"]),
        ("100 + 19% VAT", ["119"]),
        ("Net: x + 10 - 10% discount", ["45"]),
        ("$100 + 19% MwSt", ["119"]),
        ("$48 + 15% tip + 8% tax", []),
        ("$1,000 at 5% for 3 years", []),
        ("12 km at 6 km/h", []),
    ],
)
def test_words_among_amounts_give_one_message_and_only_fixes_that_were_meant(line, meant):
    text = f"x = 40\n{line}"
    readings = [fixed(text, fix) for fix in only_diagnostic(text)["fixes"]]
    assert [values(each)[-1] for each in readings] == meant
    assert [codes(each) for each in readings] == [[]] * len(meant)


def test_a_linking_word_that_the_sheet_defines_lacks_an_operator():
    text = "by = 2\n3 by 4"
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == "by = 2\n3 by * 4"


def test_a_broken_loop_is_not_taken_for_words():
    assert "`for` takes a name" in only_diagnostic("sum(k for 1..3)")["message"]
