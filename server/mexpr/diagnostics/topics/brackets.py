"""Brackets that do not pair, or are of the wrong kind. `repairs/` finds the fixes for the first."""

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import problem_at
from mexpr.problems import Code, Edit, Fix, Note, Problem, quote
from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import (
    BlankLine,
    MismatchedBracket,
    UnclosedBracket,
    UnmatchedBracket,
    WrongCallBrackets,
)
from mexpr.syntax.tokens import CLOSER_OF, OPENER_OF
from mexpr.syntax.tree import Statement


@Rule(
    looks_at=[UnclosedBracket],
    code=Code.UNCLOSED_BRACKET,
    summary="A bracket is never closed.",
    example="2 * (3 + 4 * 5",
    mended="2 * (3 + 4) * 5",
)
def unclosed_bracket(statement: Statement, error: UnclosedBracket) -> Problem:
    opener = normalised(statement.source(error))
    message = f"This `{opener}` is never closed: a `{CLOSER_OF[opener]}` is missing."
    return problem_at(Code.UNCLOSED_BRACKET, message, error)


@Rule(
    looks_at=[UnmatchedBracket],
    code=Code.UNMATCHED_BRACKET,
    summary="A bracket closes nothing.",
    example="sqrt2*8)",
    mended="sqrt(2*8)",
)
def unmatched_bracket(statement: Statement, error: UnmatchedBracket) -> Problem:
    closer = normalised(statement.source(error))
    message = f"This `{closer}` closes nothing: a `{OPENER_OF[closer]}` is missing."
    return problem_at(Code.UNMATCHED_BRACKET, message, error)


@Rule(
    looks_at=[MismatchedBracket],
    code=Code.MISMATCHED_BRACKET,
    summary="A bracket is closed by another kind.",
    example="(1 + 2]",
    mended="(1 + 2)",
)
def mismatched_bracket(statement: Statement, error: MismatchedBracket) -> Problem:
    opener, closer = (normalised(statement.source(each)) for each in (error.part, error))
    message = f"This `{closer}` does not match the `{opener}` that it closes."
    note = Note(error.part.start, error.part.end, f"The `{opener}` is opened here.")
    return Problem(Code.MISMATCHED_BRACKET, message, error.start, error.end, (), (note,))


@Rule(
    looks_at=[BlankLine],
    code=Code.UNEXPECTED_TOKEN,
    summary="A blank line stands between brackets.",
    example="[1,\n\n 2]",
    mended="[1,\n 2]",
)
def blank_line(statement: Statement, error: BlankLine) -> Problem:
    edits = tuple(Edit(gap.start, gap.end, "") for gap in error.parts)
    fix = Fix("Remove the blank line", edits, "remove blank lines between brackets", True)
    message = "A blank line ends a statement, so it cannot stand between brackets."
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, fix)


@Rule(
    looks_at=[WrongCallBrackets],
    code=Code.UNEXPECTED_TOKEN,
    summary="A call has other brackets than round ones.",
    example="max{1, 2}",
    mended="max(1, 2)",
)
def wrong_call_brackets(statement: Statement, error: WrongCallBrackets) -> Problem:
    name, group = error.parts
    edits = (Edit(name.end, group.start + 1, "("), Edit(group.end - 1, group.end, ")"))
    message = f"Only round brackets call a function: write {quote(statement.source(name) + '(…)')}."
    fix = Fix("Use round brackets", edits, "use round brackets", is_certain=True)
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, fix)
