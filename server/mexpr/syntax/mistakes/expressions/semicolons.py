"""`max(1; 2)`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import NUMBER, Token


def semicolons(marks: list[Token], tokens: list[Token]) -> Problem:
    """`marks` separate arguments somewhere among a statement's `tokens`."""
    # Where `;` separates, as in many spreadsheets, a comma between digits is a decimal point.
    points = [
        Edit(comma.start, comma.end, ".")
        for left, comma, right in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if comma.kind == "," and left.kind == right.kind == NUMBER and right.start == left.end + 1
    ]
    edits = (*points, *(Edit(mark.start, mark.end, ",") for mark in marks))
    fix = Fix("Separate with `,`", edits, "separate with `,`", is_certain=not points)
    return problem_at(
        Code.UNEXPECTED_TOKEN, "Arguments are separated by `,`, not `;`.", marks[0], fix
    )


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="Arguments are separated by `;`.",
    example="max(1; 2)",
    mended="max(1, 2)",
)
