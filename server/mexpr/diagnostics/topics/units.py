"""The ways to miswrite a run of units or a conversion."""

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import cautioned, insert, operand_of, problem_at, quoted
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing, wrapping
from mexpr.syntax.errors import (
    LooseConversion,
    MissingTarget,
    PartWithoutUnit,
    ProductAfterSlash,
    UnitPower,
)
from mexpr.syntax.tree import Statement
from mexpr.values.faults import Fault
from mexpr.values.quantities.faults import RoundedInOtherUnit


@Rule(
    looks_at=[PartWithoutUnit],
    code=Code.MISSING_OPERATOR,
    summary="The last part of an amount has no unit.",
    example="5 ft 3",
    mended="5 ft 3 in",
)
def part_without_unit(statement: Statement, error: PartWithoutUnit) -> Problem:
    unit = error.likely_unit
    meant = quote(f"{statement.token_from(error.start).text} {unit}")
    fix = replacing(f"Write {meant}", error.end, error.end, f" {unit}", "add the last unit")
    message = f"Each part of an amount needs its unit, as in {meant}."
    return problem_at(Code.MISSING_OPERATOR, message, error, fix)


@Rule(
    looks_at=[LooseConversion],
    code=Code.UNEXPECTED_TOKEN,
    summary="A formula goes on after a conversion.",
    example="5 km -> m < 1 m",
    mended="(5 km -> m) < 1 m",
)
def loose_conversion(statement: Statement, error: LooseConversion) -> Problem:
    message = f"A conversion comes last, so it needs brackets before {quoted(statement, error)}."
    fix = wrapping("Put the conversion in brackets", error.part.start, error.part.end)
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, fix)


@Rule(
    looks_at=[MissingTarget],
    code=Code.MISSING_OPERAND,
    summary="A conversion has no unit.",
    example="5 km ->",
)
def missing_target(statement: Statement, error: MissingTarget) -> Problem:
    written = quoted(statement, error)
    message = f"A unit must follow {written}, or a form such as `%`, `2 decimals` or `hex`."
    return Problem(Code.MISSING_OPERAND, message, error.start, error.end)


@Rule(
    looks_at=[ProductAfterSlash],
    code=Code.AMBIGUOUS_UNIT,
    summary="Several units follow a slash.",
    example="4186 J/kg K",
    mended="4186 J/(kg K)",
)
def product_after_slash(statement: Statement, error: ProductAfterSlash) -> Problem:
    text, slash, cut = statement.text, error.slash, (error.part.start, error.part.end)
    divisor, doubtful = text[error.start : cut[0]], text[cut[1] : error.end]
    both = text[error.start : error.end]
    divide = wrapping(f"Divide by {quote(f'({both})')}", error.start, error.end, "divide by both")
    if slash:
        place = len(text[: slash.start].rstrip())
        edits: tuple[Edit, ...] = (Edit(place, place, f" {doubtful}"), Edit(cut[0], error.end, ""))
    else:
        edits = (Edit(*cut, " * 1 "),)
    multiply = Fix(f"Multiply by {quote(doubtful)}", edits, "divide by the first only")
    message = (
        f"It is unclear whether this divides by {quote(both)}, or by {quote(divisor)} alone. "
        "Put the divisor in brackets."
    )
    return Problem(Code.AMBIGUOUS_UNIT, message, error.start, error.end, (divide, multiply))


@Rule(
    looks_at=[UnitPower],
    code=Code.UNEXPECTED_TOKEN,
    summary="A unit's power is not a plain number.",
    example="2 m^pi",
)
def unit_power(statement: Statement, error: UnitPower) -> Problem:
    message = (
        "A unit's power is a short, plain number, as in `m^2`, `s^-1` or `m^(1/2)`. "
        "To raise a whole quantity, put it in brackets."
    )
    return Problem(Code.UNEXPECTED_TOKEN, message, error.start, error.end)


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_UNIT,
    summary="An amount is rounded in another unit than the one that it is shown in.",
    example="round(1 TB / (100 Mbit/s), 1)",
    mended="round(1 TB / (100 Mbit/s) -> h, 1)",
    is_warning=True,
)
def rounded_in_other_unit(owner: Result, problem: FaultProblem) -> Problem:
    fault = problem.fault
    if not isinstance(fault, RoundedInOtherUnit):
        return problem
    end, own, shown = operand_of(problem, 0).end, fault.own.text, fault.shown.text
    return cautioned(
        owner,
        problem,
        problem.node,
        f"rounds in {own}, but the amount reads in {shown}. Say which unit to round in.",
        in_the_unit_shown=[insert(end, f" -> {shown}")],
        in_its_own_unit=[insert(end, f" -> {own}")],
    )
