"""`10 kg * 9.81 -> N`: gravity is there but lacks its unit, so no fix may bring it in again."""

import re
from collections.abc import Iterator
from itertools import islice

from mexpr.diagnostics.ambiguities.angles.degrees import behind
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import insert, mending_at, reading
from mexpr.evaluation.results import Result, Total
from mexpr.syntax.problems import Fix
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Binary, Name, Node, Number
from mexpr.syntax.tree_queries import walk
from mexpr.values.units.dimensions import combined
from mexpr.values.units.standard import named
from mexpr.values.units.unit import Unit

_MOST_DEFINITIONS, _MOST_PARTS = 16, 300
_GRAVITY = re.compile(r"(?P<metric>9\.8(?:0[0-9]*|1)?)|32\.(?:2|17[0-9]*)")


def unit_for_gravity(place: Place, node: Node, units: tuple[Unit, Unit]) -> Fix | None:
    """`units` are those that clash at `node`."""
    missing = combined([(units[0].dimension, 1), (units[1].dimension, -1)])
    if missing not in (combined([(named("gn").dimension, power)]) for power in (1, -1)):
        return None
    for source, written in _factors(place.result, node):
        if isinstance(written, Number) and (found := _GRAVITY.fullmatch(written.text)):
            length, time = ("m" if found["metric"] else "ft"), "s"
            if length in place.names or time in place.names:
                length, time = ("meter" if found["metric"] else "foot"), "second"
            edit = insert(written.end, f" {length}/{time}^2")
            if source is place.result:
                return reading(source.statement, written, "add the unit", edit)
            return mending_at(source, edit)
    return None


def _factors(result: Result, node: Node) -> Iterator[tuple[Result, Node]]:
    """Those of the products in `node`, and in the definitions that it draws on."""
    queue = [(result, node)]
    for owner, formula in islice(queue, _MOST_DEFINITIONS):
        for part in islice(walk(formula), _MOST_PARTS):
            if isinstance(part, Binary) and part.operator in ("*", "/", JUXTAPOSED):
                yield from (behind(owner, each) for each in part.children)
            source = owner.inputs.get(part.name) if isinstance(part, Name) else None
            if source and source.statement.targets and not isinstance(source, Total):
                queue.append((source, source.statement.body))
