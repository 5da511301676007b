"""`f = x => x^2`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem, names_in
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import Token


def anonymous_function(text: str, name: Token, parameters: list[Token], arrow: Token) -> Problem:
    meant = f"({', '.join(names_in(text, parameters))}) ="
    head = quote(f"{text[name.start : name.end]}{meant} …")
    fix = replacing(f"Write {head}", name.end, arrow.end, meant, "define a function")
    return head_problem(f"A function is defined as {head}.", name, arrow, certain(fix))


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A function is written with `=>` or `lambda`.",
    example="f = x => x^2",
    mended="f(x) = x^2",
)
