import pytest

from mexpr.ide.hover.hover import hover
from tests.support.sheets import at_cursor, text_in


def hovered(text):
    sheet, position = at_cursor(text)
    found = hover(sheet, position)
    return found and (text_in(sheet, found.span), found.card.plain())


@pytest.mark.parametrize(
    ("text", "subexpression", "first_line"),
    [
        ("3 ¦+ 2 * (4 - 1)", "3 + 2 * (4 - 1)", "3 + 2 * (4 - 1) = 9"),
        ("3 + 2 ¦* (4 - 1)", "2 * (4 - 1)", "2 * (4 - 1) = 6"),
        ("3 + 2 * ¦(4 - 1)", "(4 - 1)", "(4 - 1) = 3"),
        ("3 + 2 * (4 - 1¦)", "(4 - 1)", "(4 - 1) = 3"),
        ("1 + s¦qrt(16)", "sqrt(16)", "sqrt(16) = 4"),
        ("1 + 3¦²", "3²", "3² = 9"),
        ("x = 2\n¦x + 1\nx = 5", "x", "x = 2"),
        ("¦y = 6 * 700", "y", "y = 4200"),
        ("1; 2 ¦* 4", "2 * 4", "2 * 4 = 8"),
        ("(1 +  # one\n  2) ¦* 3", "(1 +  # one\n  2) * 3", "(1 + 2) * 3 = 9"),
        ("2 * (3 + 4 ¦* 5", "4 * 5", "4 * 5 = 20"),
        ("2 * ¦(3 + 4 * 5", "(3 + 4 * 5", "3 + 4 * 5 = 23"),
        ("1 + * 2 ¦^ 3", "2 ^ 3", "2 ^ 3 = 8"),
        ("nope + 2 ¦* 3", "2 * 3", "2 * 3 = 6"),
        ("a = (1\na + 2 ¦* 3", "2 * 3", "2 * 3 = 6"),
        ("true ? 1 : 2 ¦* 3", "2 * 3", "2 * 3 = 6"),
        ("1\n2\n¦total", "total", "total = 3"),
        ("b = sqrt(10^120 + 1)\n1 + (b ¦- 10^60)", "b - 10^60", "b - 10^60 ≈ 5e-61"),
    ],
)
def test_a_hover_opens_with_the_subexpression_and_its_value(text, subexpression, first_line):
    covered, card = hovered(text)
    assert (covered, card.split("\n")[0]) == (subexpression, first_line)


