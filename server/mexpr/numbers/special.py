"""The gamma and error functions."""

from flint import arb, fmpq

from mexpr.numbers.arithmetic import subtract
from mexpr.numbers.decisions import integer_in
from mexpr.numbers.display import mention
from mexpr.numbers.integers import factorial
from mexpr.numbers.powers import as_exponent
from mexpr.numbers.values import (
    MAX_DECIMAL_EXPONENT,
    ONE,
    DomainError,
    Real,
    from_ball,
    out_of_range,
)
from mexpr.numbers.work import Work


def _refuse_pole(work: Work, name: str, number: Real) -> None:
    if not work.ball(number) > 0 and integer_in(work, number) is not None:
        raise DomainError(f"`{name}` has a pole at {mention(work, number)}.")


def gamma(work: Work, number: Real) -> Real:
    _refuse_pole(work, "gamma", number)
    if isinstance(number, fmpq) and number.q == 1:
        return factorial(work, number - 1)
    ball = work.special(number)
    if abs(ball) > MAX_DECIMAL_EXPONENT:
        raise out_of_range(is_tiny=ball < 0)
    return from_ball(ball.gamma())


def lgamma(work: Work, number: Real) -> Real:
    _refuse_pole(work, "lgamma", number)
    ball = work.special(number)
    if ball > 0:
        return from_ball(ball.lgamma())
    reflected = work.ball(subtract(work, ONE, number)).lgamma()
    return from_ball((arb.pi() / abs(ball.sin_pi())).log() - reflected)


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
    return from_ball(ball.erfc())
