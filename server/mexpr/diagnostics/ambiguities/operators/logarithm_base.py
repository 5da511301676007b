"""`log(100)`: base 10 to some, base e to others."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, reading
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Call


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for call in statement.references:
        if (
            isinstance(call, Call)
            and len(call.arguments) == 1
            and subject.builtin_name(call) == "log"
        ):
            name = call.callee
            fixes = tuple(
                reading(
                    statement, call, f"write `{spelling}`", Edit(name.start, name.end, spelling)
                )
                for spelling in ("log10", "ln")
            )
            written = quote(statement.source(call))
            message = f"{written} is read as base 10. Write `log10` or `ln` to be clear."
            yield Problem(RULE.code, message, call.start, call.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_LOG,
    summary="`log` with one argument is read as base 10.",
    example="log(100)",
    mended="log10(100)",
    is_warning=True,
    check=_check,
)
