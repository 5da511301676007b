"""`{1, 2, 3}`, as spreadsheets and textbooks write a list."""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem


def curly_list(start: int, end: int) -> Problem:
    edits = (Edit(start, start + 1, "["), Edit(end - 1, end, "]"))
    fix = Fix("Use square brackets", edits, "use square brackets", is_certain=True)
    message = "A list is written in square brackets."
    return Problem(Code.UNEXPECTED_TOKEN, message, start, start + 1, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A list stands in curly brackets.",
    example="{1, 2, 3}",
    mended="[1, 2, 3]",
)
