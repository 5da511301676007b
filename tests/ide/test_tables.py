"""What the editor features make of tables and plots."""

from xml.etree import ElementTree

import pytest

import mexpr
from mexpr.ide.colouring import colours
from mexpr.ide.completion import completions
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.copying import result_text
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.rename import rename
from mexpr.ide.hints import hints
from mexpr.ide.hover.hover import hover
from mexpr.ide.navigation import definition_at
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import READABLE
from tests.release.running import run
from tests.support.folders import Folder
from tests.support.sheets import at_cursor, fixed, marked, only_diagnostic, text_in, values

TABLE = """\
t =
  | name    | W (cm^3) | unit mass (kg/m) |
  | ------- | -------- | ---------------- |
  | IPE 270 | 429      | 36.1             |
  | IPE 300 | 557      | 42.2             |
"""


def drawing(text):
    lines = hover(*at_cursor(TABLE + text), READABLE).card.drawing.partition("\n\n")[0].split("\n")
    return [" ".join(each.split()) for each in (lines[0], *lines[2:])]


def formatted(text):
    sheet = Sheet(text)
    return str(sheet.text.edited(format_sheet(sheet)))


def test_a_hint_is_short_and_a_written_table_has_none():
    sheet = Sheet(TABLE + "t[t.W > 500 cm^3]\nt[1]\nplot(t)")
    assert [each.label for each in hints(sheet, sheet.text.whole, READABLE)] == [
        "= table of 1 row: IPE 300",
        "= IPE 270: W = 429 cm³, unit_mass = 36.1 kg/m",
        "= plot of unit_mass against W",
    ]


def test_the_hover_shows_the_table_or_the_rows_of_a_list():
    whole = ["name W (cm³) unit_mass (kg/m)", "IPE 270 429 36.1", "IPE 300 557 42.2"]
    assert drawing("¦t") == whole
    assert drawing('t["IPE¦ 300"]') == whole[::2]
    assert drawing("¦u = 3 cm^3 / t.W") == [
        "name value",
        "IPE 270 ≈ 0.00699301",
        "IPE 300 ≈ 0.005386",
    ]


def test_the_hover_of_a_plot_has_units_and_a_legend():
    text = "v = 1 m/s\nd = v * 2 s\n¦plot(d, 3 m, v, 0, 9 km/h)"
    picture = ElementTree.fromstring(hover(*at_cursor(text), can_show_svg=True).card.svg)
    assert {"v (km/h)", "m", "d", "3 m"} <= {each.text for each in picture.findall(".//{*}text")}
    assert hover(*at_cursor(text)).card.drawing.endswith("A d   B 3 m")


def test_text_from_a_file_stays_text():
    hostile = "<script>`x`[a](b)\x1b[2J\u202e"
    folder = Folder({"a.csv": f'name,n\n"{hostile}\n```",1\nb,2\n'})
    for formula in ('¦read("a.csv")', '¦plot(read("a.csv"))', '¦read("a.csv")[1].name'):
        card = hover(*folder.open_at_cursor("main", formula), READABLE, True).card
        assert "\x1b" not in card.plain() + card.svg and "\u202e" not in card.plain() + card.svg
        assert not card.svg or not ElementTree.fromstring(card.svg).findall(".//{*}script")
        assert card.markdown().count("\n```") % 2 == 1


def test_fmt_aligns_a_table_and_keeps_its_comments():
    before = "t=  # sizes\n  |name|n|  # head\n  |-|-:|\n  # next\n    | 幅 a\\|b |12 m\n  x||\n"
    before += "t[1] .n\nt[1].n+1"
    assert formatted(before).split("\n") == [
        "t =  # sizes",
        "  | name    |    n |  # head",
        "  | ------- | ---: |",
        "  # next",
        "  | 幅 a\\|b | 12 m |",
        "  | x       |      |",
        "t[1] .n",
        "t[1].n + 1",
    ]
    assert formatted(TABLE) == TABLE


@pytest.mark.parametrize("head", ["", "data = ", "data =\n"])
def test_pasted_cells_get_one_fix(head):
    text = head + "name\tW (cm^3)\tcost\nIPE 270\t429\t$1,200.50\nbar #4\t\t$3\nIPE 300\t557\t\n"
    text += "x = 2"
    [fix] = only_diagnostic(text)["fixes"]
    assert values(fixed(text, fix) + '\ndata["IPE 300"].W * x')[-1] == "1114"


@pytest.mark.parametrize(
    "text", ["a = b = 1\na\tb\n2\tkg", "Rent:\t500\nFood:\t200", "a\t= 1\nb\t= 2"]
)
def test_other_tabs_are_spaces(text):
    assert mexpr.evaluate(text)["diagnostics"] == []


def test_a_broken_row_is_one_message_and_the_sheet_goes_on():
    text = TABLE.replace("| 429      |", "| 429       ") + "sum(t.W)\n1 + 1"
    diagnostic = only_diagnostic(text)
    assert (diagnostic["line"], values(text)[1:]) == (4, [None, "2"])
    assert values(fixed(text, diagnostic["fixes"][0]))[1] == "986"


