"""Finds where a language that computes in binary floats would give another value than we do.

Its last digits differ anyway. That shows where a result jumps: `0.3 // 0.1` is 2 in Python.
"""

from collections.abc import Iterator, Sequence

from mexpr.diagnostics.foreign.translating.fragments import Fragment, Untranslatable
from mexpr.diagnostics.foreign.translating.functions import holds
from mexpr.diagnostics.foreign.translating.reader import Reader
from mexpr.problems import quote
from mexpr.syntax.tree import Binary, Call, Comparison, Name, Node, Number, Statement
from mexpr.syntax.tree_queries import walk

# For each operation whose result jumps, when its operands are at a jump.
_AT_JUMP = {
    **dict.fromkeys(("floor", "ceil", "trunc", "frac"), "min(abs(a - round(a))) < 1e-12"),
    "round": "min(abs(abs(frac(a * 10^b)) - 0.5)) < 1e-12",
    "sign": "min(abs(a)) < 1e-15",
    "mod": "min(abs(a / b - round(a / b))) < 1e-12",
    "==": "abs(a - b) <= 1e-15 * abs(a)",
}
_IS_EXACT_FLOAT = "sum(abs(frac(a * 2^40))) == 0"
_IS_BEYOND_FLOAT = "max(abs(a)) > 2^53"


def rounding_shows(reader: Reader, formula: str, has_big_integers: bool = False) -> str:
    """The first part of our `formula` at which rounding to floats can change the result, if any."""
    statement = reader.context.sheet.read(formula)
    for node, test, operands in _jumps(statement):
        texts = [*(f"({statement.source(each)})" for each in operands), "0"]
        a, b = map(Fragment, texts[:2])
        if not has_big_integers and holds(reader, _IS_BEYOND_FLOAT, a=a):
            return statement.source(node)
        if holds(reader, test, a=a, b=b) and any(
            _is_rounded(reader, statement, each) for each in operands
        ):
            return statement.source(node)
    return ""


def refuse_odd_roots(reader: Reader, formula: str) -> None:
    """Refuses `(-8)^(1/3)`, which is -2 here. No float is a third, so elsewhere it is not real."""
    statement = reader.context.sheet.read(formula)
    for node in walk(statement.body):
        if isinstance(node, Binary) and node.operator == "^":
            a, b = (Fragment(f"({statement.source(each)})") for each in node.children)
            is_whole = b.bare.strip("(-)").isdigit()
            if not is_whole and holds(reader, "min(a) < 0 and max(abs(frac(b))) > 0", a=a, b=b):
                raise Untranslatable(f"{quote(statement.source(node))} has no real value there.")


def _jumps(statement: Statement) -> Iterator[tuple[Node, str, Sequence[Node]]]:
    for node in walk(statement.body):
        if isinstance(node, Call) and node.arguments and node.callee.name.lower() in _AT_JUMP:
            yield node, _AT_JUMP[node.callee.name.lower()], node.arguments
        elif isinstance(node, Binary) and node.operator in ("mod", "%"):
            yield node, _AT_JUMP["mod"], node.children
        elif isinstance(node, Comparison):
            for pair in zip(node.operands, node.operands[1:], strict=False):
                # Equal numbers that nothing has computed are rounded alike.
                if not all(isinstance(each, Name | Number) for each in pair):
                    yield node, _AT_JUMP["=="], pair


def _is_rounded(reader: Reader, statement: Statement, operand: Node) -> bool:
    """Whether any step on the way to `operand` has a value that no float holds."""
    steps = set()
    for node in walk(operand):
        # A logarithm to a base is computed as a quotient of two.
        if isinstance(node, Call) and node.callee.name.lower() == "log" and node.arguments[1:]:
            return True
        if not statement.source(node).isdigit():
            steps.add(statement.source(node))
    answers = (holds(reader, _IS_EXACT_FLOAT, a=Fragment(f"({each})")) for each in sorted(steps))
    return False in answers
