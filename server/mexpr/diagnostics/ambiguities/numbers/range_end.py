"""`range(1, 11)`: it ends on 11 here, and on 10 in Python."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import RANGE, SUM
from mexpr.syntax.tree import Call, Comprehension, Measure, Node, Number
from mexpr.syntax.tree_queries import is_operation, power_needed


def _check(subject: Subject) -> Iterator[Problem]:
    source = subject.statement.source
    for call in subject.nodes:
        if not isinstance(call, Call) or subject.builtin_name(call) != "range":
            continue
        if len(call.arguments) != 2 or any(each.power < SUM for each in call.arguments):
            continue
        first, last = call.arguments
        if isinstance(last, Measure) or "." in source(call) or not _is_as_in_python(subject, call):
            continue
        if isinstance(last, Number) and last.text.isdigit() and len(last.text) < 20:
            before_last = str(int(last.text) - 1)
        elif _adds_one(subject, last):
            before_last = source(last.children[0])
        else:
            before_last = f"{source(last)} - 1"
        form = "({}..{})" if power_needed(subject.parents.get(call), call) > RANGE else "{}..{}"
        yield two_readings(
            subject.statement,
            call,
            RULE.code,
            f"includes {quote(source(last))}. In Python it stops before that.",
            without_the_end=[Edit(call.start, call.end, form.format(source(first), before_last))],
            with_the_end=[Edit(call.start, call.end, form.format(source(first), source(last)))],
        )


def _is_as_in_python(subject: Subject, call: Call) -> bool:
    """It feeds a `for`, or its end lies just past the one that a person would choose."""
    parent, last = subject.parents.get(call), call.arguments[1]
    if isinstance(parent, Comprehension) and parent.source is call:
        return True
    is_past_round = isinstance(last, Number) and (last.text == "11" or last.text.endswith("01"))
    return is_past_round or _adds_one(subject, last)


def _adds_one(subject: Subject, node: Node) -> bool:
    return is_operation(node, "+") and subject.statement.source(node.children[1]) == "1"


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="`range` is written as in Python, but includes its end.",
    example="sum(range(1, 11))",
    mended="sum(1..10)",
    is_warning=True,
    check=_check,
)
