"""A call such as `solve` or `integrate` as one step, of the uncertain values that it meets."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeAlias

from flint import arb, fmpq

from mexpr.values.calculus.domains.dual import Dual, Perturbation
from mexpr.values.complex import Complex
from mexpr.values.faults import Fault, MetTolerance
from mexpr.values.forms import bare
from mexpr.values.kinds import Kind, Operation, Rank, Value, noun_of
from mexpr.values.quantities.quantity import amount_and_unit, amount_in, with_unit
from mexpr.values.real.numbers import ONE, Real
from mexpr.values.tolerances.graph import Step
from mexpr.values.tolerances.uncertain import Uncertain
from mexpr.values.units.unit import Unit
from mexpr.values.work import Work

Substitute: TypeAlias = Callable[[Step], Value]
# Computes an expression with what the function gives in place of each uncertain value.
Run: TypeAlias = Callable[[Work, Substitute], Value]


def call_as_step(
    work: Work, call: Callable[[Work, Substitute, Value | None], Value], rerun: Run
) -> Value:
    """`call` is told the nominal result once that is known. `rerun` is kept for other settings."""
    met: dict[Hashable, Step] = {}
    value = call(work, lambda step: met.setdefault(step.key, step).nominal, None)
    nominal, unit = amount_and_unit(value)
    if isinstance(nominal, Complex):
        raise Fault("type-error", "is complex, so it cannot carry a tolerance")
    if not isinstance(nominal, fmpq | arb):
        # It is inside another call, which must be the step.
        raise MetTolerance
    partials: dict[Step, Real] = {}
    for varied in met.values():
        side = Perturbation()
        moving = {varied.key: Dual(varied.nominal, ONE, side)}
        moved = call(work, partial(_or_nominal, moving), value)
        slope = side.parts_of(amount_of(work, moved, unit))[1]
        assert isinstance(slope, fmpq | arb)
        partials[varied] = slope
    operation = Operation("call", partial(_rerun, rerun, list(met), unit), takes_any=True)
    return (
        with_unit(Uncertain(nominal, operation, list(partials), partials), unit) if met else value
    )


def _or_nominal(values: dict[Hashable, Dual], step: Step) -> Value:
    return values.get(step.key, step.nominal)


def _rerun(rerun: Run, keys: list[Hashable], unit: Unit, work: Work, *values: Value) -> Value:
    given = dict(zip(keys, values, strict=True))

    def substitute(step: Step) -> Value:
        if step.key not in given:
            complaint = "takes a branch within its tolerances that has tolerances of its own"
            raise Fault("misplaced-tolerance", complaint)
        return given[step.key]

    return amount_of(work, rerun(work, substitute), unit)


def amount_of(work: Work, value: Value, unit: Unit) -> Value:
    amount = amount_in(work, bare(value), unit)
    if (
        amount is None
        or isinstance(amount, bool)
        or (isinstance(amount, Kind) and amount.rank not in (Rank.UNKNOWN, Rank.UNCERTAIN))
    ):
        raise Fault("type-error", f"becomes {noun_of(value)} within its tolerances")
    return amount
