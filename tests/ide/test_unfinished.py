import pytest

from mexpr.ide.cursor import cursor_at
from mexpr.ide.unfinished import unfinished_problems
from tests.support.sheets import at_cursor

ABOVE = "loan = 1000\nrate = 1%\nmonths = 12\nf(a, b) = a + b\n"
FORMULAS = [
    "pay = loan * rate / (1 - (1 + rate)^-months)",
    "area(width, height) = width * height / 2",
    "fee = loan >= 1_000 ? 1.5e-2 * loan : 0x10",
    "max(f(1, 2), sqrt(loan), 1 / 0.5)",
    "ok = not (loan < 5 and months != 3) or rate == 2",
    "tip = 15% of [loan + 2]",
    "2027-03-15 - 2027-02-01 to days",
    "Gas & water, heating: $135",
]


def shown_at_once(text):
    sheet, position = at_cursor(ABOVE + text)
    cursor = cursor_at(sheet, position)
    result = cursor.result()
    held = unfinished_problems(cursor, result)
    return [each.code for each in result.problems if each not in held]


@pytest.mark.parametrize("closes_brackets", [False, True])
@pytest.mark.parametrize("formula", FORMULAS)
def test_no_start_of_a_right_formula_is_a_mistake(formula, closes_brackets):
    closers = ""
    for length, key in enumerate(formula, 1):
        closers = {"(": ")" + closers, "[": "]" + closers}.get(key, closers.removeprefix(key))
        text = f"{formula[:length]}¦{closers * closes_brackets}"
        assert shown_at_once(text) == [], text


@pytest.mark.parametrize("text", ["x = loan *¦ / 2", "x = 2 * (¦loan + 1"])
def test_an_operator_or_bracket_just_typed_waits(text):
    assert shown_at_once(text) == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("x = lone * 12¦", "unknown-name"),
        ("x = 1 + / 2 + 3¦", "missing-operand"),
        ("x = 1 + 2)¦", "unmatched-bracket"),
        ("x = 1 / 0 + 5¦", "division-by-zero"),
        ("x = 5¦ + 1 + lone", "unknown-name"),
    ],
)
def test_a_mistake_away_from_the_cursor_shows_at_once(text, code):
    assert shown_at_once(text) == [code]
