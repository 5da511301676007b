"""Proves a root at which a formula touches 0 without a change of sign, as `(x^2 - 2)^2` does.

It finds another function that does change its sign there, and whose roots are the formula's too.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from flint import arb, fmpq, fmpq_poly

from mexpr.values.calculus.domains import polynomial
from mexpr.values.calculus.domains.abstract import Entangled
from mexpr.values.calculus.domains.composites import is_nil
from mexpr.values.calculus.domains.interval import Interval
from mexpr.values.calculus.domains.polynomial import Piece, Polynomial
from mexpr.values.calculus.domains.traced import Trace, Traced
from mexpr.values.calculus.refining import Bracket
from mexpr.values.calculus.trials import Function, attempt, value_at
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.work import OutOfSteps, Work

_MOST_BITS_TO_FACTOR = 20_000


def touching_root(work: Work, function: Function, low: fmpq, high: fmpq) -> Real | None:
    for find in (_vanishing_steps, _without_repeated_factors):
        for simpler in find(work, function, low, high):
            first, last = (value_at(work, simpler, each) for each in (low, high))
            if isinstance(first, Fault) or isinstance(last, Fault):
                continue
            if first < 0 < last or last < 0 < first:
                return Bracket(work, simpler, low, high, first, last).root()
    return None


def _run(work: Work, function: Function, abstract: Value) -> Value | Fault | None:
    """Not every formula takes every abstract value, and that is no mistake of the user's."""
    try:
        return attempt(work, function, abstract)
    except OutOfSteps:
        raise
    except (Fault, Entangled):
        return None


def _vanishing_steps(work: Work, function: Function, low: fmpq, high: fmpq) -> Iterator[Function]:
    trace = Trace()
    unknown = Traced(work, Interval(arb(low).lower(), arb(high).upper(), trace), trace)
    last = _run(work, function, unknown)
    if not isinstance(last, Traced):
        return
    # As `sqrt(u)` is, where `u` changes its sign. They must have values at the root itself.
    doubtful = [each for each in trace.steps if each.values is None]
    for cause, level in last.levels.items():
        if is_nil(level) and all(cause in each.levels for each in doubtful):
            yield partial(trace.replay, work, cause)


def _without_repeated_factors(
    work: Work, function: Function, low: fmpq, high: fmpq
) -> Iterator[Callable[[Any], Real]]:
    piece = Piece(low, high)
    found = _run(work, function, Polynomial((ZERO, ONE), piece))
    if not isinstance(found, Polynomial) or found.trial is not piece or piece.end is not high:
        return
    exact = [each for each in found.coefficients if isinstance(each, fmpq)]
    if len(exact) == len(found.coefficients) and found.bits < _MOST_BITS_TO_FACTOR:
        work.spend(100 + found.bits // 10)
        whole = fmpq_poly(exact)
        simple = whole // whole.gcd(whole.derivative())
        yield partial(polynomial.value_at, work, simple.coeffs())
