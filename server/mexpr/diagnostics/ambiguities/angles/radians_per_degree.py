"""`5 N m/deg * 2 rad`: radians are a plain number, so the degrees below the slash stay."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, reading, unit_text
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Measure
from mexpr.syntax.tree_queries import is_operation

_RADIANS = deferred(r"[mμµun]?rad|radians?")
_PER_ANGLE = deferred(r"/(°|rev|turn|arcmin|arcsec)\Z")


def _check(subject: Subject) -> Iterator[Problem]:
    per_angle = _PER_ANGLE.search(unit_text(subject.result.value))
    if not per_angle:
        return
    unit = per_angle[1].replace("°", "deg")
    for node in subject.nodes:
        if not isinstance(node, Measure) or len(node.factors) != 1:
            continue
        if _RADIANS.fullmatch(node.factors[0].name) and is_operation(
            subject.parents.get(node, node), "*"
        ):
            written = quote(subject.statement.source(node))
            message = f"{written} is a plain number, so the result is still per {quote(unit)}."
            edits = insert(node.start, "("), insert(node.end, f" -> {unit})")
            fix = reading(subject.statement, node, "cancel the angle", *edits)
            yield Problem(RULE.code, message, node.start, node.end, (fix,))


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="Radians multiply an amount per degree or per turn, and do not cancel that angle.",
    example="5 N m/deg * 2 rad",
    mended="5 N m/deg * (2 rad -> deg)",
    is_warning=True,
    check=_check,
)
