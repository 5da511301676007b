"""`f(x: float) = x`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem, names_in
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token


def irregular_parameters(text: str, opener: Token, names: list[Token], closer: Token) -> Problem:
    meant = f"({', '.join(names_in(text, names))})"
    fix = replacing(f"Write {quote(meant)}", opener.start, closer.end, meant)
    message = "Parameters are names between round brackets, separated by commas."
    if "=" in text[opener.start : closer.end]:
        return head_problem(f"{message} They have no default values.", opener, closer)
    return head_problem(message, opener, closer, certain(fix, opener.text == "("))


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="Parameters have types, defaults or other separators.",
    example="f(x: float) = x",
    mended="f(x) = x",
)
