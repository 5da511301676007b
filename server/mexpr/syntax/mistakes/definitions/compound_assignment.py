"""`y += 2`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import INFIX_POWER, SUM, Token


def compound_assignment(text: str, name: Token, sign: Token, rest: list[Token]) -> Problem:
    written, equals = text[name.start : name.end], rest[0]
    value = text[equals.end :].strip()
    if len(rest) > 3 and (sign.kind != "+" or any(map(_binds_loosely, rest))):
        value = f"({value})"
    meant = f"= {written} {sign.text} {value}"
    fix = replacing(
        f"Write {quote(f'{written} {meant}')}", sign.start, len(text), meant, "write it out"
    )
    message = f"There is no `{sign.text}=`. Write {quote(f'{written} = {written} {sign.text} …')}."
    # In Python and JavaScript `^=` is exclusive or.
    return head_problem(message, sign, equals, certain(fix, sign.text != "^"))


def _binds_loosely(token: Token) -> bool:
    return INFIX_POWER.get(token.kind, SUM) < SUM


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="`+=` and the like.",
    example="y = 1\ny += 2",
    mended="y = 1\ny = y + 2",
)
