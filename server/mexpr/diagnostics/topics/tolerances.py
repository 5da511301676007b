"""Tolerances: where one cannot stand, what may be meant as one, and where first order misleads."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mexpr.diagnostics.context import Context, Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, reading, two_readings
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.name_errors import ToleranceInFunction
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Binary, Call, Group, Measure, Node, Number, Prefix, Scaled, Statement
from mexpr.syntax.tree_queries import is_operation, unsigned
from mexpr.values import kinds
from mexpr.values.faults import Fault

_EXPONENT = r"e([-+])(\d+)"
_BRACKETED_WITH_EXPONENT = r"\([\d. -]+(?:±|\+/-)[\d. ]+\)([eE][-+]?\d+)"
_SCALED_END = r"\([$€£]?(\d+\.?\d*)[,;] *[$€£]?(\d+\.?\d*)( ?(?:[%°kM]|thousand|[mb]illion))\)"
_UNEQUAL = r"(?<![\w.])(\d[\d.]*)( ?[^\W\d]+|) \+(\d[\d.]*) ?/ ?-(\d[\d.]*)"
# Alone, `0.002e-19` would be written `2e-22`.
_SCALED_WIDTH = r"(0\.\d+)e[-+]?\d|([\d.]+) *\* *10(?:\^|\*\*|[⁻⁰¹²³⁴-⁹])"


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


@Rule(
    looks_at=[(Call, "between")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A scale, `%` or `°` after the second end of `between` belongs to that end alone.",
    example="between(10, 20%)",
    mended="between(10%, 20%)",
    is_warning=True,
)
def scaled_end(context: Context, calls: list[Call]) -> Iterator[Problem]:
    for call in calls:
        found = re.fullmatch(_SCALED_END, context.normal[call.callee.end : call.end])
        if found and 1 <= float(found[1]) < float(found[2]):
            end = call.callee.end + found.end(1)
            yield two_readings(
                context.statement,
                call,
                Code.AMBIGUOUS_TOLERANCE,
                f"has `{found[3].strip()}` on its second end alone.",
                scale_both=[insert(end, found[3])],
                scale_the_second=[insert(call.arguments[1].start, "("), insert(call.end, ")")],
            )


def _is_less(number: Number, scaled: Scaled) -> bool:
    texts = (number.text, scaled.operand.text if isinstance(scaled.operand, Number) else "")
    if not all(each.replace(".", "").isdecimal() for each in texts):
        return False
    return float(texts[0]) < float(texts[1]) * 10.0**scaled.power_of_ten


@Rule(
    looks_at=[(Binary, "±")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A power of ten after a tolerance may be meant for the value too.",
    example="(1.6 ± 0.2)e-19",
    mended="(1.6 ± 0.2) * 1e-19",
    is_warning=True,
)
def shared_exponent(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        group = context.parents.get(node)
        if isinstance(group, Group):
            found = re.compile(_EXPONENT).match(context.normal, group.end)
            if found and context.builtin_name(context.leaves.get(group.end, group)) == "e":
                yield two_readings(
                    context.statement,
                    Node(group.start, found.end()),
                    Code.AMBIGUOUS_TOLERANCE,
                    "is read as a product with Euler's number.",
                    scale_both=[insert(group.end, " * 1")],
                    multiply=[Edit(group.end, found.end(), f" * e {found[1]} {found[2]}")],
                )
        centre, width = unsigned(node.left), node.right
        found = re.compile(_SCALED_WIDTH).match(context.normal, width.start, width.end)
        if found and isinstance(centre, Number) and "e" not in centre.text.lower():
            end = found.end(1) if found[1] else found.end(2)
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_TOLERANCE,
                "has its power of ten on the tolerance alone.",
                scale_both=[insert(node.start, "("), insert(end, ") * 1" if found[1] else ")")],
                scale_the_tolerance=[insert(width.start, "("), insert(width.end, ")")],
            )


@Rule(
    looks_at=[(Binary, "+")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="An upper and a lower tolerance are read as a quotient.",
    example="25 +0.1/-0.05",
    mended="between(25 - 0.05, 25 + 0.1)",
    is_warning=True,
)
def unequal_tolerances(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    if not any(is_operation(each.right, "/") for each in nodes):
        return
    for match in re.finditer(_UNEQUAL, context.normal):
        if match.start() in context.leaves and not match[2]:
            yield two_readings(
                context.statement,
                Node(*match.span()),
                Code.AMBIGUOUS_TOLERANCE,
                "is read as a sum with a quotient. Unequal tolerances are written with `between`.",
                write_a_tolerance=[Edit(*match.span(), _between(match))],
                divide=[insert(match.start(3), " ")],
            )


def _between(match: re.Match[str]) -> str:
    size, unit, upper, lower = match.groups()
    return f"between({size} - {lower}, {size} + {upper}){unit}"


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="Tolerances are unequal, or share an exponent with their value, as on a data sheet.",
    example="25 mm +0.1/-0.05",
    mended="between(25 - 0.05, 25 + 0.1) mm",
)
def printed_tolerances(context: TextContext) -> Iterator[Found]:
    for match in context.matches(re.compile(_UNEQUAL)):
        message = "Unequal tolerances are written with `between`."
        yield Found(*match.span(), message, (_between(match),))
    for match in context.matches(re.compile(_BRACKETED_WITH_EXPONENT)):
        message = "An exponent belongs to one number. After brackets, multiply by it."
        yield Found(*match.span(1), message, (f" * 1{match[1]}",))


@Rule(
    looks_at=[(Binary, "±")],
    code=Code.AMBIGUOUS_TOLERANCE,
    summary="A ratio's unit after a tolerance covers the `1` of a factor too.",
    example="10 MHz * (1 ± 20 ppm)",
    mended="10 MHz * (between(1 - 20 ppm, 1 + 20 ppm))",
    is_warning=True,
)
def ratio_on_one(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        amount = node.right.amount if isinstance(node.right, Measure) else None
        if amount is None or context.statement.source(node.left) != "1":
            continue
        width, value = context.statement.source(node.right), context.value(node.right)
        if value is not None and kinds.noun_of(value) == "a ratio":
            unit = context.statement.text[amount.end : node.end]
            factor = f"between(1 - {width}, 1 + {width})"
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_TOLERANCE,
                "has the unit on both numbers, and so is no factor near 1.",
                take_a_factor=[Edit(node.start, node.end, factor)],
                give_both_the_unit=[insert(node.left.end, unit)],
            )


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
