"""Declares the built-ins whose code is loaded at the first call: lists, finance, calculus, `i`."""

from collections.abc import Callable
from functools import cache
from importlib import import_module

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.kinds import Value
from mexpr.values.real.numbers import ZERO


def lazily(path: str) -> Callable[..., Value]:
    """Stands for the function at `path` within `mexpr.values`, and imports it when called."""
    module, _, name = path.rpartition(".")

    @cache
    def loaded() -> Callable[..., Value]:
        function: Callable[..., Value] = getattr(import_module(f"mexpr.values.{module}"), name)
        return function

    return lambda *arguments: loaded()(*arguments)


def _compiled(*arguments: object) -> Value:
    raise AssertionError("the compiler makes the code of this built-in")


# Functions with names that sheets also give to variables. Without a call, one is just not defined.
SOFT_NAMES = frozenset(
    {"len", "range", "sort", "reverse", "cumsum", "variance", "stdevp", "percentile"}
    | {"slope", "intercept", "correl", "normcdf", "norminv"}
    | {"all", "any", "interp", "fit", "stderr", "slope_stderr"}
    | {"read", "table", "sweep", "plot", "filled"}
    | {"between", "worst", "nominal", "uncertainty"}
    | {"pmt", "pv", "fv", "nper", "rate", "npv", "irr"}
)

# fmt: off
LISTS = [
    Builtin("range(first, last, step?)", "From `first` up to and including `last`, in steps of 1 "
            "unless told.", "range(0, 1, 0.25)",
            lazily("ranges.counting_up"), takes_any=True, gives_list=True),
    Builtin("len(list)", "The number of items.", "len([4, 8, 15])",
            lazily("statistics.sequences.length"), takes_any=True),
    Builtin("sort(list)", "The items from least to greatest.", "sort([3, 1, 2])",
            lazily("statistics.sequences.sort"), takes_any=True, gives_list=True),
    Builtin("reverse(list)", "The items from last to first.", "reverse([3, 1, 2])",
            lazily("statistics.sequences.reverse"), takes_any=True, gives_list=True),
    Builtin("cumsum(list)", "The running total.", "cumsum([3, 1, 2])",
            lazily("statistics.sequences.cumsum"), takes_any=True, gives_list=True),
    Builtin("all(conditions)", "Whether every item is true.", "all([true, false])",
            lazily("statistics.sequences.all_hold"), takes_any=True),
    Builtin("any(conditions)", "Whether at least one item is true.", "any([true, false])",
            lazily("statistics.sequences.any_holds"), takes_any=True),
]
CURVES = [
    Builtin("interp(x, xs, ys)", "The height at `x` of straight lines between the points. It "
            "does not extrapolate.", "interp(3, [1, 2, 4], [10, 20, 0])",
            lazily("statistics.curves.interp"), takes_any=True),
    Builtin("fit(x, xs, ys, degree?)", "The height at `x` of the least-squares polynomial: a line "
            "unless told.", "fit(4, [0, 1, 2, 3], [1, 2, 5, 10], 2)",
            lazily("statistics.curves.fit"), takes_any=True),
    Builtin("stderr(list)", "The standard error of the mean.", "stderr([2, 4, 6])",
            lazily("statistics.spread.stderr"), takes_any=True),
    Builtin("slope_stderr(ys, xs)", "The standard error of the least-squares slope.",
            "slope_stderr([2, 4, 7], [1, 2, 3])",
            lazily("statistics.spread.slope_stderr"), takes_any=True),
]
STATISTICS = [
    Builtin("percentile(list, share)", "The value that a `share` from 0 to 100% of the items lie "
            "under, by interpolation.", "percentile([4, 8, 15, 16], 25%)",
            lazily("statistics.sequences.percentile"), takes_any=True),
    Builtin("slope(ys, xs)", "The slope of the least-squares line.", "slope([3, 5, 8], [1, 2, 3])",
            lazily("statistics.spread.slope"), takes_any=True),
    Builtin("intercept(ys, xs)", "The height of the least-squares line at `x = 0`.",
            "intercept([3, 5, 7], [1, 2, 3])",
            lazily("statistics.spread.intercept"), takes_any=True),
    Builtin("correl(xs, ys)", "Pearson's correlation coefficient.", "correl([1, 2, 3], [2, 4, 7])",
            lazily("statistics.spread.correl"), takes_any=True),
    Builtin("normcdf(x, mean?, stdev?)", "The probability that a normal variable is at most `x`.",
            "normcdf(1.96)", lazily("statistics.normal.normcdf"), takes_any=True),
    Builtin("norminv(probability, mean?, stdev?)", "The `x` at which `normcdf` has this value.",
            "norminv(0.975)", lazily("statistics.normal.norminv"), takes_any=True),
]

