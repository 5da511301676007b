import math
import re
import statistics

import pytest

from mexpr.diagnostics.foreign.languages import latex
from mexpr.diagnostics.foreign.languages.javascript import CSHARP_FUNCTIONS
from tests.diagnostics.foreign.pasting import compare
from tests.diagnostics.foreign.record_spreadsheet import ANSWERS, formulas_by_row
from tests.support.sheets import codes, fixed, only_diagnostic, values

NAMES = "x = 1.75; y = 3; n = -7; xs = [2, 4, 9]; A1 = 10; A2 = 20; theta = 0.4; v_0 = 2.5\n"


def after_first_fix(formula):
    text = NAMES + formula
    return values(fixed(text, only_diagnostic(text)["fixes"][0]))[-1]


def check(formula, expected):
    value = after_first_fix(formula)
    if isinstance(expected, bool):
        assert value == str(expected).lower()
    else:
        assert float(value) == pytest.approx(expected, rel=1e-7, abs=1e-12), formula


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("=INT(-3.5)", -4),
        ("=ROUNDUP(1.231, 2)", 1.24),
        ("=ROUNDUP(n/2,0)", -4),
        ("=ROUNDUP(31415.9,-2)", 31500),
        ("=ROUNDDOWN(-3.14159;1)", -3.1),
        ("=TRUNC(x+1,1)*2", 5.4),
        ("=MROUND(22+1, 2+3)", 25),
        ("=100/CEILING(22.3,5)", 4),
        ("=CEILING(-2.5,-2)", -4),
        ("=FLOOR(-2.5,2)", -4),
        ("=CEILING.MATH(-8.1,2)", -8),
        ("=EVEN(-1)+ODD(2)+ODD(-1.5)", -2),
        ("=POWER(1+1;1+2)^2", 64),
        ("=-3^2+TRUNC(0,5;)", 9),
        ("=4^3^2*INT(1)", 4096),
        ("=INT(DEGREES(ATAN2(3,1)))", 18),
        ("=LOG(100)*FACT(3)", 12),
        ("=IF(OR(x<>1.75,NOT(y=3)),1,IF(AND(y>=3,TRUE),2,3))", 2),
        ("=IF(y,5)+INT(0)", 5),
        ("=IFS(y>5,1,y>2,2,TRUE,3)", 2),
        ("=(y>2)*5+(y>4)*7", 5),
        ("=SUM(A1:A2)/$A$1", 3),
        ("=SUMPRODUCT({1,2,3},{4,5,6})", 32),
        ("=STDEV.P(2,4,4,4,5,5,7,9)", 2),
        ("=VAR.S(xs)", 13),
        ("=COUNT(5,6)+GEOMEAN(2,8)+SUMSQ(3,4)", 31),
        ("=LARGE(xs,1)-SMALL(xs,2)", 5),
        ("=NORM.S.DIST(1.96,TRUE)", statistics.NormalDist().cdf(1.96)),
        ("=NORM.DIST(42,40,1.5,FALSE)", statistics.NormalDist(40, 1.5).pdf(42)),
        ("=NORM.S.INV(0.9)", statistics.NormalDist().inv_cdf(0.9)),
        ("=BINOM.DIST(2,4,0.5,FALSE)", 0.375),
        ("=IPMT(10%,1,3,8000)", -800),
        ("=PPMT(10%,2,2,2100)", -1100),
        ("=EFFECT(10%,2)", 0.1025),
        ("=QUOTIENT(-10,3)*200*5%", -30),
        ("cost = ROUNDUP(x * y, 0)", 6),
        ("Boxes: =ROUNDUP(17/5,0)", 4),
        ("=QUARTILE({1,2,3,4,5}, 2.5)", 3),
        ("=WEEKDAY(DATE(2027,1,1))", 6),
        ("=ROUND(2.5,)*INT(1)", 3),
        ("roundup(-3^2 / 2, 0)", -5),
    ],
)
def test_a_spreadsheet_formula(formula, expected):
    check(formula, expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("Math.log(100)", math.log(100)),
        ("const r = Math.sqrt(2) * Math.SQRT2", 2),
        ("let k = Math.round(-2.5) // the nearest", -2),
        ("Math.abs(n) + n % 4", 4),
        ("Math.pow(-2, 1 + 1) / Math.LN2 ** 0", 4),
        ("y === 3 && !(x > 2) || y !== 3", True),
        ("Math.max(...xs) > 5 ? xs[0] : xs.length", 2),
        ("~~(n / 2) + (x | 0) + Math.sign(0)", -2),
        ("Math.floor(0.5) || 7", 7),
        ("Math.PI.toFixed(2)", 3.14),
        ("Math.sqrt(3^2 + 4^2)", 5),
    ],
)
def test_javascript(formula, expected):
    check(formula, expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("n // 2 + n % 3", -2),
        ("2 * 7 // 4 * 3", 9),
        ("xs[1] // 2", 1),
        ("math.floor(round(2.5))", 2),
        ("int(n / 2) + math.isqrt(17)", 1),
        ("1 if x > 3 else 4 if True else 5", 4),
        ("sum([k if k > 3 else 0 for k in xs])", 13),
        ("math.fsum([k**2 for k in range(1, 11)])", 385),
        ("np.std([1, 2, 3, 4], ddof=1) / np.std([1, 2, 3, 4])", math.sqrt(4 / 3)),
        ("np.percentile(xs, 50) + numpy.mod(n, 3)", 6),
        ("npf.npv(0.1, [-100, 110])", 0),
        ("1 < y <= math.pi", True),
        (">>> math.log(math.e ** 2)", 2),
        ("math.floor(x) ^ 0b11", 2),
    ],
)
def test_python(formula, expected):
    check(formula, expected)


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        (r"\frac{3}{4} + 1", 1.75),
        (r"6 \div \frac{3}{1+1}", 4),
        (r"\dfrac12^2 \times 4", 1),
        (r"2\frac{1}{2} \cdot 2", 5),
        (r"$xy^{2}$", 15.75),
        (r"\[ \sqrt[3]{27} \left(1 + 2\right)^{2} \]", 27),
        (r"$$\frac{-3 \pm \sqrt{3^2 - 4 \cdot 2}}{2}$$", -1),
        (r"\sin^2\theta + \cos^{2} \theta", 1),
        (r"2\sin 30^\circ \cos 60^{\circ}", 0.5),
        (r"\tan^{-1}(1) / \pi", 0.25),
        (r"\operatorname{atan}{\left(0 \right)}", 0),
        (r"\log_2 8 + \log_{10}{100} + \ln e^2", 7),
        (r"\left| n \right| + |n + 1| + \lfloor x \rfloor", 14),
        (r"\sum_{k=1}^{y} k^2 + \binom{5}{2}", 24),
        (r"\alpha_{1} = 2 v_{0}", 5),
        (r"1{,}000 \times 5\%", 50),
        (r"3 \times 10^{8}\,\text{m/s}", 3e8),
        (r"x \leq y", True),
        (r"0{,}125 \cdot 8", 1),
        (r"3{,}14 + 1{,}234{,}567 + 1\,000", 1235570.14),
        (r"2.5e-3 \cdot 4", 0.01),
        (r"\int_0^1 t \, dt + \int_0^2 3 s^2 \,\mathrm{d}s", 8.5),
        (r"\int_0^1 \int_0^2 s \, ds \, dt", 2),
        (r"\prod_{k=1}^{4} k", 24),
        (r"\frac{1}{2}y", 1.5),
        (r"3! = \binom42", True),
    ],
)
def test_latex(formula, expected):
    check(formula, expected)


