import pytest

from tests.export.pages import Page


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("Sag: assert(9 mm <= 6 m / 360)", ["Sag|9mm|≤16.6667mm|54.0%|✓passed"]),
        ("a = 4 m\nassert(a >= 5 m)  # Width", ["Width|4m|≥5m|125%|✗failed"]),
        ("a = 4\nassert(1 <= a <= 5)", ["a≥1|4|≥1|25.0%|✓passed", "a≤5|4|≤5|80.0%|✓passed"]),
        ("a = 4\nassert(a != 2 and a == 5)", ["a≠2|4|≠2||✓passed", "a=5|4|=5||✗failed"]),
        ("a = 1 + 1e-7/3\nA: assert(a <= 1)", ["A|1.00000003|≤1|100.000003%|✗failed"]),
        # No share of a temperature, a date or a limit of 0 means anything.
        ("A: assert(80 °C <= 100 °C)", ["A|80°C|≤100°C||✓passed"]),
        ("A: assert(2027-01-01 <= 2027-02-01)", ["A|2027-01-01|≤2027-02-01||✓passed"]),
        ("A: assert($5 >= $0)", ["A|$5.00|≥$0.00||✓passed"]),
        ("A: assert(1 > 2 or true)", ["A||||✓passed"]),
        ("a = 1/0\nA: assert(a > 1)", ["A||||notchecked"]),
        ("assert(1 m > 1 s)", ["Line1||||notchecked"]),
    ],
)
def test_the_summary_has_both_sides_and_the_share_of_the_limit(text, rows):
    assert ["|".join(each) for each in Page(text).tables[0][1:]] == rows


def test_a_failed_check_is_a_finding_and_no_error():
    page = Page("stress = 320 MPa; limit = 0.275 GPa\nassert(stress <= limit)\nassert(1 < 2)")
    assert "stress≤limit,but320MPa>275MPa✗failed" in page.text
    assert "Of2checks,1failed." in page.text
    assert "Error" not in page.text
    assert "Incomplete" not in page.text


def test_a_failure_that_has_no_sides_says_what_does_not_hold():
    assert "Finding:" in Page("assert(1 > 2 or 2 > 3)").text


def test_errors_are_told_before_checks_that_pass():
    text = Page("assert(1 < 2)\n1/0").text
    assert text.index("Incomplete:Onelinehasanerror") < text.index("Theonecheckpassed")


def test_a_sheet_without_checks_has_no_summary():
    assert Page("1 + 1").text == "name1+1=2"
