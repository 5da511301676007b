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
        "A,atworst|5.07m|≤5.05m|100.4%|✗failed",
        "B,atworst|4.93m|≥4m|81.1%|✓passed",
    ]


def test_a_checks_own_line_says_that_it_is_the_worst_case():
    page = Page(INPUTS + "assert(both <= 5.05 m)\nassert(nominal(both) <= 6 m)")
    assert "but5.07m>5.05matworst✗failed" in page.text
    assert "5m≤6m✓passed" in page.text


def test_a_formula_gives_way_to_its_line_where_the_summary_has_no_room():
    check = "long_name_of_a_load = {}\nassert(long_name_of_a_load <= 2 * long_name_of_a_load)"
    assert Page(check.format("1")).tables[0][1][0].startswith("long_name")
    assert Page(check.format("1.23456 kg/m^3")).tables[0][1][0] == "Line2"
