"""A `%` that may be a remainder or a share of something else, and one that is missing."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.queries import behind
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import cautioned, insert, rewritten, two_readings
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Problem, quote, replacing
from mexpr.syntax.errors import AmbiguousPercent
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import Binary, Call, Group, Name, Node, Number, Postfix, Prefix, Statement
from mexpr.syntax.tree_queries import is_operation
from mexpr.values.faults import Fault

_TAKE_A_RATE = ("pmt", "pv", "fv", "nper", "npv")
_PERIODS_IN_YEAR = ("2", "4", "12", "26", "52", "365")
_HIGHEST_PERCENTAGE = 40


@Rule(
    looks_at=[AmbiguousPercent],
    code=Code.AMBIGUOUS_PERCENT,
    summary="A `%` may be a percentage or a remainder.",
    example="15% 80",
    mended="15% of 80",
)
def ambiguous_percent(statement: Statement, error: AmbiguousPercent) -> Problem:
    start, end = error.start, error.end
    fixes = (
        replacing("Take a percentage with `% of`", start, end, "% of", "take a percentage"),
        replacing("Take the remainder with `mod`", start, end, " mod", "take the remainder"),
    )
    message = "This `%` could be a percentage or a remainder. Write `% of` or `mod`."
    return Problem(Code.AMBIGUOUS_PERCENT, message, start, end, fixes)


@Rule(
    looks_at=each_of(Binary, "%", JUXTAPOSED),
    code=Code.AMBIGUOUS_PERCENT,
    summary="A `%` that touches a name is the remainder, and one before a root is a percentage.",
    example="15%(60 + 20)",
    mended="15% of (60 + 20)",
    is_warning=True,
)
def percent_or_remainder(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    statement = context.statement
    for node in nodes:
        last = node.left.children[-1] if node.left.power == PRODUCT else node.left
        if node.operator == "%" and _looks_like_share(last, node.right):
            between = (last.end, node.right.start)
            yield two_readings(
                statement,
                Node(last.start, node.end),
                Code.AMBIGUOUS_PERCENT,
                "is read as a remainder. For a percentage, write `% of`.",
                take_a_percentage=[Edit(*between, "% of ")],
                take_the_remainder=[Edit(*between, " mod ")],
            )
        elif node.operator == JUXTAPOSED and isinstance(last, Postfix) and last.operator == "%":
            between = (last.operand.end, node.right.start)
            if context.normal[last.end - 1] == "%" and isinstance(node.right, Prefix):
                yield two_readings(
                    statement,
                    Node(last.start, node.end),
                    Code.AMBIGUOUS_PERCENT,
                    "is read as a percentage. For the remainder, write `mod`.",
                    take_the_remainder=[Edit(*between, " mod ")],
                    take_a_percentage=[Edit(*between, "% of ")],
                )


def _looks_like_share(number: Node, whole: Node) -> bool:
    """`17%n` is a programmer's remainder, and `340%7` anyone's."""
    if not isinstance(number, Number) or whole.start != number.end + 1:
        return False
    is_amount = isinstance(whole, Group | Call) or (isinstance(whole, Name) and len(whole.name) > 1)
    is_percentage = re.fullmatch(r"\d?\d?(\.\d*)?|100", number.text)
    return bool(is_percentage) and (
        is_amount or (isinstance(whole, Name) and number.text[-1] in "05")
    )


@Rule(
    looks_at=[Fault],
    code=Code.PERCENT_ADDITION,
    summary="A percentage is added to a plain number over 1, or to an angle, as a share of 1.",
    example="100 + 10%",
    mended="100 * (1 + 10%)",
    is_warning=True,
)
def percent_addition(owner: Result, problem: FaultProblem) -> Problem | None:
    statement, node = (problem.function or owner).statement, problem.node
    if not isinstance(node, Binary):
        return None
    left, percent = node.left, node.right
    scale = f"{')' * (left.power < PRODUCT)} * (1 {node.operator} "
    relative = [Edit(left.end, percent.start, scale), insert(node.end, ")")]
    if left.power < PRODUCT:
        relative.insert(0, insert(left.start, "("))
    return cautioned(
        owner,
        problem,
        node,
        f"{'adds' if node.operator == '+' else 'subtracts'} "
        f"{quote(statement.source(percent))} of 1, not of {quote(statement.source(left))}. "
        f"For that, write {rewritten(statement, node, *relative)}.",
        take_the_percentage_of_the_left_side=relative,
        take_the_percentage_of_1=[insert(percent.end, " of 1")],
    )


@Rule(
    looks_at=each_of(Call, *_TAKE_A_RATE),
    code=Code.AMBIGUOUS_PERCENT,
    summary="An interest rate is 1 or more, and may be a percentage without its sign.",
    example="pmt(5 / 12, 360, 250_000)",
    mended="pmt(5% / 12, 360, 250_000)",
    is_warning=True,
)
def whole_rate(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        rate = call.arguments[0]
        if is_operation(rate, "/") and statement.source(rate.children[1]) in _PERIODS_IN_YEAR:
            rate = rate.children[0]
        number = behind(context.result, rate)[1]
        if not isinstance(number, Number) or not number.text.replace(".", "").isdigit():
            continue
        if 1 <= float(number.text) <= _HIGHEST_PERCENTAGE:
            yield two_readings(
                statement,
                rate,
                Code.AMBIGUOUS_PERCENT,
                f"is an interest rate of {float(number.text) * 100:g}%, not of {number.text}%.",
                a_percentage=[insert(rate.end, "%" if rate is number else " / 100")],
                as_it_is=[insert(rate.end, " * 100%")],
            )
