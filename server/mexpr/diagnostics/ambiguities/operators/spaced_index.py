"""`xs [2]`: with the space it doubles every item, and without it picks the second."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Binary, Group, Node
from mexpr.syntax.tree_queries import is_operation
from mexpr.values.kinds import is_list


def _check(subject: Subject) -> Iterator[Problem]:
    for product in subject.nodes:
        if not is_operation(product, JUXTAPOSED):
            continue
        items, index = product.children
        while isinstance(items, Binary):
            items = items.right
        while not isinstance(index, Group) and index.children:
            index = index.children[0]
        is_square = isinstance(index, Group) and subject.shape[index.start] == "["
        is_spaced = subject.shape[items.end : index.start].isspace()
        if not (is_square and is_spaced) or "%" in subject.shape[index.start : index.end]:
            continue
        if is_list(subject.value(items)):
            yield two_readings(
                subject.statement,
                Node(items.start, index.end),
                RULE.code,
                "multiplies each item. To pick one, leave out the space.",
                pick_an_item=[Edit(items.end, index.start, "")],
                multiply=[insert(index.start, "* ")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="Square brackets that stand apart from a list multiply it, and pick no item.",
    example="xs = [4, 8]; xs [2]",
    mended="xs = [4, 8]; xs[2]",
    is_warning=True,
    check=_check,
)
