"""Each operation says what it does with an unknown, and owns up to its cuts, kinks and jumps."""

import random

import pytest
from flint import acb, arb, fmpq

import mexpr
from mexpr.evaluation.compiler import Compiler, formula_program
from mexpr.evaluation.formulas import TrialFormula
from mexpr.evaluation.machine import Machine
from mexpr.sheet.sheet import Sheet
from mexpr.values.builtins import operators
from mexpr.values.builtins.on_demand import TABLES
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.calculus.domains.abstract import HANDLERS, Trial
from mexpr.values.calculus.domains.analytic import Analytic, box_of
from mexpr.values.calculus.trials import attempt, enclose, enclose_slope, value_at
from mexpr.values.display_forms import FORMS
from mexpr.values.faults import Fault
from mexpr.values.forms import bare
from mexpr.values.work import Work, own_precision

# For each operation, formulas with the place where they are not analytic, and whether the value
# may jump or be missing there. A place is complex if the trouble lies off the real axis.
# fmt: off
BREAKS = {
    "/": [("1/x", 0, True)], "^": [("x^0.3", 0, True), ("x^-2", 0, True), ("x^x", 0, True)],
    "pow": [("pow(x, 2/3)", 0, False)],
    "sqrt": [("sqrt(x)", 0, True), ("sqrt(1 + x^2)", 2j, False)],
    "cbrt": [("cbrt(x)", 0, False)], "root": [("root(x, 5)", 0, False)],
    "ln": [("ln(x)", 0, True), ("ln(1 + x^2)", 2j, False)], "log1p": [("log1p(x)", -1, True)],
    "log": [("log(x, 3)", 0, True), ("log(3, x)", 1, True)],
    "log2": [("log2(x)", 0, True)], "log10": [("log10(x)", 0, True)],
    "tan": [("tan(pi x)", 0.5, True)], "cot": [("cot(x)", 0, True)],
    "sec": [("sec(pi x)", 0.5, True)], "csc": [("csc(x)", 0, True)],
    "asin": [("asin(x)", 1, True)], "acos": [("acos(x)", -1, True)],
    "atan": [("atan(x)", 2j, False)], "asinh": [("asinh(x)", -2j, False)],
    "atan2": [("atan2(x, -1)", 0, True), ("atan2(0, x)", 0, True)], "arg": [("arg(x)", 0, True)],
    "tanh": [("tanh(pi x)", 0.5j, False)],
    "acosh": [("acosh(x)", 1, True)], "atanh": [("atanh(x)", 1, True)],
    "gamma": [("gamma(x)", -1, True)], "lgamma": [("lgamma(x)", -1, True)],
    "abs": [("abs(x)", 0, False)], "sign": [("sign(x)", 0, True)],
    "floor": [("floor(x)", 2, True)], "ceil": [("ceil(x)", -2, True)],
    "trunc": [("trunc(x)", -1, True)], "frac": [("frac(x)", 1, True)],
    "round": [("round(x)", -0.5, True), ("round(x, 1)", 0.25, True)],
    "mod": [("x mod 3", 3, True), ("mod(3, x)", 1.5, True)],
    "clamp": [("clamp(x, 0, 1)", 1, False)], "min": [("min(x, 1, 2)", 1, False)],
    "max": [("max(x, x^2)", 1, False)], "median": [("median(x, 0, 1, 5)", 0, False)],
    "hypot": [("hypot(x, 0)", 0, False)], "stdev": [("stdev(x, 1)", 1, False)],
    "order": [("x < 1 ? x : 3", 1, True), ("if(0 <= x <= 1, 1, 2)", 0, True)],
    "==": [("x == 1 ? 5 : x", 1, True)],
    "factorial": [("x!", 2, True)], "gcd": [("gcd(x, 4)", 2, True)],
    "lcm": [("lcm(x, 4)", 2, True)], "ncr": [("ncr(x, 1)", 2, True)],
    "npr": [("npr(x, 1)", 2, True)], "isprime": [("isprime(x) ? 1 : 0", 2, True)],
    "|": [("x | 1", 2, True)], "xor": [("x xor 1", 2, True)], "&": [("x & 1", 2, True)],
    "<<": [("x << 1", 2, True)], ">>": [("x >> 1", 2, True)], "~": [("~x", 2, True)],
}
# fmt: on
ENTIRE = {
    *("+", "-", "*", "negate", "plus", "sum", "product", "mean", "degrees", "radians"),
    *("exp", "expm1", "sin", "cos", "sinh", "cosh", "erf", "erfc", "re", "im", "conj"),
    *("-> hex", "-> bin", "-> oct", "-> %", "-> fraction"),
}
CASES = [case for cases in BREAKS.values() for case in cases]
SMOOTH = [f"{name}(x)" for name in ("exp", "expm1", "sin", "cos", "sinh", "cosh", "erf", "erfc")]
SMOOTH += ["(x - 1) * (2 - x^3)", "(x + 0.1) * (x + 0.2)", "2^x", "norminv(x)", "normcdf(x)"]


