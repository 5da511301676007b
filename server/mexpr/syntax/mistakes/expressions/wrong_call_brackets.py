"""`max{1, 2}`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Node


def call_with_wrong_brackets(text: str, name: Token, group: Node) -> Problem:
    edits = (Edit(name.end, group.start + 1, "("), Edit(group.end - 1, group.end, ")"))
    message = (
        f"Only round brackets call a function: write {quote(text[name.start : name.end] + '(…)')}."
    )
    fix = Fix("Use round brackets", edits, "use round brackets", is_certain=True)
    return Problem(Code.UNEXPECTED_TOKEN, message, group.start, group.start + 1, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A call has other brackets than round ones.",
    example="max{1, 2}",
    mended="max(1, 2)",
)
