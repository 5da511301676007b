"""Where a stretch of roots ends, as that of `max(8 - x, 0) == 0` does at 8."""

from flint import arb, fmpq

from mexpr.values.calculus.rationals import NARROWEST, exact_candidates, split_point
from mexpr.values.calculus.trials import Function, enclose, is_lack, value_at
from mexpr.values.faults import Fault
from mexpr.values.real.arithmetic import add
from mexpr.values.real.numbers import Real
from mexpr.values.work import Work

_HAIR = fmpq(1, 2**400)
_ROUNDS_BETWEEN_GUESSES = 16
_MOST_ROUNDS_AT_A_JUMP = 100


def goes_on(work: Work, function: Function, root: Real, toward: fmpq) -> bool:
    """Whether there are more roots right beside this one."""
    step = (toward - arb(root).mid().fmpq()) * _HAIR
    return bool(value_at(work, function, add(work, root, step)) == 0)


def end_of_stretch(work: Work, function: Function, inside: fmpq, outside: fmpq) -> Real | None:
    """The last root on the way from `inside`, which is one, to `outside`.

    None if the formula jumps there, and the place of the jump is not proven to be a root itself.
    """
    for rounds in range(1, 2 * work.precision):
        low, high = sorted((inside, outside))
        is_narrow = (high - low) * 2 ** (work.precision - 8) < max(-low, high, NARROWEST)
        if is_narrow or rounds % _ROUNDS_BETWEEN_GUESSES == 0:
            for place in (inside, *exact_candidates(low, high)):
                is_root = value_at(work, function, place) == 0
                if is_root and _is_off(
                    value_at(work, function, _beside(work, place, inside, outside))
                ):
                    return place
            if rounds > _MOST_ROUNDS_AT_A_JUMP and _may_jump(work, function, low, high):
                return None
        work.spend(30 + 20 * work.product_cost)
        middle = split_point(low, high)
        value = value_at(work, function, middle)
        if is_narrow or not (value == 0 or _is_off(value)):
            break
        inside, outside = (middle, outside) if value == 0 else (inside, middle)
    return None if _may_jump(work, function, low, high) else arb(low).union(arb(high))


def _beside(work: Work, place: Real, inside: fmpq, outside: fmpq) -> Real:
    """A hair further out; or as near as the precision can tell, if that is irrational."""
    if isinstance(place, fmpq):
        return place + (outside - inside) * _HAIR
    return (
        (place * (1 + arb((1 if (outside > inside) == (place > 0) else -1, 16 - work.precision))))
        .mid()
        .fmpq()
    )


def _is_off(value: Real | Fault) -> bool:
    return is_lack(value) if isinstance(value, Fault) else bool(value < 0 or value > 0)


def _may_jump(work: Work, function: Function, low: fmpq, high: fmpq) -> bool:
    return enclose(work, function, arb(low).lower(), arb(high).upper()).may_jump
