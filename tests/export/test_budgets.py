from tests.export.pages import Page

INPUTS = "small = 3 m ± 3 cm\nlarge = 2 m ± 4 cm\nboth = small + large\n"


def test_a_result_has_its_budget_and_its_worst_case():
    page = Page(INPUTS)
    assert page.tables[-1][1:] == [
        ["large", "line2", "0.040m", "64%"],
        ["small", "line1", "0.030m", "36%"],
    ]
    assert "≈3m+2m≈5.000±0.050m" in page.text
    assert "4.93mto5.07m" in page.text


def test_a_check_shows_its_sides_at_their_worst():
    rows = Page(INPUTS + "A: assert(both <= 5.05 m)\nB: assert(both >= 4 m)").tables[0][1:]
    assert ["|".join(each) for each in rows] == [
        "A|5.07m|≤5.05m|100.4%|✗failed",
        "B|4.93m|≥4m|81.1%|✓passed",
    ]
