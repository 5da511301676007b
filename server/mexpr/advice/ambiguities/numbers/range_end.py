"""`range(1, 11)`: it ends on 11 here, and on 10 in Python."""

from collections.abc import Iterator

from mexpr.advice.rule import Rule, Subject, two_readings
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import RANGE, SUM
from mexpr.syntax.tree import Call, Measure, Number
from mexpr.syntax.tree_queries import is_operation, power_needed


def _check(subject: Subject) -> Iterator[Problem]:
    source = subject.statement.source
    for call in subject.nodes:
        if not isinstance(call, Call) or subject.builtin_name(call) != "range":
            continue
        if len(call.arguments) != 2 or any(each.power < SUM for each in call.arguments):
            continue
        first, last = call.arguments
        if isinstance(last, Measure) or "." in source(call):
            continue
        if isinstance(last, Number) and last.text.isdigit() and len(last.text) < 20:
            before_last = str(int(last.text) - 1)
        elif is_operation(last, "+") and source(last.children[1]) == "1":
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


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="`range` without a step includes its end, unlike Python's.",
    example="sum(range(1, 11))",
    mended="sum(1..10)",
    is_warning=True,
    check=_check,
)