# What each command prints, by the LaTeX and amsmath manuals, and what that means, by ISO 80000-2.
LATEX_COMMANDS = {
    r"7 \cdot 2 \times 3 \ast 5 \div 4": 52.5,
    r"\frac{1}{2} + \dfrac{1}{4} + \tfrac{1}{8} + \cfrac{1}{16} + \nicefrac{1}{32}": 31 / 32,
    r"\binom{5}{2} \dbinom{4}{2} \tbinom{3}{1}": 180,
    r"1 \le 1 \leq 1 \leqslant 2 \lt 3 \land 3 \gt 2 \geqslant 2 \geq 2 \ge 1": True,
    r"\neg (1 \ne 2) \lor \lnot (1 \neq 2)": False,
    r"\lbrack 1 + 2 \rbrack \{ 3 + 4 \}": 21,
    r"\lvert -2 \rvert \vert -3 \vert \lfloor 1.5 \rfloor \lceil 1.5 \rceil": 12,
    r"\boxed{1 + 2} \cdot \num{4} \cdot \sqrt{4} \sqrt[3]{-8}": -48,
    r"17 \bmod 5 \mp 1 \pm 4": 5,
    r"\lg 1000 + \log 100 + \exp(\ln 2) + \Gamma(4)": 13,
    r"\min(3, 4) + \max(3, 4) + \gcd(12, 18) + \operatorname{lcm}(4, 6)": 25,
    r"\operatorname{sgn}(-3) + \operatorname{abs}(-5) + \operatorname{erf}(1)": 4 + math.erf(1),
    r"\sec 1 + \csc 2 + \cot 3": 1 / math.cos(1) + 1 / math.sin(2) + 1 / math.tan(3),
    r"\cosec 2": 1 / math.sin(2),
    **{
        rf"\{prefix}{name}({argument})": getattr(math, prefix[:1] + name)(argument)
        for name in ("sin", "cos", "tan", "sinh", "cosh", "tanh")
        for prefix in ("", "a", "arc")
        for argument in [1.5 if name == "cosh" else 0.5]
    },
}


