"""The functions of lists, the statistics and finance a second time, each from its definition."""

from fractions import Fraction
from itertools import accumulate

from mpmath import mp

from tests.values import oracle
from tests.values.oracle import ONE, ZERO, NoValue, Unsure, add, divide, multiply, subtract


def _require(condition, code="domain-error"):
    if not condition:
        raise NoValue(code)


def counting(first, last, step=ONE):
    _require(step)
    items = []
    while (last - first) * step >= 0:
        items.append(first)
        first += step
    return items


def in_order(items):
    return sorted(items, key=oracle.as_fraction)


def percentile(items, share):
    _require(0 <= share <= 1)
    rank, rest = divmod(share * (len(items) - 1), 1)
    low, high = [*in_order(items), ZERO][rank : rank + 2]
    return add(multiply(low, 1 - rest), multiply(high, rest))


def _comoment(xs, ys):
    x_mean, y_mean = oracle.mean(*xs), oracle.mean(*ys)
    pairs = zip(xs, ys, strict=True)
    return oracle.total(*(multiply(subtract(x, x_mean), subtract(y, y_mean)) for x, y in pairs))


def slope(ys, xs):
    _require(_comoment(xs, xs))
    return divide(_comoment(xs, ys), _comoment(xs, xs))


def correl(xs, ys):
    _require(spreads := multiply(_comoment(xs, xs), _comoment(ys, ys)))
    return divide(_comoment(xs, ys), oracle.sqrt(spreads))


def normcdf(x, mean=ZERO, stdev=ONE):
    _require(stdev > 0)
    score = divide(subtract(x, mean), stdev)
    if abs(score) > 25:
        raise Unsure
    return mp.ncdf(oracle.as_float(score)) if score else Fraction(1, 2)


def norminv(probability, mean=ZERO, stdev=ONE):
    _require(0 < probability < 1 and stdev > 0)
    if probability == Fraction(1, 2):
        return mean
    with mp.workdps(60):
        score = mp.sqrt(2) * mp.erfinv(2 * oracle.as_float(probability) - 1)
    for _ in range(mp.dps.bit_length() - 3):
        score -= (mp.ncdf(score) - oracle.as_float(probability)) / mp.npdf(score)
    return add(mean, multiply(stdev, score))


def fv(rate, periods, payment, balance=ZERO, timing=ZERO):
    """Keeps the account, period by period."""
    for _ in range(int(periods)):
        balance = multiply(add(balance, payment if timing else ZERO), add(ONE, rate))
        balance = add(balance, ZERO if timing else payment)
    return -balance


def pv(rate, periods, payment, end=ZERO, timing=ZERO):
    missing = subtract(end, fv(rate, periods, payment, ZERO, timing))
    return divide(missing, fv(rate, periods, ZERO, ONE))


def pmt(rate, periods, now, end=ZERO, timing=ZERO):
    missing = subtract(end, fv(rate, periods, ZERO, now))
    return divide(missing, fv(rate, periods, ONE, ZERO, timing))


def nper(rate, payment, now, end=ZERO, timing=ZERO):
    if not rate:
        _require(payment)
        return -(now + end) / payment
    # The balance that the payments would just keep up. The distance from it grows at the rate.
    steady = -payment * (1 + rate * timing) / rate
    _require(now != steady)
    return oracle.log((-end - steady) / (now - steady), 1 + rate)


def npv(rate, flows):
    growth = add(ONE, rate)
    discounts = (oracle.power(growth, Fraction(at + 1)) for at in range(len(flows)))
    return oracle.total(*map(divide, flows, discounts))


def irr(flows, guess=Fraction(1, 10)):
    if not (flows[0] and flows[-1]):
        raise Unsure
    rising = [oracle.as_float(each) for each in reversed(flows)]
    with mp.workdps(40):
        try:
            roots = mp.polyroots(rising, maxsteps=200, extraprec=200, asc=True)
        except mp.NoConvergence:
            raise Unsure from None
    growths = [mp.re(each) for each in roots if abs(mp.im(each)) < 1e-15 and mp.re(each) > 0]
    _require(growths, "no-solution")
    growth = min(growths, key=lambda each: abs(each - 1 - oracle.as_float(guess)))
    simple = oracle.as_fraction(growth).limit_denominator(10**12)
    if not sum(flow / simple**at for at, flow in enumerate(flows)):
        return simple - 1
    for _ in range(mp.dps.bit_length() - 2):
        height, gradient = mp.polyval(rising, growth, derivative=True, asc=True)
        growth -= height / gradient
    return growth - 1


def rate(periods, payment, now, end=ZERO, timing=ZERO, guess=Fraction(1, 10)):
    between = [payment] * (int(periods) - 1)
    return irr([now + payment * timing, *between, end + payment * (1 - timing)], guess)


# Each with its arguments. The letters are those of `random_lists._Maker.argument`.
GIVING_LISTS = {
    "range": (counting, "ss|s"),
    "sort": (in_order, "L"),
    "reverse": (lambda items: items[::-1], "L"),
    "cumsum": (lambda items: list(accumulate(items, add)), "L"),
}
GIVING_NUMBERS = {
    "len": (lambda items: Fraction(len(items)), "L"),
    "variance": (lambda xs: divide(_comoment(xs, xs), Fraction(len(xs) - 1)), "L"),
    "stdevp": (lambda xs: oracle.sqrt(divide(_comoment(xs, xs), Fraction(len(xs)))), "L"),
    "percentile": (percentile, "Lp"),
    "slope": (slope, "LL"),
    "intercept": (
        lambda ys, xs: subtract(oracle.mean(*ys), multiply(slope(ys, xs), oracle.mean(*xs))),
        "LL",
    ),
    "correl": (correl, "LL"),
    "normcdf": (normcdf, "x|ss"),
    "norminv": (norminv, "p|xs"),
    "fv": (fv, "rnx|xt"),
    "pv": (pv, "rnx|xt"),
    "pmt": (pmt, "rnx|xt"),
    "nper": (nper, "rmm|mt"),
    "rate": (rate, "nmm|mtr"),
    "npv": (npv, "rL"),
    "irr": (irr, "M|r"),
}
