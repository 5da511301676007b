"""`100 + 10%`: 100.1 as it is read, and 110 as it is often meant."""

from dataclasses import replace

from mexpr.diagnostics.rule import Rule, insert, reading, rewritten
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import is_percentage
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import PRODUCT, SUM
from mexpr.syntax.tree import Binary, Node, Number
from mexpr.syntax.tree_queries import ungrouped


def _is_share(home: Result, node: Node) -> bool:
    """Whether it is made only of percentages and 1, as a rate or a growth factor is."""
    stack = [node]
    while stack:
        term = ungrouped(stack.pop())
        if isinstance(term, Binary) and term.power == SUM:
            stack += term.children
        elif not (is_percentage(home, term) or (isinstance(term, Number) and term.text == "1")):
            return False
    return True


def _from_fault(owner: Result, problem: FaultProblem) -> Problem | None:
    home, node = problem.function or owner, problem.node
    if not isinstance(node, Binary) or _is_share(home, node.left):
        return None
    statement, left, percent = home.statement, node.left, node.right
    scale = f" * (1 {node.operator} "
    relative = [Edit(left.end, percent.start, scale), insert(node.end, ")")]
    if left.power < PRODUCT:
        relative[:1] = insert(left.start, "("), Edit(left.end, percent.start, f"){scale}")
    as_read = (insert(percent.start, "("), insert(percent.end, ")"))
    fixes = (
        reading(statement, node, "take the percentage of the left side", *relative),
        reading(statement, node, "take the percentage of 1", *as_read),
    )
    message = (
        f"{quote(statement.source(node))} {'adds' if node.operator == '+' else 'subtracts'} "
        f"{quote(statement.source(percent))} of 1, not of {quote(statement.source(left))}. "
        f"For that, write {rewritten(statement, node, *relative)}."
    )
    if problem.function:
        message = f"In {quote(owner.statement.text[problem.start : problem.end])}: {message}"
    notes = tuple(note._replace(message="The percentage is used here.") for note in problem.notes)
    return replace(problem, message=message, fixes=fixes, notes=notes)


RULE = Rule(
    code=Code.PERCENT_ADDITION,
    summary=(
        "A percentage, written out or in a variable, is added to a plain number over 1 as a share "
        "of 1. In a function, it marks the call."
    ),
    example="100 + 10%",
    mended="100 * (1 + 10%)",
    is_warning=True,
    from_fault=_from_fault,
)