@pytest.mark.parametrize(("formula", "expected"), LATEX_COMMANDS.items())
def test_a_latex_command(formula, expected):
    check(formula, expected)


def test_every_latex_command_is_tested():
    tested = {*re.findall("[A-Za-z]+", " ".join(LATEX_COMMANDS))}
    known = [*latex.SPELLINGS, *latex.FENCES, *latex.COMMANDS, *latex.FUNCTIONS]
    # `\root` stands for `\sqrt[n]`, and `\approx` starts a written result.
    assert {*re.findall("[A-Za-z]+", " ".join(known))} - tested == {"root", "approx"}


@pytest.mark.parametrize(
    ("formula", "readings"),
    [
        (r"1{,}500 \cdot 2", ["1500 * 2", "1.500 * 2"]),
        (r"25^\circ\text{C}", ["25 °C"]),
        (r"77\,^{\circ}F", ["77 °F"]),
        (r"5 \pm 0.1\,\text{mm}", ["5 ± 0.1 mm"]),
        (r"\log 8", ["log(8)", "ln(8)"]),
        (r"6 \div 2(1 + 2)", ["6 / (2 * (1 + 2))", "6 / 2 * (1 + 2)"]),
        (r"5 \pm \sqrt{4}", ["5 + sqrt(4)", "5 - sqrt(4)"]),
        ("math.sqrt(3^2)", ["sqrt(3^2)", "sqrt(3 xor 2)"]),
        ("function f(a) { return a % 3; }", ["f(a) = a - 3 * trunc(a / 3)"]),
    ],
)
def test_each_reading_is_a_fix(formula, readings):
    assert [fixed(formula, fix) for fix in only_diagnostic(formula)["fixes"]] == readings


# By the documentation of `System.Math` and of the arithmetic operators.
CSHARP = {
    "Math.Round(2.5) + Math.Round(3.5)": 6,
    "Math.Round(-2.6) + Math.Round(1.26, 1)": -1.7,
    "Math.Ceiling(-1.5) + Math.Floor(-1.5) + Math.Truncate(-1.5)": -4,
    "Math.Log(8, 2) + Math.Log(Math.E) + Math.Pow(2, 3)": 12,
    "Math.Min(1, 2) + Math.Max(3, 4) + Math.Clamp(9, 0, 5)": 10,
    "Math.Abs(-7 % 4) * Math.Sign(-2)": -3,
    "Math.Atan2(1, 2)": math.atan2(1, 2),
    "4.0 / 3 * Math.Sqrt(9) / 8": 0.5,
    "Math.Acosh(2)": math.acosh(2),
    **{
        f"Math.{name}(0.5)": getattr(math, name.lower())(0.5)
        for names in (
            "Cbrt Exp Log2 Log10 Sin Cos Tan",
            "Asin Acos Atan Sinh Cosh Tanh Asinh Atanh",
        )
        for name in names.split()
    },
}


