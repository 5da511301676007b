from tests.export.pages import Page


def test_lists_with_the_same_rows_make_one_table():
    page = Page("k = 2\nxs = [1, 2] m\nys = k * xs  # doubled\n\nThirds: xs / 3\nzs = [1, 2, 3]")
    assert page.tables == [
        [
            ["", "xs", "ys", "Thirds"],
            ["1", "1m", "2m", "≈0.333333m"],
            ["2", "2m", "4m", "≈0.666667m"],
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
    tables = Page("\n".join(f"c{n} = [1, 2] / 7 * {n} km/h" for n in range(1, 7))).tables
    assert len(tables) > 1
    assert [head for each in tables for head in each[0][1:]] == [f"c{n}" for n in range(1, 7)]
