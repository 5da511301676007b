"""What to offer after `->`: the units of the right dimension, each with the converted value."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from mexpr.evaluation.precision import Probe
from mexpr.evaluation.units import scope_of, unit_of_run
from mexpr.ide.cursor import Cursor
from mexpr.sheet.places import CellPlace
from mexpr.syntax.tree import Conversion, Factor
from mexpr.syntax.tree_queries import walk
from mexpr.values.display_forms import FORMS
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, apply, magnitude_of, show
from mexpr.values.lists import List
from mexpr.values.quantities.alternatives import families_for, shown_in, useful_units
from mexpr.values.quantities.quantity import Quantity, amount_and_unit
from mexpr.values.shown import Shown
from mexpr.values.units.lookup import rows, spellings
from mexpr.values.units.scope import UnitScope
from mexpr.values.units.unit import PLAIN, Unit
from mexpr.values.work import Postponed, Work, step_budget

_MOST_UNITS = 40
_MOST_TOKENS = 2_000
_MAY_BE_TARGET = re.compile(r"(?:->|→|\s(?:to|in)\s)[^,;=]{0,40}$")
# Stands in for the word being typed, so that the statement can be read.
_ANY_UNIT = "sr"


def conversions(cursor: Cursor, prefix: str, group_digits: bool) -> list[tuple[str, str]] | None:
    """Each spelling with its value, best first. None unless a known value is converted here."""
    statement, start = cursor.statement, cursor.offset - len(prefix)
    before = statement.text[:start].ljust(start)
    if statement.token_count > _MOST_TOKENS or not _MAY_BE_TARGET.search(before[-50:]):
        return None
    place = CellPlace(cursor.sheet, cursor.cell)
    owner = place.bound(place.read(before + _ANY_UNIT + _closers(before)))
    nodes = (node for node in walk(owner.statement.body) if isinstance(node, Conversion))
    node = next((each for each in nodes if each.end >= start + len(_ANY_UNIT)), None)
    if node is None or not node.targets:
        return None
    probe = Probe(owner, place.digits, step_budget())
    try:
        value, lead = probe.outcome(node.operand).value, ""
        if isinstance(value, List) and value.items:
            value, lead = value.items[0], "first item "
        if value is None or magnitude_of(value) is None:
            return None
        found = _converted(probe.work, value, scope_of(owner), node, prefix, place.digits)
        return [
            (name, lead + shown.label(group_digits)) for name, shown in islice(found, _MOST_UNITS)
        ]
    except Postponed:
        return None


def _closers(text: str) -> str:
    closers = []
    for character in text:
        if character in "([":
            closers.append(")" if character == "(" else "]")
        elif character in ")]" and closers:
            closers.pop()
    return "".join(reversed(closers))


def _converted(
    work: Work, value: Value, scope: UnitScope, node: Conversion, prefix: str, digits: int
) -> Iterator[tuple[str, Shown]]:
    factors = node.targets[-1].factors
    is_alone = len(node.targets) == 1 == len(factors)
    source = amount_and_unit(value)[1]
    if is_alone and source is PLAIN:
        yield from _in_forms(work, value, digits)
    seen = set()
    usual = _usual_units(value, scope) if is_alone else ()
    for name, unit in (*usual, *_spelt_units(scope, factors, prefix)):
        fits = scope.rates.common(unit.dimension) == scope.rates.common(source.dimension)
        if fits and name not in seen and name.lower().startswith(prefix.lower()):
            seen.add(name)
            if shown := shown_in(work, value, unit, digits):
                yield name, shown


def _in_forms(work: Work, number: Value, digits: int) -> Iterator[tuple[str, Shown]]:
    for name, operation in FORMS.items():
        try:
            yield name, show(work, apply(work, operation, number), digits)
        except Fault:
            continue


def _usual_units(value: Value, scope: UnitScope) -> list[tuple[str, Unit]]:
    if not isinstance(value, Quantity):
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
        known = (*names, *scope.names(), *spellings())
        names = [name for name in known if name.lower().startswith(prefix.lower())]
    for name in names:
        try:
            yield name, unit_of_run(scope, (*factors[:-1], replace(factors[-1], name=name)))
        except Fault:
            continue
