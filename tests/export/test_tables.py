from tests.export.pages import Page

BEAMS = "t =\n  | name | W (cm^3) |\n  | a <b> | 400 |\n  | c | 500 |\n"


def test_lists_with_the_same_rows_make_one_table():
    page = Page("k = 2\nxs = [1, 2] m\nys = k * xs  # doubled\n\nThirds: xs / 3\nzs = [1, 2, 3]")
    assert page.tables == [
        [
            ["", "xs(m)", "ys(m)", "Thirds(m)"],
            ["1", "1", "2", "≈0.333333"],
            ["2", "2", "4", "≈0.666667"],
        ]
    ]
    assert "ys=k·xs=2·xsdoubled" in page.text
    assert page.text.endswith("zs=[1,2,3]")


def test_a_short_list_alone_stays_on_its_line_with_its_values_put_in():
    page = Page("xs = [1, 2]\nk = 3\nk * xs")
    assert not page.tables
    assert "k·xs=3·[1,2]=[3,6]" in page.text


def test_a_long_list_alone_is_read_across_the_page():
    [[first, second]] = Page("1..12").tables
    assert first == ["1–10", *map(str, range(1, 11))]
    assert second[:4] == ["11–12", "11", "12", ""]


def test_columns_that_do_not_fit_the_page_go_on_in_another_table():
    tables = Page("\n".join(f"c{n} = [1, 2] / 7 * {n} km/h" for n in range(1, 10))).tables
    assert len(tables) > 1
    assert [head for each in tables for head in each[0][1:]] == [
        f"c{n}(km/h)" for n in range(1, 10)
    ]


def test_a_table_is_printed_and_what_is_picked_from_it_is_put_in():
    page = Page(f'{BEAMS}t["c"].W / 2\nmax(t.W)\nt[2]')
    assert page.tables[0] == [["name", "W(cm³)"], ["a&lt;b&gt;", "400"], ["c", "500"]]
    assert "t[“c”].W2=500cm32=250cm3max(t.W)=max([400,500]cm3)=500cm3" in page.text
    assert page.tables[1][1:] == [["c", "500"]]


def test_lists_keep_the_names_of_their_rows():
    tables = Page(f"{BEAMS}half = t.W / 2\nother = [1, 2]").tables
    assert tables[1:] == [[["", "half(cm³)"], ["a&lt;b&gt;", "200"], ["c", "250"]]]


def test_a_table_that_is_asked_for_is_not_printed_twice():
    tables = Page("xs = 1..2\nys = xs^2\ntable(xs, ys)").tables
    assert tables == [[["xs", "ys"], ["1", "1"], ["2", "4"]]]


def test_a_check_of_a_list_shows_its_worst_row_and_names_those_that_fail():
    page = Page(f"{BEAMS}Size: assert(t.W <= 450 cm^3)")
    assert page.tables[0][1] == ["Size", "c:500cm³", "≤450cm³", "111%", "✗failed"]
    assert "but500cm3>450cm3atworst,forc✗failedFinding:" in page.text


def test_a_sheet_with_a_plot_shows_no_other():
    functions = "f(x) = x^2\ng(x) = 2x\n"
    assert Page(functions).html.count("<svg") == 2
    assert Page(f"{functions}plot(f(x), x, 0, 1)").html.count("<svg") == 1
