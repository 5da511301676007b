"""`pmt(5, 360, 250_000)`: interest of 500% in each period."""

from collections.abc import Iterator

from mexpr.diagnostics.ambiguities.angles.degrees import behind
from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.tree import Call, Number
from mexpr.syntax.tree_queries import is_operation

_TAKE_A_RATE = ("pmt", "pv", "fv", "nper", "npv")
_PERIODS_IN_YEAR = ("2", "4", "12", "26", "52", "365")
_HIGHEST_PERCENTAGE = 40


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for call in subject.nodes:
        if not isinstance(call, Call) or subject.builtin_name(call) not in _TAKE_A_RATE:
            continue
        rate = call.arguments[0]
        if is_operation(rate, "/") and statement.source(rate.children[1]) in _PERIODS_IN_YEAR:
            rate = rate.children[0]
        number = behind(subject.result, rate)[1]
        if not isinstance(number, Number) or not number.text.replace(".", "").isdigit():
            continue
        if 1 <= float(number.text) <= _HIGHEST_PERCENTAGE:
            yield two_readings(
                statement,
                rate,
                RULE.code,
                f"is an interest rate of {float(number.text) * 100:g}%, not of {number.text}%.",
                a_percentage=[insert(rate.end, "%" if rate is number else " / 100")],
                as_it_is=[insert(rate.end, " * 100%")],
            )


RULE = Rule(
    code=Code.AMBIGUOUS_PERCENT,
    summary="An interest rate is 1 or more, and may be a percentage without its sign.",
    example="pmt(5 / 12, 360, 250_000)",
    mended="pmt(5% / 12, 360, 250_000)",
    is_warning=True,
    check=_check,
)
