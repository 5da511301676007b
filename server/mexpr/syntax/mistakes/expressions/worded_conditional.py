"""`if 2 > 1 then 3 else 4`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import CLOSE, OPEN, Token


def worded_conditional(text: str, body: list[Token]) -> Problem | None:
    """The problem with `if c then a else b` or `a if c else b`, if `body` is one of them."""
    places = [at for at, token in enumerate(body) if token.text in ("if", "then", "else")]
    words = [body[at] for at in places]
    spelling = [word.text for word in words]
    if places[:1] == [0] and spelling == ["if", "then", "else"] * (len(words) // 3):
        edits = [Edit(body[at].start, body[at + 1].start, "") for at in places[::3]]
        edits += [Edit(word.start, word.end, "?") for word in words[1::3]]
    elif spelling == ["if", "else"] and places[0] and _is_outside_brackets(body, places[0]):
        condition = text[words[0].end : words[1].start].strip()
        edits = [Edit(body[0].start, body[0].start, f"{condition} ? ")]
        edits.append(Edit(words[0].start, words[1].start, ""))
    else:
        return None
    edits += [Edit(word.start, word.end, ":") for word in words if word.text == "else"]
    fix = Fix("Write it with `?` and `:`", tuple(edits), is_certain=True)
    message = "A choice is written `condition ? a : b`, or `if(condition, a, b)`."
    return problem_at(Code.UNEXPECTED_TOKEN, message, words[0], fix)


def _is_outside_brackets(tokens: list[Token], index: int) -> bool:
    return not sum((token.kind == OPEN) - (token.kind == CLOSE) for token in tokens[:index])


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A choice is written in words.",
    example="if 2 > 1 then 3 else 4",
    mended="2 > 1 ? 3 : 4",
)
