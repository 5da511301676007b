"""`2 pi * 3000 rpm`: the 2π of a turn, counted twice."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, reading, unit_text
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.tree import Binary, Group, Measure, Name, Node

_MULTIPLYING = ("*", "")
# The turn is divided out again, or the `pi` is that of a round section, as in `pi/16 d^3`.
_OWN_PI = deferred(r"(?:/|per) *\(?(?:1 ?)?(?:rev|turn)|/ *\(2 ?\*? ?(?:pi|π)|(?:\^|\*\*)[34]|[³⁴]")


def _check(subject: Subject) -> Iterator[Problem]:
    statement, inputs = subject.statement, subject.result.inputs
    names = [name for name, each in inputs.items() if unit_text(each.value) == "rpm"]
    if (not names and "rpm" not in statement.text) or _OWN_PI.search(statement.text):
        return
    for node in subject.nodes:
        is_written = isinstance(node, Measure) and [each.name for each in node.factors] == ["rpm"]
        is_speed = is_written or (isinstance(node, Name) and node.name in names)
        if is_speed and any(
            subject.builtin_name(each) == "pi" for each in _cofactors(subject, node)
        ):
            written = quote(statement.source(node))
            message = f"{written} holds the 2π of each turn already, so `pi` counts it twice."
            edits = insert(node.start, "("), insert(node.end, " -> Hz)")
            fix = reading(statement, node, "count the turns", *edits)
            yield Problem(RULE.code, message, node.start, node.end, (fix,))


def _cofactors(subject: Subject, node: Node) -> Iterator[Node]:
    """All that stands above the line in the product that holds `node` there."""
    while (parent := subject.parents.get(node)) and node in _factors(parent):
        node = parent
    stack = [node]
    while stack:
        yield (node := stack.pop())
        stack += _factors(node)


def _factors(node: Node) -> tuple[Node, ...]:
    if isinstance(node, Binary) and node.operator == "/":
        return (node.left,)
    is_product = isinstance(node, Binary) and node.operator in _MULTIPLYING
    return node.children if is_product or isinstance(node, Group) else ()


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="A speed in `rpm`, which is 2π rad/min, is multiplied by `pi`.",
    example="pi * 50 mm * 600 rpm",
    mended="pi * 50 mm * (600 rpm -> Hz)",
    is_warning=True,
    check=_check,
)
