"""Operations that are made of others, and so have the cuts, kinks and jumps of those."""

import operator
from collections.abc import Callable
from functools import reduce

from flint import arb, fmpq

from mexpr.values.builtins.integers import whole_argument
from mexpr.values.builtins.rounding import clamp
from mexpr.values.faults import DomainError
from mexpr.values.kinds import Value
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import HALF, ONE, ZERO
from mexpr.values.real.pi_multiples import times_pi
from mexpr.values.work import Work


def is_nil(value: Value) -> bool:
    """Whether it is exactly 0. Of a ball around 0, neither `==` nor `!=` holds."""
    return value == 0


def clear_sign(work: Work, value: Value) -> int:
    """1 or -1 if it is known to keep away from zero on that side; else 0. It assumes nothing."""
    if isinstance(value, fmpq | arb):
        return 1 if value > 0 else -1 if value < 0 else 0
    sign: int = value.clear_sign(work)  # type: ignore[union-attr]
    return sign


def _sum(*terms: Operand) -> Operand:
    return reduce(operator.add, terms)


def _smallest(*terms: Operand) -> Operand:
    """Gives back the very operand where it can, so that `min(x, c) - c` is exactly 0."""
    mirrored = [-each for each in terms]
    largest = mirrored[0].call("max", *mirrored[1:])
    for term, mirror in zip(terms, mirrored, strict=True):
        if mirror.value is largest.value:
            return term
    return -largest


def _median(*terms: Operand) -> Operand:
    """Sorts with `min` and `max`, which have no jump where two of them cross."""
    row = list(terms)
    for end in range(len(row) - 1, (len(row) - 1) // 2 - 1, -1):
        for at in range(end):
            row[at : at + 2] = row[at].call("min", row[at + 1]), row[at].call("max", row[at + 1])
    return row[len(row) // 2] if len(row) % 2 else _sum(*row[len(row) // 2 - 1 :][:2]) / 2


def _stdev(*terms: Operand) -> Operand:
    mean = _sum(*terms) / len(terms)
    return (_sum(*((each - mean) ** 2 for each in terms)) / (len(terms) - 1)) ** HALF


def _clamp(x: Operand, low: Operand, high: Operand) -> Operand:
    if isinstance(low.value, fmpq | arb) and isinstance(high.value, fmpq | arb):
        clamp(x.work, low.value, low.value, high.value)
    elif low.compare(high) > 0:
        raise DomainError("needs its low end not to be over its high end")
    return x.call("max", low).call("min", high)


def _away_from_zero(x: Operand, offset: fmpq) -> Operand:
    """Rounds down the size of `x` plus `offset`."""
    size = (x.call("abs") + offset).call("floor")
    return size if size.value == 0 else size * x.call("sign")


def _round(x: Operand, places: Operand | None = None) -> Operand:
    count = places.value if places else ZERO
    if not isinstance(count, fmpq | arb):
        raise DomainError("needs a number of places that does not change with the unknown")
    scale = Operand(x.work, 10) ** fmpq(whole_argument(x.work, count))
    return _away_from_zero(x * scale, HALF) / scale


def _direction(y: Operand, x: Operand) -> Operand:
    side = clear_sign(x.work, x.value)
    if side > 0:
        return (y / x).call("atan")
    height = y.compare(0)
    half = -ONE if height < 0 else ONE
    if not height and not side and x.compare(0) > 0:
        return y / x
    if side < 0 or not height:
        return (y / x).call("atan") + times_pi(half)
    return -(x / y).call("atan") + times_pi(half / 2)


def _logarithm(x: Operand, base: Operand | int = 10) -> Operand:
    return x.call("ln") / (base if isinstance(base, Operand) else Operand(x.work, base)).call("ln")


def _inverse(x: Operand) -> Operand:
    return Operand(x.work, 1) / x


# These hold for complex numbers too.
ALGEBRAIC: dict[str, Callable[..., Operand]] = {
    "plus": lambda x: x,
    "pow": operator.pow,
    "sqrt": lambda x: x**HALF,
    "cbrt": lambda x: x ** fmpq(1, 3),
    "root": lambda x, degree: x ** _inverse(degree),
    "log": _logarithm,
    "log10": _logarithm,
    "log2": lambda x: _logarithm(x, 2),
    "tan": lambda x: x.call("sin") / x.call("cos"),
    "cot": lambda x: x.call("cos") / x.call("sin"),
    "sec": lambda x: _inverse(x.call("cos")),
    "csc": lambda x: _inverse(x.call("sin")),
    "degrees": lambda x: x / times_pi(fmpq(1, 180)),
    "radians": lambda x: x * times_pi(fmpq(1, 180)),
    "sum": _sum,
    "product": lambda *terms: reduce(operator.mul, terms),
    "mean": lambda *terms: _sum(*terms) / len(terms),
}

COMPOSITES: dict[str, Callable[..., Operand]] = {
    **ALGEBRAIC,
    "min": _smallest,
    "median": _median,
    "stdev": _stdev,
    "hypot": lambda *terms: _sum(*(each**2 for each in terms)) ** HALF,
    "clamp": _clamp,
    "ceil": lambda x: -(-x).call("floor"),
    "trunc": lambda x: _away_from_zero(x, ZERO),
    "frac": lambda x: x - x.call("trunc"),
    "round": _round,
    "mod": lambda x, divisor: x - divisor * (x / divisor).call("floor"),
    "atan2": _direction,
    "re": lambda x: x,
    "conj": lambda x: x,
    "im": lambda x: Operand(x.work, 0),
    "arg": lambda x: Operand(x.work, 0).call("atan2", x),
}
