"""Whether a first-order uncertainty misleads, as that of `(0 ± 1)^2` does.

The value is computed one standard uncertainty away in a few directions, and compared with its
tangent. This only decides on a warning, so it proves nothing and gives up where it takes long.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from contextlib import suppress

from flint import arb, fmpq

from mexpr.values.calculus.trials import attempt, is_lack
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.real.arithmetic import add, multiply
from mexpr.values.real.numbers import Real
from mexpr.values.tolerances.bounds import SPREAD
from mexpr.values.tolerances.graph import Source, Step, gradient_of, replayed, steps_to, variance_of
from mexpr.values.work import MAX_STEPS, Work

# How far the tangent may be off, as a share of the uncertainty.
_MOST_ERROR = 0.5
_MOST_AXES = 12
_FINENESS = 2**16


class FirstOrderMisleads(Fault):
    """A warning."""

    def __init__(self) -> None:
        complaint = "is far from linear within its tolerances, so its uncertainty misleads"
        super().__init__("nonlinear-uncertainty", f"{complaint}. `worst` gives its true range")


def misleads(work: Work, values: Iterable[Step]) -> bool:
    """Earlier results count as linear, so that a warning is not repeated down the sheet."""
    own = work.beside(MAX_STEPS // 10)
    with suppress(Fault):
        return any(_misleads(own, each) for each in values if not each.is_checked)
    return False


def _misleads(work: Work, value: Step) -> bool:
    steps = steps_to(work, value, lambda each: each.is_checked)
    inputs = [each for each in steps if each.is_checked or each.source]
    if all(each.is_checked or _is_linear(each) for each in steps):
        return False
    allowed = abs(arb(variance_of(work, value))).upper().sqrt() * _MOST_ERROR
    for direction in _directions(work, value, inputs):
        for way in (1, -1):
            setting = {source: way * share for source, share in direction.items()}
            moved: dict[Hashable, Value] = {
                each.key: _on_tangent(work, each, setting) for each in inputs
            }
            found = attempt(work, lambda values: replayed(work, steps, values), moved)
            if is_lack(found):
                return True
            tangent = _on_tangent(work, value, setting)
            if isinstance(found, fmpq | arb) and abs(arb(found) - tangent) > allowed:
                return True
    return False


def _is_linear(step: Step) -> bool:
    if step.operation is None or step.operation.name in ("+", "-", "negate"):
        return True
    first, *others = (isinstance(each, Step) for each in step.operands)
    if step.operation is SPREAD or step.operation.name == "/":
        return not others[0]
    return step.operation.name == "*" and not (first and others[0])


def _directions(work: Work, value: Step, inputs: list[Step]) -> Iterator[dict[Source, fmpq]]:
    """Of length 1: where the value rises most, where each input does, and all sources at once."""
    gradients = [gradient_of(work, each) for each in (value, *inputs[:_MOST_AXES])]
    gradients.append(dict.fromkeys(gradients[0], fmpq(1)))
    for gradient in gradients:
        work.spend(10 * len(gradient))
        length = sum((arb(each).mid() ** 2 for each in gradient.values()), arb(0)).sqrt()
        if length > 0:
            yield {
                source: fmpq(round(float(arb(slope).mid() / length) * _FINENESS), _FINENESS)
                for source, slope in gradient.items()
            }


def _on_tangent(work: Work, step: Step, setting: Mapping[Source, fmpq]) -> Real:
    value, gradient = step.nominal, gradient_of(work, step)
    for source in gradient.keys() & setting.keys():
        work.spend(6)
        value = add(work, value, multiply(work, gradient[source], setting[source]))
    return value
