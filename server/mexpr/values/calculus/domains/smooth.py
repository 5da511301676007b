"""The functions of one argument that have neither kinks nor jumps: their domains and slopes."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from flint import acb, arb, fmpq

from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, apply
from mexpr.values.operands import Operand
from mexpr.values.real.numbers import HALF, Real, from_ball
from mexpr.values.real.pi_multiples import times_pi
from mexpr.values.work import Work

INFINITY = arb.pos_inf()
_ALL = (-INFINITY, INFINITY)
_POSITIVE = (arb(0), INFINITY)
_UNIT = (arb(-1), arb(1))


@dataclass(frozen=True)
class Smooth:
    # Of an `arb` or an `acb`. It gives no finite ball at a pole.
    on_ball: Callable[[Any], Any]
    # From the argument and the value.
    slope: Callable[[Operand, Operand], Operand]
    # 1 if it rises throughout, -1 if it falls, and 0 if it does both.
    trend: int = 1
    # Every cut lies on the real axis outside it, unless `has_imaginary_cuts`.
    domain: tuple[arb, arb] = _ALL
    includes_ends: bool = False
    # No value lies outside.
    limits: tuple[arb, arb] = _ALL
    # From `i` up and from `-i` down.
    has_imaginary_cuts: bool = False
    # Past this size of argument, flint may give up or take too long.
    reach: arb = INFINITY
    is_special: bool = False


def _polygamma(order: int) -> Callable[[Any], Any]:
    return lambda x: x.polygamma(order) if isinstance(x, acb) else acb(x).polygamma(order).real


def _calling(name: str, x: Operand) -> Operand:
    def on_real(work: Work, number: Real) -> Real:
        return from_ball(SMOOTH[name].on_ball(work.special(number)))

    return Operand(x.work, apply(x.work, Operation(name, on_real), x.value))


def _no_further_slope(x: Operand, y: Operand) -> Operand:
    raise Fault("limit-exceeded", "is over the limit of two derivatives of the gamma function")


def _quantile(p: Any) -> Any:
    if isinstance(p, acb):
        raise Fault("type-error", "cannot be integrated: integrate over its result instead")
    return -arb(2).sqrt() * (2 * p).erfcinv()


def _quantile_slope(x: Operand, y: Operand) -> Operand:
    return (y**2 / 2).call("exp") * Operand(x.work, times_pi(fmpq(2))) ** HALF


def _bell(x: Operand) -> Operand:
    return (-(x**2)).call("exp") * 2 / Operand(x.work, times_pi(fmpq(1))) ** HALF


def _margin(x: Operand) -> Operand:
    return -(x**2) + 1


def _log_of_size(x: Any) -> Any:
    """What is `ln(abs(x))` on the real axis."""
    return x.log() if x.real > 0 else (-x).log() if x.real < 0 else x * arb.nan()


_EXPONENTS, _TAILS = arb(2**59), arb(2**28)
_GAMMA: dict[str, Any] = {"trend": 0, "is_special": True, "reach": _EXPONENTS}

# fmt: off
SMOOTH = {
    "exp": Smooth(lambda x: x.exp(), lambda x, y: y, limits=_POSITIVE, reach=_EXPONENTS),
    "expm1": Smooth(lambda x: x.expm1(), lambda x, y: x.call("exp"),
                    limits=(arb(-1), INFINITY), reach=_EXPONENTS),
    "ln": Smooth(lambda x: x.log(), lambda x, y: x**-1, domain=_POSITIVE),
    "log1p": Smooth(lambda x: x.log1p(), lambda x, y: (x + 1) ** -1, domain=(arb(-1), INFINITY)),
    "sin": Smooth(lambda x: x.sin(), lambda x, y: x.call("cos"), 0, limits=_UNIT),
    "cos": Smooth(lambda x: x.cos(), lambda x, y: -x.call("sin"), 0, limits=_UNIT),
    "asin": Smooth(lambda x: x.asin(), lambda x, y: _margin(x) ** -HALF, 1, _UNIT, True),
    "acos": Smooth(lambda x: x.acos(), lambda x, y: -(_margin(x) ** -HALF), -1, _UNIT, True),
    "atan": Smooth(lambda x: x.atan(), lambda x, y: (x**2 + 1) ** -1, has_imaginary_cuts=True),
    "sinh": Smooth(lambda x: x.sinh(), lambda x, y: x.call("cosh"), reach=_EXPONENTS),
    "cosh": Smooth(lambda x: x.cosh(), lambda x, y: x.call("sinh"), 0,
                   limits=(arb(1), INFINITY), reach=_EXPONENTS),
    "tanh": Smooth(lambda x: x.tanh(), lambda x, y: x.call("cosh") ** -2, limits=_UNIT),
    "asinh": Smooth(lambda x: x.asinh(), lambda x, y: (x**2 + 1) ** -HALF,
                    has_imaginary_cuts=True),
    "acosh": Smooth(lambda x: x.acosh(), lambda x, y: (x**2 - 1) ** -HALF, 1,
                    (arb(1), INFINITY), True),
    "atanh": Smooth(lambda x: x.atanh(), lambda x, y: _margin(x) ** -1, 1, _UNIT),
    "erf": Smooth(lambda x: x.erf(), lambda x, y: _bell(x), limits=_UNIT, reach=_TAILS,
                  is_special=True),
    "erfc": Smooth(lambda x: x.erfc(), lambda x, y: -_bell(x), -1, limits=(arb(0), arb(2)),
                   reach=_TAILS, is_special=True),
    "norminv": Smooth(_quantile, _quantile_slope, domain=(arb(0), arb(1)), is_special=True),
    "gamma": Smooth(lambda x: x.gamma(), lambda x, y: y * _calling("digamma", x), **_GAMMA),
    "lgamma": Smooth(lambda x: x.lgamma() if x.real > 0 else _log_of_size(x.gamma()),
                     lambda x, y: _calling("digamma", x), **_GAMMA),
    "digamma": Smooth(lambda x: x.digamma(), lambda x, y: _calling("trigamma", x), **_GAMMA),
    "trigamma": Smooth(_polygamma(1), _no_further_slope, **_GAMMA),
}
# fmt: on
