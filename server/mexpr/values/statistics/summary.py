"""The figures that a hover gives for a list."""

from mexpr.values import kinds
from mexpr.values.faults import Fault
from mexpr.values.forms import with_form
from mexpr.values.lists import List
from mexpr.values.operands import Operand
from mexpr.values.real import aggregates
from mexpr.values.shown import Shown
from mexpr.values.statistics.samples import sample_of
from mexpr.values.style import Style
from mexpr.values.work import MAX_STEPS, Pause, Work, precisions_for

_STEPS_PER_ITEM = 20


def summary_of(source: List, style: Style, pause: Pause | None) -> dict[str, Shown]:
    """The least, the mean and the greatest, as far as the items as they stand prove them."""
    count, figures = len(source.items), dict[str, Shown]()
    work = Work(pause, MAX_STEPS + _STEPS_PER_ITEM * count)
    work.restart(precisions_for(style.digits)[0])
    try:
        sample = sample_of(work, source.items)
        if not (reals := sample.reals):
            return {}
        least, greatest = aggregates.in_order(work, reals, (0, count - 1))
        mean = (Operand(work, aggregates.total(work, reals)) / count).value
    except Fault:
        return {}
    form = source.common_form
    for name, amount in (("least", least), ("mean", mean), ("greatest", greatest)):
        try:
            figures[name] = kinds.display(work, with_form(sample.point(amount), form), style)
        except Fault:
            continue
    return figures
