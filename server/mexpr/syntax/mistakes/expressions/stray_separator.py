"""`a = 1, b = 2`"""

from dataclasses import replace

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at, without
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import Token


def stray_separator(
    text: str, separator: Token, in_brackets: bool, is_first: bool, is_last: bool
) -> Problem:
    message = "A comma separates the arguments of a call, and this is not one."
    if separator.kind == ";":
        message = "A `;` ends a statement, so it cannot stand between brackets."
    span = (separator.start, separator.end)
    fixes = []
    if not in_brackets:
        fixes.append(replacing("Separate the statements with `;`", *span, ";", "separate with `;`"))
        fixes.append(replacing("Add with `+`", *span, " +", "add with `+`"))
    if is_last:
        # A comma that ends a list goes, whichever way the others are mended.
        remove = without(text, separator)
        fixes = [remove] if is_first else [replace(remove, label=fix.label) for fix in fixes]
    return problem_at(Code.UNEXPECTED_TOKEN, message, separator, *fixes)


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A `,` or `;` stands where it separates nothing.",
    example="a = 1, b = 2",
    mended="a = 1; b = 2",
)
