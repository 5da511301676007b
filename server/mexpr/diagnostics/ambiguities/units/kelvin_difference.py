"""`10 W * 2 K/W -> °C`: a rise of 20 K, converted as if it were a temperature."""

from collections.abc import Iterator

from mexpr.diagnostics.ambiguities.angles.degrees import behind
from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings, unit_text
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Binary, Conversion, Name
from mexpr.syntax.tree_queries import is_operation
from mexpr.values.kinds import rough_float

# A computed temperature is seldom lower than this, and a difference seldom higher.
_COLDEST_KELVINS = 150


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Conversion) or len(node.targets) != 1:
            continue
        written = behind(subject.result, node.operand)[1]
        # A name is left where its definition is too long to be a measurement.
        if not isinstance(written, Binary | Name) or is_operation(written, "+"):
            continue
        before = subject.value(node.operand)
        kelvins = rough_float(before) if unit_text(before) == "K" else None
        if kelvins is None or kelvins >= _COLDEST_KELVINS:
            continue
        if (scale := unit_text(subject.value(node))) in ("°C", "°F"):
            [target] = node.targets
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                f"counts the kelvins from absolute zero. A difference converts to `Δ{scale}`.",
                a_difference=[Edit(target.start, target.end, f"Δ{scale}")],
                a_temperature=[insert(node.operand.end, " -> K")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="A few kelvins that may be a difference are converted as a temperature.",
    example="300 K - 280 K -> °C",
    mended="300 K - 280 K -> Δ°C",
    is_warning=True,
    check=_check,
)
