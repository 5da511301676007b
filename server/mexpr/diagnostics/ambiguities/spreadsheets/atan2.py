"""`=ATAN2(3, 1)`: a spreadsheet takes `x` first, and we take `y` first."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tree import Call


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for call in statement.references:
        if not isinstance(call, Call) or subject.builtin_name(call) != "atan2":
            continue
        is_pasted = subject.shape.startswith("=")
        if is_pasted or call.callee.name.isupper():
            first, second = map(statement.source, call.arguments)
            plain = [Edit(0, statement.body.start, "")] * is_pasted
            fixes = tuple(
                Fix(f"Write {quote(text)}", (*plain, Edit(call.start, call.end, text)), label)
                for text, label in (
                    (f"atan2({second}, {first})", "as a spreadsheet does"),
                    (f"atan2({first}, {second})", "as mathematics does"),
                )
            )
            message = (
                f"{quote(statement.source(call))} is read as `atan2(y, x)`. "
                "A spreadsheet takes `x` first."
            )
            yield Problem(RULE.code, message, call.start, call.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_ANGLE,
    summary="`atan2` takes `y` first, though a spreadsheet takes `x` first.",
    example="=ATAN2(3, 1)",
    mended="atan2(1, 3)",
    is_warning=True,
    check=_check,
)
