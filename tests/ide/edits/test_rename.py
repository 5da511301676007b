import random

import pytest

from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.rename import rename
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position
from tests.support.sheets import NAMES, at_cursor, codes, random_sheet, values


def renamed(text, name):
    sheet, position = at_cursor(text)
    return sheet.text.edited(rename(sheet, position, name)[sheet])


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("¦x = 1\nx = x + 1\nx", "y", "y = 1\nx = y + 1\nx"),
        ("x = 1\nf(¦x) = x^2 # x", "t", "x = 1\nf(t) = t^2 # x"),
        ("f(n) = f(n)\n(¦f(1)", "größe", "größe(n) = größe(n)\n(größe(1)"),
        ("¦x = 1\n2x+1", "e", "e = 1\n2 e+1"),
        ("¦m = 2 kg\n3 * m\n10 m", "mass", "mass = 2 kg\n3 * mass\n10 mass"),
        ("y = 5\ny\n¦x = 1\nx", "y", "y = 5\ny\ny = 1\ny"),
    ],
)
def test_rename(text, name, expected):
    assert renamed(text, name) == expected


@pytest.mark.parametrize(
    ("text", "name", "reason"),
    [
        ("¦x = 1", "2x", "is not a name"),
        ("¦x = 1", "a + b", "is not a name"),
        ("¦x = 1", "", "is not a name"),
        ("¦x = 1", "x²", "is not a name"),
        ("¦x = 1", "mod", "reserved"),
        ("¦sqrt(4)", "root", "built in"),
        ("¦nope", "x", "not defined"),
        ("1 ¦+ 2", "x", "no name here"),
        ("y = 1\n¦x = 2\ny", "y", "on line 3"),
        ("¦x = 1\ny = 2\nx", "y", "`y` would mean something else on line 3"),
        ("¦x = 1\ny = 1\nx", "y", "on line 3"),
        ("¦time = 2 s\n10 m/time", "t", "on line 2"),
        ("1 ¦crate = 12 kg\n5k", "k", "on line 2"),
        ("1 ¦crate = 12 kg\nf(x) = x * 5k", "k", "on line 2"),
        ("unit ¦crate, box", "boxes", "already a unit"),
        ("[[¦a + b for a in 1..2][1] for b in 1..2]", "b", "on line 1"),
        ("¦x = 1\nf(y) = x + y", "y", "on line 2"),
        ("¦x = 1\n2 pi", "pi", "on line 2"),
        ("¦x = 1\n2\ntotal", "total", "on line 3"),
        ("¦x = 1\n2\nans", "ans", "on line 3"),
        ("¦x = 1\nnope", "nope", "on line 2"),
        ("y = 1\nf(¦x) = x + y", "y", "on line 2"),
        ("f(¦x, y) = x", "y", "on line 1"),
        ("¦f(x) = sin(x)", "sin", "on line 1"),
    ],
)
def test_a_refusal_gives_its_reason(text, name, reason):
    with pytest.raises(Refusal, match=reason):
        renamed(text, name)


def test_no_rename_changes_a_value():
    rng, done = random.Random(0), 0
    for _ in range(600):
        text = random_sheet(rng, 6)
        sheet = Sheet(text)
        line = rng.randrange(len(sheet.text.lines))
        position = Position(line, rng.randint(0, min(len(sheet.text.lines[line]), 3)))
        name = rng.choice((*NAMES, "fresh", "e", "e2", "pi", "sin", "f", "ans", "total"))
        try:
            after = sheet.text.edited(rename(sheet, position, name)[sheet])
        except Refusal:
            continue
        done += 1
        assert (values(after), codes(after)) == (values(text), codes(text)), (text, after)
    assert done > 100
