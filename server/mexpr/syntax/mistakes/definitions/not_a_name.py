"""`net-price = 5`"""

from collections.abc import Sequence

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.tokens import END, NAME, NUMBER, Token


def not_a_name(
    text: str, tokens: list[Token], culprit: str, after_percent: Sequence[Token] = ()
) -> Problem:
    """`after_percent` is the rest of the statement, if the name ends in `%`."""
    start, end = tokens[0].start, tokens[-1].end
    words = (token for token in tokens if token.kind in (NAME, NUMBER, "and", "of"))
    joined = "_".join(text[word.start : word.end] for word in words)
    fixes = [replacing(f"Call it {quote(joined)}", start, end, joined, "join with `_`")]
    if [token.kind for token in after_percent[1:]] == [NUMBER, END]:
        number = after_percent[1]
        edits = (*fixes[0].edits, Edit(number.end, number.end, "%"))
        meant = quote(f"{joined} = {text[number.start : number.end]}%")
        fixes.insert(0, Fix(f"Write {meant}", edits, "move the `%` to the value"))
    message = f"{quote(text[start:end])} cannot be a name, because it has {culprit} in it."
    return head_problem(message, tokens[0], tokens[-1], *fixes)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="A name has a space, a hyphen or a `%` in it.",
    example="net-price = 5",
    mended="net_price = 5",
)