def test_a_column_leads_to_its_heading():
    sheet, position = at_cursor(TABLE + "u = table(t.W, t.W * 2)\nu[1].¦W")
    _, span = definition_at(sheet, position)
    assert (span.start.line, text_in(sheet, span)) == (1, "W")


def test_colours():
    sheet = Sheet(TABLE + "t.W")
    found = [(text_in(sheet, each.span), each.role) for each in colours(sheet, sheet.text.whole)]
    assert found[2:5] == [("W", "variable"), ("cm", "unit"), ("unit mass", "variable")]
    assert ("IPE 270", "label") in found and found[-1] == ("W", "variable")


def test_a_copied_table_pastes_back():
    copied = result_text(*marked(TABLE + "¦table(t, t.W / 4)"))
    assert values(f'u =\n{copied}\nu["IPE 300"].t_W_4')[-1] == "139.25"


def test_the_json_has_columns_and_row_names():
    text = TABLE.replace("42.2", "n/a ") + "t.W\nplot(t.W)"
    table, column, plot = mexpr.evaluate(text)["statements"]
    assert [table["kind"], column["kind"], plot["kind"]] == ["table", "list", "plot"]
    assert table["row_names"] == column["row_names"] == ["IPE 270", "IPE 300"]
    assert table["columns"][2] == {
        "name": "unit_mass",
        "is_text": False,
        "unit": "kg/m",
        "items": ["36.1", None],
    }


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("2 * t.¦", [("W", "429, 557 cm³"), ("unit_mass", "36.1, 42.2 kg/m")]),
        ("max(t[t.W > 500 cm^3].ma¦", [("unit_mass", "42.2 kg/m")]),
        ("[r.W¦ for r in t]", [("W", "429, 557 cm³")]),
        ('t.W["ipe 3¦', [("IPE 300", "557 cm³")]),
        ('t["27¦"].W', [("IPE 270", "IPE 270: W = 429 cm³, unit_mass = 36.1 kg/m")]),
        ("x = 2; x.¦", []),
        ("t # t.¦", []),
    ],
)
def test_completion_offers_columns_and_rows(typed, offered):
    items = completions(*at_cursor(TABLE + typed), READABLE, is_asked=False).items
    assert [(each.name, each.detail) for each in items] == offered


def renamed(text, name):
    sheet, position = at_cursor(text)
    return str(sheet.text.edited(rename(sheet, position, name)[sheet]))


USES = (
    "other =\n  | W |\n  | 1 |\nother.W + sum(r.{0} for r in t[t.{0} > 0]) / table(t.{0}).{0}[1]\n"
)
USES += "f(row) = row.{0}\nf(t[1]); t; plot(t)"


@pytest.mark.parametrize("name", ["modulus", "_1", "section modulus"])
def test_rename_follows_a_column_and_leaves_its_namesakes(name):
    before = TABLE + USES.format("W")
    after = TABLE.replace("W (", f"{name} (") + USES.format(name.replace(" ", "_"))
    assert renamed(before.replace("W (", "¦W ("), name) == after
    assert renamed(before.replace(").W[1]", ").¦W[1]"), name) == after


def test_a_column_follows_the_variable_that_names_it():
    text = "¦n = 2\nu = sweep(n, 1..3, n^2)\nsum(u.n)"
    assert renamed(text, "k") == "k = 2\nu = sweep(k, 1..3, k^2)\nsum(u.k)"


def test_a_column_that_cannot_be_renamed_says_why():
    with pytest.raises(Refusal, match="no column `unit_mass`"):
        renamed(TABLE + "t.¦W", "unit_mass")
    sheet, position = Folder({"a.csv": "x\n1"}).open_at_cursor("main", 'read("a.csv").¦x')
    with pytest.raises(Refusal, match="written in a sheet"):
        rename(sheet, position, "y")


def test_times_keep_their_form_in_a_table():
    assert drawing("¦u =\n  | at | lap (min) |\n  | 8:30 | 5:30 |")[1].startswith("8:30 5:30")


def test_eval_prints_tables_and_plots_under_their_lines():
    lines = run("eval", "-e", TABLE + "t[2..2]\nplot(t)").output.split("\n")
    assert [each.split() for each in lines[6:9:2]] == [
        ["name", "W", "(cm³)", "unit_mass", "(kg/m)"],
        ["IPE", "300", "557", "42.2"],
    ]
    assert sum(each.count("o") for each in lines[11:24]) == 2


def test_an_explanation_keeps_tables_by_their_names():
    sheet = TABLE + 'k = t.W / 1 cm^3\ny = k["IPE 300"] + sum(k > 500 ? 1 : 0) * len(t[k > 0])'
    steps = run("explain", "-e", sheet).output.split("\n\n")[-1].splitlines()
    assert steps[2] == "y = 557 + sum([429, 557] > 500 ? 1 : 0) * len(t[k > 0])"
    assert steps[-1] == "y = 559" and not any("table of" in each for each in steps)
