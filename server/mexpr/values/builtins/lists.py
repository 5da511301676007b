"""Functions of lists, and the normal distribution."""

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.lazy import lazily

# Functions with names that sheets also give to variables. Without a call, one is just not defined.
SOFT_NAMES = frozenset(
    {"len", "range", "sort", "reverse", "cumsum", "variance", "stdevp", "percentile"}
    | {"slope", "intercept", "correl", "normcdf", "norminv"}
    | {"pmt", "pv", "fv", "nper", "rate", "npv", "irr"}
)

# fmt: off
BUILTINS = [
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
# fmt: on
