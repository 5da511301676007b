import pytest

from mexpr.syntax.layout import last_sure_start, read_block
from tests.syntax.invariants import blocks_of


def statements(sheet):
    return [piece.text for _, _, pieces in blocks_of(sheet.split("\n")) for piece in pieces]


@pytest.mark.parametrize(
    "sheet",
    [
        "1 +\n  2",
        "x =\n\t2",
        "10\n  + 2\n  - 5",
        "c\n  ? 1\n  : 2",
        "max(\n  1,\n  2,\n)",
        "max(\n  1,\n# why\n## not a heading here\n  2)",
        "(1 +\n2) * 3",
        "sum(\n1,\n2,\n3\n)",
        "7 //\n  2",
        "(7 %\n3)",
        "(1 +\n  2",
        "1 +\n  2\n)",
        "Rent: 5 +\n  3",
        "x = c ?\n  a : b",
        "(c ?\na :\nb)",
        "5 km\n  -> m",
        "[x^2\nfor x in 1..3\nif x > 1]",
        "(6 ft 2 in +\n1 m)",
        "(1 +\n\n  2)",
        "max(\n1,\n2 +* 3,\n4\n)",
        "max(\na\nb,\n4\n)",
        "[\n1,\n2,\n3",
        "[1\n2\n-3\n4]",
        "(\n" * 200 + "1" + "\n)" * 200,
        "max\n  1,\n  2\n) * 3",
    ],
)
def test_lines_that_make_one_statement(sheet):
    assert statements(sheet + "\n6 * 7") == [sheet, "6 * 7"]


@pytest.mark.parametrize(
    "sheet",
    [
        "5\n-3",
        "5\n  3",
        "x\n  y\n  z",
        "1 +\n2",
        "  1 +\n  2",
        "(1 + 2\n6 * 7",
        "sqrt(\n-2 + 44",
        "(1 +\n2 2)",
        "(1 +\n2))",
        "(1 +\n\n  2",
        "max(1,\n6 * 7",
        "Costs:\n  - 5",
        "5 +\n  Rent: 3",
        "(1 +\nRent: 3)",
        "[\na\nb\nc\n]",
        "(1 +\n  x = 2)",
        "(1 +\n  f(a, b) = 2)",
        "1\n)",
    ],
)
def test_lines_that_stay_apart(sheet):
    assert statements(sheet) == [line.strip() for line in sheet.split("\n") if line]


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("a = 1; b = 2;  # c; d", ["a = 1", "b = 2"]),
        (" ; ;", []),
        ("total; Rent: 5", ["total", "Rent: 5"]),
        ("a = 1; Rent: 5; Food (x: 6", ["a = 1", "Rent: 5", "Food (x: 6"]),
        ("Tom's \"big; deal: 5  # note: 6", ["Tom's \"big; deal: 5"]),
        ("  Extras:  # none", ["Extras:"]),
        ("max(1; 2); 3", ["max(1; 2)", "3"]),
        ("a = (1; b = 2", ["a = (1", "b = 2"]),
        ("\ufeff\t1 + 2 \xa0", ["1 + 2"]),
    ],
)
def test_statements_of_one_line(line, expected):
    assert statements(line) == expected


def test_pieces_know_their_place_in_the_block():
    end, pieces = read_block(["# above", "  a = (1 +", "    2);  b = 3", "c"], 1)
    assert end == 3
    assert [(piece.row, piece.column) for piece in pieces] == [(0, 2), (1, 9)]


@pytest.mark.parametrize(
    ("sheet", "expected"),
    [
        ("1\n\n(2 +\n3)", 2),
        ("1\nx = (2 +\n3)", 1),
        ("1\n2\n3\n4", 3),
        ("(1 +\n2 +\n3)", 0),
        ("1\n2\n3,\n4", 1),
    ],
)
def test_last_sure_start(sheet, expected):
    lines = sheet.split("\n")
    assert last_sure_start(lines, len(lines)) == expected


@pytest.mark.parametrize("line", ["(1 +", "(1,", "1 +", "7", "x y", "", "Rent: 5"])
def test_an_edit_among_like_lines_reaches_only_so_far_up(line):
    assert last_sure_start([line] * 3000, 2000) > 1750


class CountedLines(list):
    reads = 0

    def __getitem__(self, index):
        self.reads += 1
        return super().__getitem__(index)


@pytest.mark.parametrize("unit", ["1) * (1 +", "-1) + (1 + (2\n-3)", "(1\n  )) * (", "(1 + 2"])
def test_unclosed_lines_are_not_read_again_and_again(unit):
    lines = CountedLines("\n".join([unit] * 500).split("\n"))
    assert len(list(blocks_of(lines))) >= 500
    assert lines.reads < 10 * len(lines)
