"""`3 x 4`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import certain, problem_at, quoted
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import Token


def letter_as_times(text: str, letter: Token, is_defined: bool) -> Problem:
    message = f"The letter {quoted(text, letter)} does not multiply. Write `*` or `×`."
    fix = replacing("Multiply with `*`", letter.start, letter.end, "*", "multiply with `*`")
    return problem_at(Code.MISSING_OPERATOR, message, letter, certain(fix, not is_defined))


RULE = Declaration(
    code=Code.MISSING_OPERATOR,
    summary="An `x` stands between two numbers.",
    example="3 x 4",
    mended="3 * 4",
)
