"""What to offer after `->`: the units of the right dimension, each with the converted value."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, product
from typing import NamedTuple

from mexpr.evaluation.precision import Probe
from mexpr.evaluation.units import scope_of, unit_of_run
from mexpr.ide.cursor import Cursor, left_open
from mexpr.sheet.contexts import CellContext
from mexpr.syntax.tokens import CLOSER_OF
from mexpr.syntax.tree import Conversion, Factor
from mexpr.syntax.tree_queries import walk
from mexpr.values.display_forms import FORMS, operation_for_form
from mexpr.values.faults import Fault
from mexpr.values.forms import bare
from mexpr.values.kinds import Value, apply, display, magnitude_of
from mexpr.values.lists import List
from mexpr.values.quantities.alternatives import families_for, shown_in, useful_units
from mexpr.values.quantities.quantity import Quantity, amount_and_unit
from mexpr.values.shown import Shown
from mexpr.values.style import Style
from mexpr.values.units.lookup import rows, spellings
from mexpr.values.units.scope import UnitScope
from mexpr.values.units.unit import PLAIN, Unit
from mexpr.values.work import Postponed, Work, step_budget

_MOST_UNITS = 40
_PRECISIONS = ("3 digits", "2 decimals")
_MOST_TOKENS = 2_000
_WITH_POWERS = ("m", "mm", "cm", "km", "in", "ft", "s")
_MAY_BE_TARGET = re.compile(r"(?:->|→|\s(?:to|in)\s)[^,;=]{0,40}$")
# Stands in for the word being typed, so that the statement can be read.
_ANY_UNIT = "sr"


class Conversions(NamedTuple):
    # What an offer replaces: the unit as far as it is written without a space, such as `km/`.
    typed: str
    # One spelling of each unit, with the value in that unit, best first.
    offers: list[tuple[str, str]]


def conversions(cursor: Cursor, prefix: str, style: Style) -> Conversions | None:
    """None unless a known value is converted here, and some unit fits."""
    statement, start = cursor.statement, cursor.offset - len(prefix)
    before = statement.text[:start].ljust(start)
    if statement.token_count > _MOST_TOKENS or not _MAY_BE_TARGET.search(before[-50:]):
        return None
    place = CellContext(cursor.sheet, cursor.cell)
    closers = [CLOSER_OF[each.text] for each in left_open(cursor.tokens_before(len(prefix)))]
    owner = place.bound(place.read(before + _ANY_UNIT + "".join(reversed(closers))))
    nodes = (node for node in walk(owner.statement.body) if isinstance(node, Conversion))
    node = next((each for each in nodes if each.end >= start + len(_ANY_UNIT)), None)
    if node is None or not node.targets:
        return None
    typed = re.split(r"\s", before[node.targets[-1].start :])[-1] + prefix
    probe = Probe(owner, place.digits, step_budget())
    try:
        value, lead = probe.outcome(node.operand).value, ""
        if isinstance(value, List) and value.items:
            value, lead = value.items[0], "first item "
        if value is None or magnitude_of(value) is None:
            return None
        found = _converted(probe.work, value, scope_of(owner), node, typed, prefix, style)
        offers = [(name, lead + shown.with_sign) for name, shown in islice(found, _MOST_UNITS)]
        return Conversions(typed, offers) if offers else None
    except Postponed:
        return None


def _converted(
    work: Work,
    value: Value,
    scope: UnitScope,
    node: Conversion,
    typed: str,
    prefix: str,
    style: Style,
) -> Iterator[tuple[str, Shown]]:
    factors = node.targets[-1].factors
    is_alone = len(node.targets) == 1 == len(factors)
    source = amount_and_unit(value)[1]
    if is_alone and source is PLAIN:
        yield from _in_forms(work, value, [*FORMS, *_PRECISIONS], typed, style)
    usual = _usual_units(value, scope) if is_alone else ()
    lead = typed.removesuffix(prefix)
    spelt = ((lead + name, unit) for name, unit in _spelt_units(scope, factors, prefix))
    seen = set()
    # The word as it is typed stands for its unit, rather than another spelling of it.
    for name, unit in sorted((*usual, *spelt), key=lambda each: each[0] != typed):
        fits = scope.rates.common(unit.dimension) == scope.rates.common(source.dimension)
        if fits and unit.text not in seen and name.lower().startswith(typed.lower()):
            seen.add(unit.text)
            if shown := shown_in(work, value, unit, style):
                yield name, shown
    if is_alone and source is not PLAIN:
        yield from _in_forms(work, value, [*_PRECISIONS, "sci", "eng"], typed, style)


def _in_forms(
    work: Work, number: Value, forms: list[str], typed: str, style: Style
) -> Iterator[tuple[str, Shown]]:
    for form in (each for each in forms if each.startswith(typed)):
        try:
            yield form, display(work, apply(work, operation_for_form(form), number), style)
        except Fault:
            continue


def _usual_units(value: Value, scope: UnitScope) -> list[tuple[str, Unit]]:
    if not isinstance(value := bare(value), Quantity):
        return []
    others = (unit for family in families_for(value.unit, scope.rates) for unit in family)
    units = (*useful_units(value, scope.rates), *others)
    return [(unit.text, unit) for unit in units if unit is not PLAIN]


def _spelt_units(
    scope: UnitScope, factors: tuple[Factor, ...], prefix: str
) -> Iterator[tuple[str, Unit]]:
    """The run as far as it is written, with each name in its last place."""
    names = [*scope.units, *("deg" if row.symbols[0] == "°" else row.symbols[0] for row in rows())]
    if prefix:
        names += (*scope.names(), *spellings())
    last = factors[-1]
    for name, power in (*product(names, [1]), *product(_WITH_POWERS, [2, 3])):
        if name.lower().startswith(prefix.lower()):
            factor = Factor(last.start, last.end, name, last.exponent * power)
            with suppress(Fault):
                unit = unit_of_run(scope, (*factors[:-1], factor))
                # `cm rad` has the dimension of `cm`, and nobody wants it unasked.
                if prefix or len(factors) == 1 or unit_of_run(scope, (factor,)).dimension:
                    yield (name if power == 1 else f"{name}^{power}"), unit
