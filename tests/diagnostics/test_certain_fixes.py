import pytest

from mexpr.ide.edits.certain_fixes import fixed_text
from mexpr.sheet.sheet import Sheet


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("let y := 3", "y = 3"),
        ("2 + 3 =", "2 + 3"),
        ("3x 4x 5", "3* 4* 5"),
        ("1 < 2 && 2 <> 3 && true", "1 < 2 and 2 != 3 and true"),
        ("max(1; 2)", "max(1, 2)"),
        ("sqrt 16", "sqrt(16)"),
        ("7 MOD 3", "7 mod 3"),
        ("4 // a short note", "4 # a short note"),
        ("y = 1\ny *= 2 + 1", "y = 1\ny = y * (2 + 1)"),
        ("const r = Math.log(100)", "r = ln(100)"),
        ("=INT(-3.5)", "floor(-3.5)"),
        (r"\frac{3}{4}", "3 / 4"),
        ("cos⁻¹(0.5)", "acos(0.5)"),
    ],
)
def test_a_fix_with_one_reading_is_made_unasked(text, mended):
    assert fixed_text(Sheet(text))[0] == mended


@pytest.mark.parametrize(
    "text",
    [
        "sqr(16)",
        "(1 + 2",
        "1 + * 2",
        "1,000",
        "max(1,500; 2)",
        "x = 2\n3 x 4",
        "9 // 2",
        "10 || 20",
        "3 + 3 => 6",
        "12 ∓ 3",
        "750-",
        "sin 30 + 1",
        "int(-3.5)",
        "Math.sqrt(3^2)",
        "=-3^2+INT(1)",
        r"\pi / 2\pi",
        r"1{,}500 \cdot 2",
        r"\log 100",
        r"25^\circ\text{C}",
        "xs = [1, 2]\nnp.mean(xs * 2)",
        "x = 2.4\nmath.sqrt(round(x))",
        "x = 5\nMath.abs(x | 0)",
        "function f(a) { return a ^ 2; }",
        "=WEEKDAY(DATE(2027, 1, 1))",
        "=INT(0.3 / 0.1)",
        "const r = -7 % 3",
        "let r = 2 ^ 3",
        "n = -7\nn %= 3",
        "max(1.500; 2)",
        "1.5 | 2 | 3",
        "|[3, 4]|",
        "2 squared plus 3",
        "double room = 120",
        "mass = 1; speed = 2\nmass speed = 2",
        "today",
        "Cost of living",
        "10\nsum",
    ],
)
def test_a_guess_is_never_made_unasked(text):
    assert fixed_text(Sheet(text)) == (text, 0)
