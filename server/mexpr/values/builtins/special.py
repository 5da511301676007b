"""The gamma and error functions."""

from flint import arb, fmpq, fmpz

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.integers import factorial
from mexpr.values.builtins.powers import as_exponent
from mexpr.values.faults import DomainError, out_of_range
from mexpr.values.kinds import mention
from mexpr.values.real.arithmetic import subtract
from mexpr.values.real.decisions import integer_in
from mexpr.values.real.numbers import HALF, MAX_DECIMAL_EXPONENT, ONE, TWO, Real, from_ball
from mexpr.values.work import Work


def _refuse_pole(work: Work, number: Real) -> None:
    if not work.ball(number) > 0 and integer_in(work, number) is not None:
        raise DomainError(f"has a pole at {mention(work, number)}")


def _reflection(work: Work, number: Real) -> tuple[arb, arb]:
    """`pi / sin(pi x)` and `1 - x`. The first is `gamma(x) * gamma(1 - x)`."""
    # Taking off the nearest integer first keeps the digits of a rational that is close to a pole.
    nearest = (number + HALF).floor() if isinstance(number, fmpq) else fmpz(0)
    sine = work.elementary(subtract(work, number, fmpq(nearest))).sin_pi()
    return arb.pi() / (-sine if nearest % 2 else sine), work.special(subtract(work, ONE, number))


def gamma(work: Work, number: Real) -> Real:
    _refuse_pole(work, number)
    if isinstance(number, fmpq) and number.q == 1:
        return factorial(work, number - 1)
    ball = work.ball(number)
    if abs(ball) > MAX_DECIMAL_EXPONENT:
        raise out_of_range(is_tiny=ball < 0)
    if ball > 0:
        return from_ball(work.special(ball).gamma())
    product, mirrored = _reflection(work, number)
    return from_ball(product / mirrored.gamma())


def lgamma(work: Work, number: Real) -> Real:
    _refuse_pole(work, number)
    ball = work.ball(number)
    if not ball > 0:
        product, mirrored = _reflection(work, number)
        return from_ball(abs(product).log() - mirrored.lgamma())
    for zero in (ONE, TWO):
        if isinstance(number, fmpq) and not ball.is_exact() and ball.overlaps(arb(zero)):
            # Rounding hides the distance from this zero, so go by the slope in between.
            return from_ball(work.ball(subtract(work, number, zero)) * work.special(ball).digamma())
    return from_ball(work.special(ball).lgamma())


def _tail(work: Work) -> arb:
    """Holds `erfc(x)` for every `x` over the precision, where flint's own work has no bound."""
    return arb(0, (1, -work.precision))


def erf(work: Work, number: Real) -> Real:
    ball = work.special(number)
    if abs(ball) > work.precision:
        return ball.sgn() + _tail(work)
    return from_ball(ball.erf())


def erfc(work: Work, number: Real) -> Real:
    ball = work.special(number)
    if ball < -work.precision:
        return 2 + _tail(work)
    as_exponent(work, -ball * ball)
    if ball > 16:
        # Here flint must make up for the cancellation in `1 - erf(x)`.
        work.spend(2 * work.special_cost)
    return from_ball(ball.erfc())


# fmt: off
BUILTINS = [
    Builtin("gamma(x)", "The gamma function: `(x - 1)!` for whole numbers.", "gamma(0.5)",
            gamma),
    Builtin("lgamma(x)", "`ln(abs(gamma(x)))`.", "lgamma(100)", lgamma),
    Builtin("erf(x)", "The error function.", "erf(1)", erf),
    Builtin("erfc(x)", "`1 - erf(x)`.", "erfc(5)", erfc),
]
# fmt: on
