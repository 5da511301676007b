"""`15%cost` and `9 % √4`: a `%` that spacing alone decided."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import Binary, Call, Group, Name, Node, Number, Postfix, Prefix


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for node in subject.nodes:
        if not isinstance(node, Binary):
            continue
        last = node.left.children[-1] if node.left.power == PRODUCT else node.left
        if node.operator == "%" and _looks_like_share(last, node.right):
            between = (last.end, node.right.start)
            yield two_readings(
                statement,
                Node(last.start, node.end),
                RULE.code,
                "is read as a remainder. For a percentage, write `% of`.",
                take_a_percentage=[Edit(*between, "% of ")],
                take_the_remainder=[Edit(*between, " mod ")],
            )
        elif node.operator == JUXTAPOSED and isinstance(last, Postfix) and last.operator == "%":
            between = (last.operand.end, node.right.start)
            if subject.shape[last.end - 1] == "%" and isinstance(node.right, Prefix):
                yield two_readings(
                    statement,
                    Node(last.start, node.end),
                    RULE.code,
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


RULE = Rule(
    code=Code.AMBIGUOUS_PERCENT,
    summary="A `%` that touches a name is the remainder, and one before a root is a percentage.",
    example="15%(60 + 20)",
    mended="15% of (60 + 20)",
    is_warning=True,
    check=_check,
)