@pytest.fixture
def work():
    with own_precision():
        work = Work()
        work.restart(128)
        yield work


def function_of(work, text):
    [(_, owner)] = Sheet(f"derivative({text}, x, 0.3)").results()
    work.restart(128)
    formula, unknown, _ = owner.statement.body.arguments
    slot, program = Compiler(owner).slot_of(unknown), formula_program(owner, formula)
    trial = TrialFormula(Machine(work, owner), formula, program, unknown, slot, [None])
    return lambda value: bare(trial(value))


def test_every_operation_is_declared_and_tested():
    operations = [
        *(each for each in BUILTINS.values() if each.parameters and not each.takes_any),
        *(*operators.INFIX.values(), *operators.UNARY.values(), *FORMS.values()),
        *(operators.ORDER, operators.EQUAL),
    ]
    # These only give a form to what another operation computes, or take it from that.
    only_forms = {"percent", "in degrees", "-> sci", "-> eng", "-> clock"}
    compiled = {each.name for each in TABLES}
    names = {each.name for each in operations} - only_forms - compiled | {"round"}
    assert names <= set(HANDLERS)
    assert names == ENTIRE | set(BREAKS)


@pytest.mark.parametrize(("text", "place", "may_jump"), CASES)
def test_a_break_is_reported(work, text, place, may_jump):
    function, reach = function_of(work, text), 1 / 64
    box = acb(arb(place.real, reach), arb(place.imag, reach))
    assert isinstance(attempt(work, function, Analytic(box, Trial(strict=True))), Fault)
    values = enclose(work, function, arb(place.real - reach), arb(place.real + reach))
    assert values.may_jump == may_jump


@pytest.mark.parametrize("text", [*(case[0] for case in CASES), *SMOOTH])
def test_enclosures_hold_the_values_and_the_slopes(work, text):
    function, rng, checked = function_of(work, text), random.Random(text), 0
    for _ in range(40):
        low = fmpq(rng.randint(-48, 48), 16)
        high = low + fmpq(rng.choice((1, 2, 8, 64, 512)), 64)
        values = enclose(work, function, arb(low), arb(high))
        places = [low + (high - low) * fmpq(step, 8) for step in range(9)]
        found = [(x, value_at(work, function, x)) for x in places]
        points = [(x, arb(y)) for x, y in found if not isinstance(y, Fault)]
        assert len(points) == len(places) or values.may_lack_value or values.low > values.high
        if text == "x^x":
            # A negative base has powers only at scattered places, which the search passes over.
            points = [(x, y) for x, y in points if x > 0]
        assert not any(y < values.low or y > values.high for _, y in points)
        checked += len(points)
        if not values.may_jump:
            slopes = enclose_slope(work, function, arb(low), arb(high))
            secants = [(y - points[0][1]) / (x - low) for x, y in points[1:]]
            assert not any(each < slopes.low or each > slopes.high for each in secants)
        if "norminv" not in text:
            box = acb(arb(low).union(arb(high)), arb(0, 0.01))
            value = attempt(work, function, Analytic(box, Trial(strict=True)))
            if not isinstance(value, Fault):
                assert len(points) == len(places)
                assert all(acb(box_of(work, value)).real.overlaps(y) for _, y in points)
    assert checked


@pytest.mark.parametrize(
    "formula",
    [
        "pmt(x, 12, 100)",
        "npv(x, [1, 2, 3])",
        "nper(x, -50, 100)",
        "variance(x, 1, 3)",
        "percentile([x, 1, 3], 25%)",
        "slope([x, 1, 3], [1, 2, 4])",
        "sum(sort([x, 1, -x]) * [1, 2, 4])",
        "cumsum([x, x^2])[2]",
    ],
)
def test_functions_of_lists_can_be_solved_and_differentiated(formula):
    lines = [
        f"f(x) = {formula}",
        "solve(f(x) == f(0.2), x, 0.1, 0.3)",
        "abs(derivative(f(x), x, 0.2) - (f(0.2 + 1e-20) - f(0.2)) / 1e-20) < 1e-15",
    ]
    assert [each["value"] for each in mexpr.evaluate("\n".join(lines))["statements"]] == [
        None,
        "0.2",
        "true",
    ]
