"""`$20 hr` and `5 M€`: money times a unit, where a price or a scale was meant."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, reading
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Factor, Measure

_SIGNS = ("$", "€", "£")
_SCALES = {"K": "thousand", "m": "million", "M": "million", "mm": "million"}
_SCALES |= {"B": "billion", "T": "trillion"}


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for node in subject.nodes:
        if not isinstance(node, Measure) or [each.exponent for each in node.factors] != [1, 1]:
            continue
        units = [each for each in node.factors if each.name not in _SIGNS]
        if len(units) != 1 or re.search("[*·]|[A-Z]{3}", statement.source(node)):
            continue
        readings = _readings(statement.text, node, units[0]).items()
        if fixes := tuple(reading(statement, node, *each) for each in readings):
            written, unit = quote(statement.source(node)), quote(units[0].name)
            message = f"{written} is read as money times the unit {unit}."
            yield Problem(RULE.code, message, node.start, node.end, fixes)


def _readings(text: str, measure: Measure, unit: Factor) -> dict[str, Edit]:
    start, scale = len(text[: unit.start].rstrip()), _SCALES.get(unit.name)
    first, last = measure.factors
    if unit is first:
        return {"a scale": Edit(start, last.start, f" {scale} ")} if scale else {}
    is_scale = scale and first.start == measure.start
    as_scale = {"a scale": Edit(start, unit.end, f" {scale}")} if is_scale else {}
    return as_scale | {"a price": Edit(start, unit.start, "/")}


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="A unit beside money multiplies it, where a price or a scale is likelier.",
    example="$20 hr",
    mended="$20/hr",
    is_warning=True,
    check=_check,
)