@pytest.mark.parametrize(
    ("text", "card"),
    [
        ("2 ¦+ 2", "2 + 2 = 4"),
        (
            "t = 5%\n20 CHF ¦+ t",
            "20 CHF + t = 21.00 CHF\nWith values: `20 CHF + 5%`",
        ),
        ("a = -3; b = 2\na^2 ¦- 2b", "a^2 - 2b = 5\nWith values: `(-3)^2 - 2 * 2`"),
        (
            "1/3 ¦+ 1",
            "1/3 + 1 ≈ 1.33333\nExactly `4/3`\nMore digits: `≈ 1.33333333333333333333333`",
        ),
        ("0xF0 ¦+ 15", "0xF0 + 15 = 0xFF\nAs a decimal: `255`\nBits: `1111 1111`"),
        ("¦-2^2", "-2^2 = -4\nRead as `-(2^2)`"),
        ("2¦^3^2", "2^3^2 = 512\nRead as `2^(3^2)`"),
        ("6¦/2(1+2)", "6/2 = 3\nRead as `(6 / 2) * (1 + 2)`"),
        ("¦mask = 0xff", "mask = 0xFF\nAs a decimal: `255`\nBits: `1111 1111`"),
        ("¦0xff", "0xFF\nAs a decimal: `255`\nBits: `1111 1111`"),
        ("a = 1\na > 0 ¦? a : !", "a > 0 ? a : ! = 1"),
        ("6/2¦ (1+2)", "6/2 (1+2) = 9\nRead as `(6 / 2) * (1 + 2)`"),
        ("¦abs(-2)", "abs(-2) = 2\n`abs(x)`: The size of `x`, without its sign."),
        ("g = 9.81  # m/s²\n¦g", "g = 9.81\nDefined on line 1.\nm/s²"),
        ("y = 2 * 3\n¦y", "y = 6\nDefined on line 1: `y = 2 * 3`"),
        ("f(x) = 2x\n¦f(4)", "f(4) = 8\n`f(x) = 2x`, from line 1"),
        ("5\n¦ans", "ans = 5\nThe value of line 1: `5`"),
        ("¦x = 1/0", "x\n`1/0` divides by zero."),
        ("x = 20 ¦kg", "20 kg\nA mass: `≈ 44.0925 lb`.\n`kg` is the kilogram."),
        ("v = 19%\n2 * ¦v", "v = 19%\nAs a decimal: `0.19`\nDefined on line 1."),
        ("30¦°", "30°\nExactly `π/6` rad\nIn radians: `≈ 0.523599`"),
        ("¦x = 1/3", "x ≈ 0.333333\nMore digits: `≈ 0.333333333333333333333333`"),
        ("¦x = $12.345 * 1", "x ≈ $12.35\nExactly `$12.345`"),
        ("¦Rent: $600 * 2", "= $1,200.00"),
        ("1000 + 2000 + 3000 + 4000 + 5000 + 6000 ¦+ 7000", "= 28\u202f000"),
        (
            "@dig¦its 3",
            "Shows every result of this sheet to so many significant digits. No value changes.",
        ),
        ("a = (1\nb = a\nb ¦+ 1", "b + 1\nNo value yet: it waits for line 1."),
        ("f(x) = x ¦+ 1", "x + 1\nIts value comes with a call of `f`."),
        (
            "f(x) = x ¦* x\nf(1 + 2)\nf(9)",
            "x * x = 9\nIn the call `f(1 + 2)` on line 2.\nWith values: `3 * 3`",
        ),
        (
            "f(x) = x ¦* x\ng(y) = f(y + 1)\ng(4)",
            "x * x = 25\nIn the call `f(5)` that line 3 leads to.\nWith values: `5 * 5`",
        ),
        ("f(¦x) = x\nf(3)", "x = 3\nIn the call `f(3)` on line 2.\nA parameter of `f`."),
        (
            "f(x) = 1\nf(1)\nf(x) = ¦x\nf(2)",
            "x = 2\nIn the call `f(2)` on line 4.\nA parameter of `f`.",
        ),
    ],
)
def test_a_hover_adds_only_what_helps(text, card):
    assert hovered(text)[1] == card


def test_a_parameter_is_refined_like_a_variable():
    card = hovered("f(x) = x ¦- 10^60\nbig = sqrt(10^120 + 1)\nf(big)")[1]
    assert card.startswith("x - 10^60 ≈ 5e-61")


@pytest.mark.parametrize("text", ["¦sin(e - e)", "k = floor(sqrt(2)^2)\nk ¦+ 1"])
def test_an_assumption_is_stated(text):
    card = hovered(text)[1]
    assert "≈" in card.split("\n")[0]
    assert "difference is under 1e-1000" in card


@pytest.mark.parametrize(
    "text", ["¦", "# ¦note", "1 + 2  ¦# note", "1 +  # ¦note\n  2", "¦  1", "1  ¦ "]
)
def test_there_is_no_hover_outside_code(text):
    assert hovered(text) is None


@pytest.mark.parametrize("text", ["2 ¦* foo", "¦x = 1 +"])
def test_a_mistake_is_shown_by_its_own_message(text):
    sheet, position = at_cursor(text)
    [(_, result)] = sheet.results()
    assert hover(sheet, position).card.notes == [result.problems[0].message]


@pytest.mark.parametrize("text", ["¦foo + 1", "1 + 1¦/0", "2 m ¦+ 3 s"])
def test_an_error_under_the_cursor_is_left_to_its_diagnostic(text):
    assert hovered(text) is None
