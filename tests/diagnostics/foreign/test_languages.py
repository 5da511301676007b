import math
import random
import statistics

import pytest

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
        ("=-3^2+INT(0,5;)", 9),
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


def random_python(rng, depth):
    if not depth:
        return rng.choice(["x", "y", "n", "2", "0.5", "7", "math.pi"])
    form = rng.choice(
        [
            *[f"{{}} {sign} {{}}" for sign in ("+", "-", "*", "/", "//", "%")],
            *["-{}", "({})", "({})**2", "math.floor({})", "abs({})", "int({})", "max({}, {})"],
            *["math.fmod({}, {})", "({} if {} > 1 else {})", "({} < {})", "math.pow({}, 3)"],
        ]
    )
    return form.format(*(random_python(rng, rng.randrange(depth)) for _ in range(3)))


def test_random_python_gives_what_python_gives():
    rng, compared = random.Random(1), 0
    for _ in range(100):
        formula = f"math.atan({random_python(rng, 4)})"
        try:
            expected = eval(formula, {"math": math, "x": 1.75, "y": 3, "n": -7})
        except (ZeroDivisionError, ValueError):
            continue
        check(formula, expected)
        compared += 1
    assert compared > 80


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
    ],
)
def test_latex(formula, expected):
    check(formula, expected)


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
