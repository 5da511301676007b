"""Assertions and worst cases past a branch that the tolerances may change.

The code is run again as one step of the sources, so it takes the branches of each setting.
"""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar

from mexpr.values.calculus.trials import attempt, is_lack
from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, Value
from mexpr.values.quantities.quantity import amount_and_unit, with_unit
from mexpr.values.real.numbers import ZERO
from mexpr.values.tolerances.calls import Run, Substitute, amount_of
from mexpr.values.tolerances.extremes import Descent, NoValue
from mexpr.values.tolerances.graph import Setting, Source, Step, replayed, steps_to
from mexpr.values.tolerances.uncertain import Doubt, Uncertain
from mexpr.values.tolerances.worst import real_amount, with_setting, worst
from mexpr.values.work import Work

_Answer = TypeVar("_Answer")


class UncertainComparison(Fault):
    """A warning."""

    def __init__(self, work: Work, doubt: Doubt) -> None:
        setting = next(filter(None, doubt.orders.values()), None)
        complaint = "compares the nominal values, but its tolerances could change the answer"
        if setting:
            complaint += f", as they do {with_setting(work, setting)}"
        super().__init__("uncertain-comparison", complaint)


class _NewSource(Exception):
    """A branch has led to a source that was not known to matter."""

    def __init__(self, source: Source) -> None:
        self.source = source


def _substitute(
    work: Work, given: dict[Hashable, Value], missing: Callable[[Source], Value]
) -> Substitute:
    def value_of(step: Step) -> Value:
        steps = steps_to(work, step, lambda each: each.key in given)
        for each in steps:
            if each.source and each.source not in given:
                given[each.source] = missing(each.source)
        return replayed(work, steps, given)

    return value_of


def _discover(source: Source) -> Value:
    raise _NewSource(source)


def _over_sources(work: Work, run: Run, use: Callable[[Step | None], _Answer]) -> _Answer:
    """Gives `use` the run as one step, or None if it depends on no tolerance."""
    found: dict[Hashable, Value] = {}
    run(work, _substitute(work, found, lambda _: ZERO))
    sources = [each for each in found if isinstance(each, Source)]

    def compute(work: Work, *settings: Value) -> Value:
        return run(work, _substitute(work, dict(zip(sources, settings, strict=True)), _discover))

    operation = Operation("rerun", compute, takes_any=True)
    while True:
        leaves = [Uncertain(ZERO, None, source=each) for each in sources]
        try:
            return use(
                Uncertain(ZERO, operation, leaves, dict.fromkeys(leaves, ZERO)) if leaves else None
            )
        except _NewSource as new:
            sources.append(new.source)


def worst_over_branches(work: Work, value: Value, rerun: Run) -> Value:
    real_amount(value)

    def amount(work: Work, substitute: Substitute) -> Value:
        found, unit = amount_and_unit(rerun(work, substitute))
        found = substitute(found) if isinstance(found, Step) else found
        return amount_of(work, with_unit(found, unit), amount_and_unit(value)[1])

    return _over_sources(work, amount, partial(worst, work, value))


def refute(work: Work, assertion: Run) -> None:
    """Raises if the assertion fails at a setting that is known to change a comparison."""
    for doubt in work.doubts:
        for setting in filter(None, doubt.orders.values()):
            _assert_at(work, assertion, setting)


def _assert_at(work: Work, assertion: Run, setting: Setting) -> None:
    substitute = _substitute(work, {**setting}, lambda _: ZERO)  # type: ignore[dict-item]
    answer = attempt(work, partial(assertion, work), substitute)
    if isinstance(answer, Fault) and is_lack(answer):
        where = with_setting(work, setting)
        failure = answer.complaint if answer.code == "assertion-failed" else "has no value"
        raise Fault("assertion-failed", f"holds at the nominal values, but {where} it {failure}")


def prove(work: Work, assertion: Run) -> None:
    """Raises unless the assertion holds at every setting: a failure counts as a lack of value."""

    def search(step: Step | None) -> None:
        last_step = work.steps + work.steps_left // 2
        try:
            descent = step and Descent(work, step, 1)
            while descent and not descent.is_done:
                if not descent.advance(last_step):
                    complaint = (
                        "holds at the nominal values, but is not proven over all its tolerances"
                    )
                    raise Fault("assertion-failed", complaint)
        except NoValue as gap:
            _assert_at(work, assertion, gap.setting)
            raise

    def passes(work: Work, substitute: Substitute) -> Value:
        assertion(work, substitute)
        return ZERO

    _over_sources(work, passes, search)
