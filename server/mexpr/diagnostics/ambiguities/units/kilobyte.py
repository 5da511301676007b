"""`4 KB`: 4,000 bytes to some, 4,096 to others."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject
from mexpr.diagnostics.units.factors import factors_in
from mexpr.syntax.problems import Code, Problem, replacing


def _check(subject: Subject) -> Iterator[Problem]:
    for factor in factors_in(subject.statement.body):
        if factor.name == "KB" and all("KB" not in key for key in subject.result.inputs):
            start, end = factor.start, factor.end
            fixes = tuple(
                replacing(
                    f"Write `{symbol}`, of {size} bytes", start, end, symbol, f"write `{symbol}`"
                )
                for symbol, size in (("kB", "1,000"), ("KiB", "1,024"))
            )
            message = "`KB` is read as 1,000 bytes. Some mean 1,024 by it."
            yield Problem(RULE.code, message, start, end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="`KB` is read as 1,000 bytes.",
    example="4 KB",
    mended="4 kB",
    is_warning=True,
    check=_check,
)
