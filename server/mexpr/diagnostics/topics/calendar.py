"""Moving a date, and counting between two."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.queries import factors_in
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import cautioned, enclosed, insert, operand_of
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.machine import ORDERS
from mexpr.evaluation.results import Result, Total
from mexpr.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.dates import MONTHS
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Binary, Comparison, Conversion, Group, Name, Node, Statement
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.date import Date, LongMove
from mexpr.values.faults import Fault
from mexpr.values.spans import AverageMonths

_DAY = r"[0-9]{4}-[0-9]{2}-[0-9]{2}|\b[^\W\d]\w*"
_MOVED = re.compile(
    r"(?P<step>[0-9.]+ ?(?:day|week|month|year)s?) "
    rf"(?P<word>from|after|before) (?P<day>{_DAY})(?= *(?:->|\Z))"
)
_BETWEEN = re.compile(
    rf"(?:days )?(?:from |between )?(?P<first>{_DAY}) (?:to|until|till|and) (?P<last>{_DAY})"
    r"(?= *(?:->|\Z))"
)
_WORKING_DAYS = re.compile(r"\b(?:business|working|work) ?days?\b")
_MONTH = "|".join(f"{month[:3]}(?:{month[3:]})?" for month in MONTHS)
_YEARLESS = re.compile(
    rf"(?<![\w.])(?:(?P<before>{_MONTH}) (?:[12]?[0-9]|3[01])(?:st|nd|rd|th)?"
    rf"|(?:[12]?[0-9]|3[01])(?:st|nd|rd|th)? (?P<after>{_MONTH}))(?![\w.]|,? [0-9])"
)
_SHORT_STEP = re.compile(rf"(?P<day>{_DAY}) ?[-+] ?[0-9]+(?P<unit> ?[mwyMWY])\b")
_STEPS = {"m": "months", "w": "weeks", "y": "years"}
_IN_PARTS = re.compile(
    rf"(?P<day>{_DAY}) ?(?P<sign>[-+]) ?(?:[0-9]+ years? )?[0-9]+ (?:month|year)s?"
    r"(?P<gap> )[0-9]+ (?:week|day)s?\b"
)
# The outcomes of a comparison for which each operator holds.
_OF_CALENDAR = ("month", "months", "mo", "year", "years", "yr", "yrs")


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="Arithmetic on dates, in words or in shorthand.",
    example="3 weeks from 2027-01-01",
    mended="2027-01-01 + 3 weeks",
)
def arithmetic_in_words(context: TextContext) -> Iterator[Found]:
    text = context.text
    if (moved := _MOVED.match(text, context.body_start)) and _are_dates(context, moved["day"]):
        meant = f"{moved['day']} {'-' if moved['word'] == 'before' else '+'} {moved['step']}"
        yield Found(*moved.span(), "A date is moved with `+` or `-`.", (meant,))
    span = _BETWEEN.match(text, context.body_start)
    if span and _are_dates(context, span["first"], span["last"]):
        message = "The time between two dates is the later minus the earlier."
        yield Found(*span.span(), message, (f"{span['last']} - {span['first']}",))
    for match in context.matches(_WORKING_DAYS):
        if re.search(r"[0-9]{4}-[0-9]{2}-", text) or " " in match[0]:
            yield Found(*match.span(), "A sheet counts calendar days, and knows no working days.")
    for match in context.matches(_YEARLESS):
        if not context.defines(match["before"] or match["after"]):
            yield Found(*match.span(), f"{quote(match[0])} needs its year: write `YYYY-MM-DD`.")
    for match in context.matches(_SHORT_STEP):
        letter = match["unit"].strip()
        if not context.defines(letter) and _are_dates(context, match["day"]):
            step = _STEPS[letter.lower()]
            message = f"{quote(letter)} does not stand for {step}. Write the word."
            yield Found(*match.span("unit"), message, (f" {step}",))
    for match in context.matches(_IN_PARTS):
        if _are_dates(context, match["day"]):
            message = "Months differ in length, so move a date by the months and then by the days."
            yield Found(*match.span("gap"), message, (f" {match['sign']} ",))


def _are_dates(context: TextContext, *days: str) -> bool:
    return all(isinstance(context.value(day), Date) for day in days)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_DATE,
    summary="A date moves by a sum of days and months, in which a month has its average length.",
    example="2027-01-01 + (16 days + 16 months)",
    mended="2027-01-01 + 16 months + 16 days",
    is_warning=True,
)
def months_among_days(owner: Result, problem: FaultProblem) -> Problem | None:
    move, home = problem.node, problem.function or owner
    if not isinstance(problem.fault, LongMove):
        return problem
    if not isinstance(move, Binary):
        return None
    step = move.children[problem.fault.step_position]
    writer, written = _definition_of(home, step)
    terms = _terms(written, move.operator == "+")
    if {_is_of_calendar(writer, term) for _, term in terms} != {True, False}:
        return None
    source = home.statement.source
    message = (
        f"{quote(source(step))} is added up first, with months and years of average length. "
        "For those of the calendar, move the date by one part after the other."
    )
    if step is not move.right or not isinstance(step, Group) or writer is not home:
        return replace(problem, message=message)
    terms.sort(key=lambda each: not _is_of_calendar(home, each[1]))
    steps = "".join(f" {'+' if is_added else '-'} {source(term)}" for is_added, term in terms)
    edit = Edit(move.left.end, move.end, steps)
    fix = Fix(f"Write {quote(source(move.left) + steps)}", (edit,), "move by the calendar")
    return replace(problem, message=message, fixes=(fix,))


def _definition_of(home: Result, node: Node) -> tuple[Result, Node]:
    """What a variable is defined as, or else the node itself."""
    node = ungrouped(node)
    source = home.inputs.get(node.name) if isinstance(node, Name) else None
    if source is None or isinstance(source, Total):
        return home, node
    return source, ungrouped(source.statement.body)


def _terms(node: Node, is_added: bool) -> list[tuple[bool, Node]]:
    terms = []
    while isinstance(node, Binary) and node.power == SUM:
        terms.append((is_added == (node.operator == "+"), node.right))
        node = node.left
    return [(is_added, node), *reversed(terms)]


def _is_of_calendar(home: Result, term: Node) -> bool:
    factors = factors_in(_definition_of(home, term)[1])
    return any(each.name in _OF_CALENDAR and each.exponent > 0 for each in factors)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_DATE,
    summary="Months of average length give another whole answer than those between two dates.",
    example="2027-03-10 - 2009-03-10 >= 18 years",
    mended="(2027-03-10 - 2009-03-10 -> years + months) >= 18 years",
    is_warning=True,
)
def average_months(owner: Result, problem: FaultProblem) -> Problem | None:
    fault, node = problem.fault, problem.node
    if not isinstance(fault, AverageMonths):
        return problem
    position = fault.position
    if isinstance(node, Comparison):
        holding = [ORDERS.get(each, fault.orders[:1]) for each in node.operators]
        if all((fault.orders[0] in each) == (fault.orders[1] in each) for each in holding):
            return None
        # In `18 years <= age < 65 years`, the span is the one in the middle.
        position = 1 if len(node.operands) == 3 else position
    statement, span = (problem.function or owner).statement, operand_of(problem, position)

    def converted(target: str) -> tuple[Edit, ...]:
        edit = insert(span.end, f" -> {target}")
        return (edit,) if isinstance(node, Conversion) else enclosed(statement, span, edit)

    whole = f"{fault.count} whole {fault.unit}{'s' * (fault.count != 1)}"
    return cautioned(
        owner,
        problem,
        node,
        f"takes a {fault.unit} of average length. By the calendar, the dates are {whole} apart.",
        follow_the_calendar=converted("years + months"),
        take_the_average=converted("days"),
    )
