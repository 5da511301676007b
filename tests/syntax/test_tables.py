import pytest

from mexpr.evaluation.resolving import resolve
from mexpr.syntax.errors import InvalidNumber
from mexpr.syntax.layout import read_block
from mexpr.syntax.tree import ColumnOf, TableOf, Word, Words
from mexpr.syntax.tree_queries import walk


def parsed(text, **words):
    return resolve(text, lambda name: words.get(name, Word.UNDEFINED))


@pytest.mark.parametrize(
    ("heading", "name", "unit"),
    [
        ("W (cm^3)", "W", "cm^3"),
        ("mass [kg/m]", "mass", "kg/m"),
        ("c (kJ/(kg K))", "c", "kJ/(kg K)"),
        ("unit price ($)", "unit_price", "$"),
        ("rate ($/h)", "rate", "$/h"),
        ("share (%)", "share", "%"),
        ("slope (°)", "slope", "°"),
        ("f (1/s)", "f", "1/s"),
        ("ratio (-)", "ratio", None),
        ("price (net)", "price_net", None),
        ("2027", "_2027", None),
        ("Größe, ca.", "Größe_ca", None),
        ("", "column_2", None),
    ],
)
def test_a_heading_is_a_name_and_perhaps_a_unit(heading, name, unit):
    statement = parsed(f"t =\n  | a | {heading} |\n  | 1 | 2 |", m=Word.DEFINED)
    found = statement.body.headings[1]
    assert (found.name, found.unit and statement.source(found.unit)) == (name, unit)


@pytest.mark.parametrize(
    "cell",
    ["-1.5e3", "$1,200.50", "12%", "6 ft 2 in", "5 m", "2027-03-01", "3/4 in", "12k", "true"],
)
def test_a_literal_is_a_value(cell):
    statement = parsed(f"t =\n  | a |\n  | {cell} |", m=Word.DEFINED)
    [node] = statement.body.cells
    assert not isinstance(node, Words) and statement.source(node) == cell


@pytest.mark.parametrize(
    "cell",
    ["", "IPE 300", "10-20", "03/04/2027", "(5)", "a = 1", "x: 5", "1; 2", "(1", "2 pi", "1,2,3"],
)
def test_anything_else_is_text(cell):
    lines = ["t =", "  | a | b |", f"  | {cell} | 1 |", "  | 2 | 3 |", "next = 1"]
    end, [piece] = read_block(lines, 0)
    statement = parsed(piece.text)
    assert (end, statement.errors, statement.body.cells[0].text) == (4, (), cell)


def test_a_number_with_a_comma_is_the_same_mistake_as_outside_a_table():
    statement = parsed("t =\n  | a |\n  | 89,50 |")
    [error] = statement.errors
    assert isinstance(error, InvalidNumber) and statement.source(error) == "89,50"


@pytest.mark.parametrize(
    "text",
    [
        "t =\n| a | b |\n| 1 | 2 |",
        "t =  # note\n  | a | b |  # note\n  # note\n  |:--|--:|\n  | 1 | 2",
        "t =\n  | a | b |\n  | - | - |\n  1 | 2 |",
        "t = | a | b |\n    |---|---|\n    | 1 | 2 |",
        "| a | b |\n|---|---|\n| 1 | 2 |",
    ],
)
def test_ways_to_write_a_table(text):
    end, [piece] = read_block([*text.split("\n"), "5"], 0)
    statement = parsed(piece.text)
    assert end == text.count("\n") + 1 and isinstance(statement.body, TableOf)
    assert list(map(statement.source, statement.body.cells)) == ["1", "2"]


@pytest.mark.parametrize("text", ["x = 1\n  | 2 |\n  4", "y =\n  |x| + 1", "|x|"])
def test_other_bars_make_no_table(text):
    assert not isinstance(parsed(text).body, TableOf)


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("t.W[2] + t[1].of + t[t.a > 1].b", ["W", "of", "b", "a"]),
        ("f(r) = r.mass", ["mass"]),
        ("math.pi + 5 kN.m + t.sum(1) + t .W + 2.e", []),
    ],
)
def test_which_points_pick_a_column(text, columns):
    nodes = walk(parsed(text, t=Word.LIST).body)
    assert [each.column.name for each in nodes if isinstance(each, ColumnOf)] == columns
