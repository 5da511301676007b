"""`0x10 ^ 0x02`: a power here, and an exclusive or in most programming languages."""

from collections.abc import Iterator

from mexpr.diagnostics.ambiguities.angles.degrees import behind
from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tokens import BIT_OR, SHIFT
from mexpr.syntax.tree import Binary, Node, Number, Prefix
from mexpr.syntax.tree_queries import ungrouped


def _is_bit_operation(node: Node | None) -> bool:
    return node is not None and (
        BIT_OR <= node.power <= SHIFT or (isinstance(node, Prefix) and node.operator == "~")
    )


def _is_based(node: Node) -> bool:
    return isinstance(node, Number) and node.text[:2].lower() in ("0x", "0b", "0o")


def _check(subject: Subject) -> Iterator[Problem]:
    for node in subject.nodes:
        if not isinstance(node, Binary) or node.operator != "^":
            continue
        caret = subject.shape.find("^", node.left.end, node.right.start)
        is_power_of_two = isinstance(node.left, Number) and node.left.text == "2"
        neighbours = (subject.parents.get(node), *map(ungrouped, node.children))
        is_suspect = _is_based(behind(subject.result, node.right)[1])
        is_suspect |= any(map(_is_bit_operation, neighbours))
        if caret >= 0 and is_suspect and not is_power_of_two:
            between = (node.left.end, node.right.start)
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                "is read as a power. An exclusive or is written `xor`.",
                exclusive_or=[Edit(*between, " xor ")],
                power=[Edit(*between, "**")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_POWER,
    summary="`^` is a power, also among bit operators and before a based literal.",
    example="0x10 ^ 0x02",
    mended="0x10 xor 0x02",
    is_warning=True,
    check=_check,
)
