"""`3000 rpm * 2 min`, `1 / 3000 rpm` and `50 Hz * 1 s -> rev`: each is off by 2π from a count."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings, unit_text
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tree import Binary, Conversion, Number
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.real.pi_multiples import PiMultiple


def _check(subject: Subject) -> Iterator[Problem]:
    statement, body = subject.statement, subject.statement.body
    conversion = body if isinstance(body, Conversion) else None
    formula = ungrouped(conversion.operand if conversion else body)
    if not isinstance(formula, Binary) or formula.operator not in ("*", "/", ""):
        return
    left, right, whole = (unit_text(subject.value(each)) for each in (*formula.children, formula))
    if formula.operator == "/":
        if right == "rpm" and isinstance(formula.left, Number) and formula.left.text == "1":
            yield two_readings(
                statement,
                formula,
                RULE.code,
                "is the time of one radian, since `rpm` is 2π rad/min.",
                one_turn=[insert(formula.left.end, " rev")],
                one_radian=[insert(formula.left.end, " rad")],
            )
    elif "rpm" in (left, right) and whole == "" and not conversion and not statement.targets:
        yield two_readings(
            statement,
            body,
            RULE.code,
            "counts radians, since `rpm` is 2π rad/min.",
            turns=[insert(body.end, " -> rev")],
            radians=[insert(body.end, " -> rad")],
        )
    elif conversion and whole == "" and any(each.endswith("Hz") for each in (left, right)):
        # A `2 pi` or a `360°` has made an angle of the cycles already.
        if isinstance(subject.value(formula), PiMultiple):
            return
        yield two_readings(
            statement,
            body,
            RULE.code,
            "takes each cycle for one radian, not for one turn.",
            turns=[insert(formula.end, " * 1 rev")],
            radians=[insert(formula.end, " * 1 rad")],
        )


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="Turns or cycles are counted in radians.",
    example="3000 rpm * 2 min",
    mended="3000 rpm * 2 min -> rev",
    is_warning=True,
    check=_check,
)
