"""`net-price = 5`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import NAME, Token


def not_a_name(text: str, tokens: list[Token], culprit: str) -> Problem:
    start, end = tokens[0].start, tokens[-1].end
    words = (token for token in tokens if token.kind in (NAME, "and", "of"))
    joined = "_".join(text[word.start : word.end] for word in words)
    fix = replacing(f"Call it {quote(joined)}", start, end, joined, "join with `_`")
    message = f"{quote(text[start:end])} cannot be a name, because it has {culprit} in it."
    return head_problem(message, tokens[0], tokens[-1], fix)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A name has a space, a hyphen or a `%` in it.",
    example="net-price = 5",
    mended="net_price = 5",
)
