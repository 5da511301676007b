"""`=-3^2` and `=4^3^2`: a spreadsheet groups both the other way."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, bracketing, rewritten, two_readings
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tree import Binary, Node, Number, Prefix
from mexpr.syntax.tree_queries import is_operation


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        inner = node.children[-1] if isinstance(node, Prefix | Binary) else None
        if not isinstance(inner, Binary) or inner.operator != "^":
            continue
        is_negated = isinstance(node, Prefix) and node.operator == "-" and not _is_odd(inner.right)
        if is_negated or is_operation(node, "^"):
            statement = subject.statement
            theirs, ours = (
                bracketing(node.start, inner.left.end),
                bracketing(inner.start, inner.end),
            )
            yield two_readings(
                statement,
                node,
                RULE.code,
                f"is read as {rewritten(statement, node, *ours)}. "
                f"A spreadsheet reads {rewritten(statement, node, *theirs)}.",
                as_a_spreadsheet_does=theirs,
                as_mathematics_does=ours,
            )


def _is_odd(exponent: Node) -> bool:
    return isinstance(exponent, Number) and exponent.text.isdigit() and exponent.text[-1] in "13579"


RULE = Rule(
    code=Code.AMBIGUOUS_POWER,
    summary="After a leading `=`, a sign or a second `^` groups otherwise than in a spreadsheet.",
    example="=-3^2",
    mended="=(-3)^2",
    is_warning=True,
    check=_check,
)