@pytest.mark.parametrize(("formula", "expected"), CSHARP.items())
def test_csharp(formula, expected):
    check(formula, expected)


def test_every_csharp_function_is_tested():
    assert set(CSHARP_FUNCTIONS.rows) <= {*re.findall(r"Math\.\w+", " ".join(CSHARP))}


def test_a_spreadsheet_formula_has_the_value_that_calc_gave():
    lines = (line.split("\t") for line in ANSWERS.read_text().splitlines())
    answers = {formula: [float(value)] if value else None for formula, value in lines}
    translated = compare(answers)
    untested = [row for row, each in formulas_by_row().items() if translated.isdisjoint(each)]
    assert not untested


@pytest.mark.parametrize(
    ("formula", "words"),
    [
        ("=SUM(B1:B9)*2", "`B1:B9` is a range of cells"),
        ("=$B$2*C3", "`B2` is a cell"),
        ('=IF(y>1,"yes","no")', "is text"),
        ("=VLOOKUP(1,2,3)", "`VLOOKUP` has no counterpart"),
        ("=XIRR(xs,xs)", "`XIRR` has no counterpart"),
        ("=CEILING.MATH(-5.5,2,-1)", "with these arguments"),
        ("Math.floor(Math.random() * 6)", "`Math.random` has no counterpart"),
        ("Math.abs(1 << 40)", "32 bits"),
        ("np.mean(xs, axis=0)", "with these arguments"),
        ("math.sqrt(round(0.125, 2))", "half"),
        ("math.prod([3] * 4)", "does not go item by item"),
        ("np.random.gamma(3)", "`np.random.gamma` has no counterpart"),
        ("np.power(2, 64)", "64 bits"),
        ("0.3 // 0.1", "binary floats"),
        ("math.pow(-8, 1 / 3)", "no real value"),
        ("Math.pow(2, 32)|0", "32 bits"),
        ("Math.toRadians(90)", "has no counterpart"),
        ("4 / 3 * Math.Pow(y, 3)", "drops the remainder"),
        ("Math.Round(x + 0.75)", "half"),
        ("Math.Abs(10m)", "`m` after a value"),
        ("=LEN(xs) * INT(1)", "`LEN` has no counterpart"),
        ("=INT(TRUE > 5)", "compares a condition"),
        (r"2 \cdot {3 + 4}", "print no brackets"),
        (r"\frac{dy}{dx}", "derivative"),
        (r"5!! \cdot 2", "`!`"),
        (r"\sin^{(2)}(x)", "may not be a power"),
        (r"x_{n+1} \cdot 2", "subscript"),
        (r"7 + 9 \mod 5", r"`\mod` has no counterpart"),
        (r"x = 2 \quad (1)", r"`\quad` has no counterpart"),
        (r"\lim_{h \to 0} h", r"`\lim` has no counterpart"),
        (r"\frac{1}{", "not a complete formula"),
    ],
)
def test_what_has_no_counterpart_is_named_and_gets_no_fix(formula, words):
    diagnostic = only_diagnostic(NAMES + formula)
    assert words in diagnostic["message"]
    assert diagnostic["fixes"] == []


@pytest.mark.parametrize(
    ("formula", "code"),
    [
        ("=LOG(100)+foo", "unknown-name"),
        ("=LOG(0)", "domain-error"),
        ("=SUM(1,2", "unclosed-bracket"),
    ],
)
def test_a_mistake_that_translating_would_not_mend_keeps_its_message(formula, code):
    diagnostic = only_diagnostic(formula)
    assert diagnostic["code"] == code
    assert "spreadsheet" not in diagnostic["message"]


def test_a_translation_reaches_built_ins_that_the_sheet_hides():
    text = "floor = 3; e = 5\nMath.floor(Math.E) * floor"
    assert values(fixed(text, only_diagnostic(text)["fixes"][0]))[-1] == "6"


@pytest.mark.parametrize("opener", ["Math.abs(", "ROUNDUP(", r"\sqrt("])
def test_deep_nesting_is_still_reported(opener):
    assert codes(opener * 150 + "-1" + ")" * 150)
