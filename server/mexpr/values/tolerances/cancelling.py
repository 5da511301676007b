"""Finds the sources that cancel out of a value, as `R` does in `V / R * R`.

The value is written as a ratio of polynomials in lowest terms. Whatever is not rational, be it a
step or a constant, is a symbol of its own.
"""

from collections.abc import Hashable
from typing import Any, NamedTuple

from flint import fmpq, fmpq_mpoly_ctx

from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.tolerances.bounds import SPREAD
from mexpr.values.tolerances.graph import Source, Step, sources_of
from mexpr.values.work import Work

_MOST_STEPS, _MOST_TERMS, _MOST_DEGREE, _MOST_BITS = 300, 60, 8, 256


class _Ratio(NamedTuple):
    above: Any
    below: Any


def cancelled_sources(work: Work, steps: list[Step]) -> list[Source]:
    """Those that the last step does not depend on, wherever it has a value."""
    if len(steps) > _MOST_STEPS:
        return []
    algebra = _Algebra(work, sum(1 + len(each.operands) for each in steps) + 1)
    for step in steps:
        algebra.add(step)
    needed: set[Hashable] = set()
    stack = [steps[-1]]
    while stack:
        for step in algebra.symbols_in(stack.pop()):
            if step.key not in needed:
                needed.add(step.key)
                stack += step.partials
    return [each for each in sources_of(steps) if each not in needed]


class _Algebra:
    def __init__(self, work: Work, most_symbols: int) -> None:
        self._work = work
        self._ring = fmpq_mpoly_ctx.get(("x", most_symbols), "lex")
        self._one = self._ring.constant(1)
        self._symbols: dict[Hashable, int] = {}
        self._steps: dict[int, Step] = {}
        self._ratios: dict[Hashable, _Ratio] = {}

    def add(self, step: Step) -> None:
        self._work.spend(200)
        if found := self._rational(step):
            common = found.above.gcd(found.below)
            found = _Ratio(found.above / common, found.below / common)
        if not found or any(
            len(each) > _MOST_TERMS or each.total_degree() > _MOST_TERMS for each in found
        ):
            found = self._symbol(step.key)
            self._steps[self._symbols[step.key]] = step
        self._ratios[step.key] = found

    def symbols_in(self, step: Step) -> list[Step]:
        above, below = (each.degrees() for each in self._ratios[step.key])
        return [each for at, each in self._steps.items() if above[at] > 0 or below[at] > 0]

    def _symbol(self, key: Hashable) -> _Ratio:
        return _Ratio(self._ring.gen(self._symbols.setdefault(key, len(self._symbols))), self._one)

    def _of(self, operand: Real | Step) -> _Ratio:
        if isinstance(operand, Step):
            return self._ratios[operand.key]
        parts = split_pi(operand)
        if parts is None or parts[0].height_bits() > _MOST_BITS:
            # Two balls that look alike need not be one number.
            return self._symbol(id(operand))
        above, below = _raised(self._symbol("π"), parts[1])
        return _Ratio(above * parts[0], below)

    def _rational(self, step: Step) -> _Ratio | None:
        name = step.operation.name if step.operation else ""
        if name == "^":
            exponent = step.operands[1]
            if not isinstance(exponent, fmpq) or exponent.q > 1 or abs(exponent) > _MOST_DEGREE:
                return None
            base, power = self._of(step.operands[0]), int(exponent.p)
            is_short = max(map(len, base)) ** abs(power) <= _MOST_TERMS**2
            return _raised(base, power) if is_short else None
        if name not in ("+", "-", "*", "/", "negate", SPREAD.name):
            return None
        (a, b), *others = map(self._of, step.operands)
        if not others:
            return _Ratio(-a, b)
        c, d = others[0]
        if name == SPREAD.name:
            c = c * others[1].above
        if name in ("*", "/"):
            return _Ratio(a * c, b * d) if name == "*" else _Ratio(a * d, b * c)
        return _Ratio(a * d - c * b if name == "-" else a * d + c * b, b * d)


def _raised(base: _Ratio, exponent: int) -> _Ratio:
    above, below = base if exponent >= 0 else base[::-1]
    return _Ratio(above ** abs(exponent), below ** abs(exponent))
