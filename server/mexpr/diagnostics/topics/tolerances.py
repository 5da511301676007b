"""Tolerances: where one cannot stand, what may be meant as one, and where first order misleads."""

from collections.abc import Iterator
from dataclasses import replace

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, reading, two_readings
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.name_errors import ToleranceInFunction
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Binary, Group, Measure, Number, Prefix, Scaled, Statement
from mexpr.syntax.tree_queries import is_operation, unsigned
from mexpr.values.faults import Fault


@Rule(
    looks_at=[ToleranceInFunction],
    code=Code.MISPLACED_TOLERANCE,
    summary="A tolerance stands in a function, whose calls could share it or each have their own.",
    example="f(x) = x ± 1%",
)
def tolerance_in_function(statement: Statement, error: ToleranceInFunction) -> Problem:
    message = (
        f"{quote(statement.source(error.part))} cannot stand in a function. Put the tolerance on "
        "the argument, or on a variable above if all the calls share it."
    )
    return Problem(Code.MISPLACED_TOLERANCE, message, error.start, error.end)


@Rule(
    looks_at=[(Binary, "+")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="`+-` adds a negative number, and may be meant as `±`.",
    example="3 m +- 2 cm",
    mended="3 m ± 2 cm",
    is_warning=True,
)
def plus_minus(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        minus = node.right.start
        if context.normal[minus - 1 : minus + 1] == "+-":
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_TOLERANCE,
                "is read as a subtraction. For a tolerance, write `±` or `+/-`.",
                write_a_tolerance=[Edit(minus - 1, minus + 1, "±")],
                subtract=[Edit(minus - 1, minus + 1, "-")],
            )


@Rule(
    looks_at=[(Binary, "±")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A `±` before a root, in a numerator, may stand for the two solutions of a quadratic.",
    example="(5 ± sqrt(9)) / 2",
    mended="(5 + sqrt(9)) / 2",
    is_warning=True,
)
def two_roots(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        root, group = node.right, context.parents.get(node)
        is_root = context.builtin_name(root) == "sqrt" or (
            isinstance(root, Prefix) and root.operator == "√"
        )
        whole = context.parents.get(group) if isinstance(group, Group) else None
        if is_root and whole and is_operation(whole, "/") and whole.children[0] is group:
            between = (node.left.end, root.start)
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_TOLERANCE,
                "is read as a value with a tolerance. For one of two solutions, choose a sign.",
                add=[Edit(*between, " + ")],
                subtract=[Edit(*between, " - ")],
            )


@Rule(
    looks_at=[(Binary, "±")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A scale word after a tolerance belongs to the tolerance alone.",
    example="4.7 ± 0.1k",
    mended="4.7k ± 0.1k",
    is_warning=True,
)
def scaled_tolerance(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        centre, width = unsigned(node.left), node.right
        scaled = width.amount if isinstance(width, Measure) else width
        if isinstance(centre, Number) and isinstance(scaled, Scaled) and _is_less(centre, scaled):
            scale = context.statement.text[scaled.operand.end : scaled.end]
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_TOLERANCE,
                f"has `{scale.strip()}` on its tolerance alone, which is then over its value.",
                scale_both=[insert(centre.end, scale)],
                scale_the_tolerance=[insert(width.start, "("), insert(width.end, ")")],
            )


def _is_less(number: Number, scaled: Scaled) -> bool:
    texts = (number.text, scaled.operand.text if isinstance(scaled.operand, Number) else "")
    if not all(each.replace(".", "").isdecimal() for each in texts):
        return False
    return float(texts[0]) < float(texts[1]) * 10.0**scaled.power_of_ten


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A percentage on a percentage may be percentage points, or a share of the value.",
    example="5% ± 1%",
    mended="between(5% - 1%, 5% + 1%)",
    is_warning=True,
)
def two_percentages(owner: Result, problem: FaultProblem) -> Problem:
    statement, node = (problem.function or owner).statement, problem.node
    centre, width = map(statement.source, node.children)
    whole = centre if node.children[0].power > SUM else f"({centre})"
    readings = {
        "take percentage points": f"between({centre} - {width}, {centre} + {width})",
        "take a share of the value": f"{whole} * (1 ± {width})",
    }
    fixes = (
        reading(statement, node, label, Edit(node.start, node.end, text))
        for label, text in readings.items()
    )
    return replace(problem, fixes=tuple(fixes))


NONLINEAR_UNCERTAINTY = Rule(
    code=Code.NONLINEAR_UNCERTAINTY,
    summary="A formula is far from linear within its tolerances. `worst` gives its true range.",
    example="(0 ± 1)^2",
    is_warning=True,
)
UNCERTAIN_COMPARISON = Rule(
    code=Code.UNCERTAIN_COMPARISON,
    summary="A comparison takes the nominal values, and the tolerances could change its answer.",
    example="5 ± 1 < 5.5",
    is_warning=True,
)
