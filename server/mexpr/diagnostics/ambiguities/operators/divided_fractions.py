"""`1/2 / 1/4`: the spaces make two fractions of it, and the rules three divisions."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, bracketing, two_readings
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tree import Binary, Number
from mexpr.syntax.tree_queries import is_operation


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Binary) or node.operator != "/" or not is_operation(node.left, "/"):
            continue
        dividend, above = node.left.children
        below = node.right
        is_fraction = isinstance(above, Number) and isinstance(below, Number)
        is_spaced = subject.shape[dividend.end : above.start] == " / "
        if is_fraction and is_spaced and above.end + 1 == below.start:
            fraction = subject.statement.text[above.start : below.end]
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                f"divides by each number in turn, and not by the fraction `{fraction}`.",
                divide_by_the_fraction=bracketing(above.start, below.end),
                divide_in_turn=bracketing(node.start, above.end),
            )


RULE = Rule(
    code=Code.AMBIGUOUS_DIVISION,
    summary="A division by a fraction without brackets is read from left to right.",
    example="1/2 / 1/4",
    mended="1/2 / (1/4)",
    is_warning=True,
    check=_check,
)
