import random

import pytest

from mexpr.ide.explain.explaining import explain_at
from tests.release.running import run
from tests.support.sheets import marked, random_expression, values


def explained(text, mode):
    return explain_at(*marked(text), mode)


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("¦3 + 2 * (4 - 1)", ["3 + 2 * (4 - 1)", "3 + 2 * 3", "3 + 6", "9"]),
        ("3 + «2 * (4 - 1)»", ["2 * (4 - 1)", "2 * 3", "6"]),
        ("¦80 kg - 25%", ["80 kg - 25%", "60 kg"]),
        (
            "t = 5%\n¦8 kg + (t + 20%)",
            ["8 kg + (t + 20%)", "8 kg + (5% + 20%)", "8 kg + 25%", "10 kg"],
        ),
        ("¦2 * (25% off 80)", ["2 * (25% off 80)", "2 * 60", "120"]),
        ("a = 30.5° -> deg\n¦floor(a)", ["floor(a)", "floor(30.5° -> deg)", "30°"]),
        ("¦80 - 25%", ["80 - 25%", "80 - 0.25", "79.75"]),
        ("¦(1 - 3)^2", ["(1 - 3)^2", "(-2)^2", "4"]),
        ("x = 2\n¦y = 3x - -x", ["y = 3x - -x", "y = 3 * 2 - -2", "y = 6 - -2", "y = 8"]),
        ("¦1/3 * 3", ["1 / 3 * 3", "≈ 0.333333333333 * 3", "1"]),
        (
            "¦2 * (1 > 0 ? 3 + 4 : 1/0)",
            [
                "2 * (1 > 0 ? 3 + 4 : 1 / 0)",
                "2 * (true ? 3 + 4 : 1 / 0)",
                "2 * (3 + 4)",
                "2 * 7",
                "14",
            ],
        ),
        ("¦false and 1 + 1 > 1", ["false and 1 + 1 > 1", "false"]),
        ("¦1 / (2 - 2)", ["1 / (2 - 2)", "1 / 0", "# `1 / (2 - 2)` divides by zero."]),
        (
            "¦f(x) = x + 1\nf(2)",
            ["# In the call `f(2)` on line 2.", "f(x) = x + 1", "f(x) = 2 + 1", "f(x) = 3"],
        ),
        (
            "k = 3; f(x) = k * x + 1\nk = 0\n¦2 * f(1 + k)",
            [
                *("2 * f(1 + k)", "2 * f(1 + 0)", "2 * f(1)", "# f(x) = k * x + 1"),
                *("2 * (3 * 1 + 1)", "2 * (3 + 1)", "2 * 4", "8"),
            ],
        ),
        (
            "g(x) = 1 / x; f(x) = g(x - 1)\n¦f(1)",
            [
                *("f(1)", "# f(x) = g(x - 1)", "g(1 - 1)", "g(0)", "# g(x) = 1 / x", "1 / 0"),
                "# In `f(1)`: `1 / x` divides by zero.",
            ],
        ),
        (
            "d = 5 m\n¦d^2 + d * d",
            [
                "d^2 + d * d",
                "(5 m)^2 + (5 m) * (5 m)",
                "25 m² + (5 m) * (5 m)",
                "25 m² + 25 m²",
                "50 m²",
            ],
        ),
        ("¦(1 + 2", ["This `(` is never closed: a `)` is missing."]),
        ("(«1 + 2»", ["1 + 2", "3"]),
    ],
)
def test_steps(text, lines):
    assert explained(text, "steps").split("\n") == lines


def test_every_exact_step_has_the_value_of_the_whole():
    rng, checked = random.Random(0), 0
    for _ in range(300):
        text = "a = -2; b = 0.5; f(x) = x + 1\n" + random_expression(rng, ("a", "b"), 3)
        start, wanted = text.partition("\n")[0], values(text)[-1]
        for line in explained(text.replace("\n", "\n¦", 1), "steps").split("\n"):
            if line[0] not in "≈#":
                checked += 1
                assert values(f"{start}\n{line}")[-1] == wanted, (text, line)
    assert checked > 600


def test_a_deep_recursion_is_entered_only_so_far():
    lines = explained("f(n) = n < 1 ? 0 : 1 + f(n - 1)\n¦f(500)", "steps").split("\n")
    assert "1 + (1 + f(498))" in lines
    assert (len(lines) < 100, lines[-1]) == (True, "500")


def test_an_argument_is_as_precise_as_the_body_needs():
    lines = explained("f(x) = (x + 1e-60 - x) * 1e60\n¦f(sqrt(2))", "steps").split("\n")
    assert "≈ 1e-60 * 1e60" in lines


def test_postfix_takes_a_unit_for_a_factor():
    assert explained("¦6 ft 2 in + (1 + 2) m to km", "rpn") == "6 ft * 2 in * + 1 2 + m * + km to"


def test_a_long_formula_is_summed_up_in_two_lines():
    assert explained("¦" + "1 + " * 5000 + "1", "steps").split("\n")[1:] == ["5_001"]


def test_tree():
    assert explained("3 + k * ¦-abs(4 - 1)", "tree").split("\n") == [
        "+",
        "├── 3",
        "└── *",
        "    ├── k",
        "    └── - = -3",
        "        └── abs() = 3",
        "            └── - = 3",
        "                ├── 4",
        "                └── 1",
    ]


def test_a_definitions_tree_hangs_from_its_name():
    assert explained("¦y = 3!", "tree").split("\n") == ["y = 6", "└── ! = 6", "    └── 3"]


@pytest.mark.parametrize(
    ("text", "postfix"),
    [
        ("3 + 4 * 2 / ( 1 - 5 ) ^ 2 ^ 3", "3 4 2 * 1 5 - 2 3 ^ ^ / +"),
        ("tan(x^2 + 2*x + 6)", "x 2 ^ 2 x * + 6 + tan"),
        ("a - -b", "a b u- -"),
        ("max(1, min(2, 3, 4)) + g(5) + round(6)", "1 2 3 4 min/3 max/2 5 g/1 + 6 round/1 +"),
        ("2x⁻¹ % 5%", "2 x 1 u- ^ * 5 % mod"),
        ("1 < x < 3 ? a : b", "1 x < x 3 < and a b ?:"),
        ("y = 3!", "y = 3 !"),
    ],
)
def test_rpn(text, postfix):
    assert explained("¦" + text, "rpn") == postfix


def test_a_comment_has_no_explanation():
    assert explained("# ¦note", "steps") is None


def test_no_written_tolerance_stays_beside_nominal_values():
    steps = run("explain", "-e", "a = 2 ± 0.3\nb = a + (1 ± 0.4)").output.split("\n\n")[-1]
    assert steps.splitlines()[1:] == ["# With nominal values:", "b = 2 + 1", "b = 3.00 ± 0.50"]