# These have a spreadsheet's names, arguments and signs.
_SIGNS = " Money paid out is negative."
_TYPE = _SIGNS + " With a `type` of 1, payments fall at the start of each period."
FINANCE = [
    Builtin("pmt(rate, nper, pv, fv?, type?)", "The payment in each period." + _TYPE,
            "pmt(6% / 12, 360, 250000)", lazily("finance.annuities.pmt"), takes_any=True),
    Builtin("pv(rate, nper, pmt, fv?, type?)", "The present value." + _TYPE,
            "pv(10%, 2, 0, 121)", lazily("finance.annuities.pv"), takes_any=True),
    Builtin("fv(rate, nper, pmt, pv?, type?)", "The future value." + _TYPE,
            "fv(5%, 2, -100)", lazily("finance.annuities.fv"), takes_any=True),
    Builtin("nper(rate, pmt, pv, fv?, type?)", "The number of periods." + _TYPE,
            "nper(1%, -100, 1000)", lazily("finance.annuities.nper"), takes_any=True),
    Builtin("rate(nper, pmt, pv, fv?, type?, guess?)", "The interest rate for one period." + _TYPE,
            "rate(12, -100, 1000)", lazily("finance.returns.rate"), takes_any=True),
    Builtin("npv(rate, flow, …)", "The value of the flows one period before the first." + _SIGNS,
            "npv(10%, [110, 121])", lazily("finance.annuities.npv"), takes_any=True),
    Builtin("irr(flows, guess?)", "The rate at which the flows have a present value of 0." + _SIGNS,
            "irr([-1000, 500, 400, 300])", lazily("finance.returns.irr"), takes_any=True),
]

COMPLEX = [
    Builtin("i", "The imaginary unit. After a number, `j` is the same.", "(1 + 2i) * i",
            lazily("complex.imaginary_unit")),
    Builtin("re(z)", "The real part.", "re(3 + 4i)", lambda work, number: number),
    Builtin("im(z)", "The imaginary part.", "im(3 + 4i)", lambda work, number: ZERO),
    Builtin("arg(z)", "The angle of `z`, over `-pi` and up to `pi`.", "arg(1 + i)",
            lazily("complex.angle_of_real")),
    Builtin("conj(z)", "`z` with the sign of its imaginary part changed.", "conj(3 + 4i)",
            lambda work, number: number),
]

SOLVE = Builtin("solve(equation, x, from?, to?)",
                "The `x` at which the equation holds: near a guess, or between two bounds.",
                "solve(x^2 == 2, x, 1)", lazily("calculus.solving.solve"), binds_unknown=True)
INTEGRATE = Builtin("integrate(f, x, from, to)", "The integral of `f` over `x`.",
                    "integrate(exp(-x^2), x, 0, 1)", lazily("calculus.integrals.integrate"),
                    binds_unknown=True)
DERIVATIVE = Builtin("derivative(f, x, at?)",
                     "How fast `f` changes with `x`, at its present value unless told.",
                     "derivative(x^3, x, 2)", lazily("calculus.derivatives.derivative"),
                     binds_unknown=True)

BETWEEN = Builtin("between(low, high)", "A value with a tolerance, given by its ends.",
                  "between(3, 4)", _compiled, takes_any=True)
WORST = Builtin("worst(x)", "The lowest and the highest value over all the tolerances at once.",
                "worst((2 ± 0.1) * (3 ± 0.2))", lazily("tolerances.worst.worst"),
                takes_forms=True, gives_list=True)
NOMINAL = Builtin("nominal(x)", "The value without its tolerances.", "nominal(2 ± 0.1)",
                  lazily("tolerances.worst.nominal"), takes_forms=True)
UNCERTAINTY = Builtin("uncertainty(x)", "The uncertainty to first order, as it is shown.",
                      "uncertainty((3 ± 0.3) + (4 ± 0.4))",
                      lazily("tolerances.worst.uncertainty"), takes_forms=True)
TOLERANCES = [BETWEEN, WORST, NOMINAL, UNCERTAINTY]

# These need to know how their arguments are written, so `evaluation/tables.py` compiles them.
READ = Builtin("read(path, option?, …)", "The table in a CSV file.", 'read("sections.csv")',
               _compiled, gives_list=True)
TABLE = Builtin("table(column, …)", "Lists side by side, each under its name.",
                "table(1..3, [2, 4, 8])", _compiled, gives_list=True)
SWEEP = Builtin("sweep(x, values, result, …)", "A table of the results for each value of `x`.",
                "sweep(x, 1..3, x^2)", _compiled, gives_list=True, binds_unknown=True)
FILLED = Builtin("filled(column)", "For each row, whether the column's cell has a value.",
                 "filled(sweep(x, 1..3, x^2).x)", _compiled, gives_list=True)
PLOT = Builtin("plot(series, …, x?, from?, to?)", "Draws formulas in `x` as curves, and tables as "
               "points against their first column.", "plot(sin(x), cos(x), x, 0, 7)", _compiled,
               binds_unknown=True)
# fmt: on
TABLES = [READ, TABLE, SWEEP, FILLED, PLOT]
CALCULUS = [SOLVE, INTEGRATE, DERIVATIVE]
