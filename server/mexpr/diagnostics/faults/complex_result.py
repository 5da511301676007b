"""`sqrt(-4)`"""

from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, insert, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.syntax.problems import Code, Edit, Problem, apply_edits
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Call, Group, Node, Prefix
from mexpr.syntax.tree_queries import is_operation
from mexpr.values.builtins.declaration import Builtin

_WITH_COMPLEX_VALUES = (
    "sqrt",
    "root",
    "pow",
    "ln",
    "log",
    "log2",
    "log10",
    "log1p",
    "asin",
    "acos",
    "acosh",
    "atanh",
)


def _operand(problem: FaultProblem, place: Place) -> Node | None:
    node = problem.node
    if isinstance(node, Call):
        function = meaning_of(place.result, node.callee.name)
        is_known = isinstance(function, Builtin) and function.name in _WITH_COMPLEX_VALUES
        return node.arguments[0] if is_known else None
    is_root = isinstance(node, Prefix) and node.operator in ("√", "∜")
    return node.children[0] if is_root or is_operation(node, "^") else None


def _ways(node: Node, operand: Node, zero: str) -> list[tuple[Edit, ...]]:
    """The second suits a quantity, to which a plain zero cannot be added."""
    is_enclosed = isinstance(node, Call) or isinstance(operand, Group)
    inner = operand.inner if isinstance(operand, Group) else operand
    start, end = (inner.start, inner.end) if is_enclosed else (operand.start, operand.end)
    left, right = ("", "") if is_enclosed else "()"
    times = (insert(start, f"{left}(1 + {zero}) * ("), insert(end, f"){right}"))
    if inner.power < SUM:
        return [times]
    return [(*[insert(start, left)] * bool(left), insert(end, f" + {zero}{right}")), times]


def _with_complex_reading(place: Place, problem: Problem) -> Problem:
    if not isinstance(problem, FaultProblem) or problem.function or problem.fixes:
        return problem
    if (operand := _operand(problem, place)) is None:
        return problem
    statement = place.result.statement
    for edits in _ways(problem.node, operand, "0j" if "i" in place.names else "0i"):
        if place.computed(place.read(apply_edits(statement.text, edits))).shown:
            fix = reading(statement, problem.node, "take the complex value", *edits)
            return replace(problem, fixes=(fix,))
    return problem


RULE = Rule(
    code=Code.DOMAIN_ERROR,
    summary="The value is not real. A complex argument gives the complex value.",
    example="sqrt(-4)",
    mended="sqrt(-4 + 0i)",
    explain=_with_complex_reading,
)
