"""`start + (16 days + 16 months)`: the sum is in days, so its months are of average length."""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.units.factors import factors_in
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result, Total
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Binary, Group, Name, Node
from mexpr.syntax.tree_queries import ungrouped

_OF_CALENDAR = ("month", "months", "mo", "year", "years", "yr", "yrs")


def _behind(home: Result, node: Node) -> tuple[Result, Node]:
    """What a variable is defined as, or else the node itself."""
    node = ungrouped(node)
    source = home.inputs.get(node.name) if isinstance(node, Name) else None
    if source is None or isinstance(source, Total):
        return home, node
    return source, ungrouped(source.statement.body)


def _terms(node: Node, is_added: bool) -> list[tuple[bool, Node]]:
    terms = []
    while isinstance(node, Binary) and node.power == SUM:
        terms.append((is_added == (node.operator == "+"), node.right))
        node = node.left
    return [(is_added, node), *reversed(terms)]


def _is_of_calendar(home: Result, term: Node) -> bool:
    factors = factors_in(_behind(home, term)[1])
    return any(each.name in _OF_CALENDAR and each.exponent > 0 for each in factors)


def _from_fault(owner: Result, problem: FaultProblem) -> Problem | None:
    from mexpr.values.date import LongMove

    move, home = problem.node, problem.function or owner
    if not isinstance(move, Binary) or not isinstance(problem.fault, LongMove):
        return None
    step = move.children[problem.fault.step_position]
    writer, written = _behind(home, step)
    terms = _terms(written, move.operator == "+")
    if {_is_of_calendar(writer, term) for _, term in terms} != {True, False}:
        return None
    source = home.statement.source
    message = (
        f"{quote(source(step))} is added up first, with months and years of average length. "
        "For those of the calendar, move the date by one part after the other."
    )
    if step is not move.right or not isinstance(step, Group) or writer is not home:
        return replace(problem, message=message)
    terms.sort(key=lambda each: not _is_of_calendar(home, each[1]))
    steps = "".join(f" {'+' if is_added else '-'} {source(term)}" for is_added, term in terms)
    edit = Edit(move.left.end, move.end, steps)
    fix = Fix(f"Write {quote(source(move.left) + steps)}", (edit,), "move by the calendar")
    return replace(problem, message=message, fixes=(fix,))


RULE = Rule(
    code=Code.AMBIGUOUS_DATE,
    summary="A date moves by a sum of days and months, in which a month has its average length.",
    example="2027-01-01 + (16 days + 16 months)",
    mended="2027-01-01 + 16 months + 16 days",
    is_warning=True,
    from_fault=_from_fault,
)
