"""`a, b = 1, 2`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.definitions.wording import head_problem, names_in
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import CLOSE, OPEN, Token


def several_names(text: str, left: list[Token], rest: list[Token]) -> Problem:
    """`a, b = 1, 2`."""
    commas, depth = [], 0
    for token in rest:
        depth += (token.kind == OPEN) - (token.kind == CLOSE)
        if token.kind == "," and not depth:
            commas.append(token)
    others = names_in(text, left[1:])
    edits = [Edit(comma.start, comma.end, " =") for comma in left[1::2]]
    if len(commas) == len(others):
        edits = [Edit(left[0].end, left[-1].end, "")]
        edits += [Edit(c.start, c.end, f"; {n} =") for c, n in zip(commas, others, strict=True)]
    message = "Each name needs its own `=`, as in `a = 1; b = 2`."
    # In `a, b = b, a` the second value is the old `a`.
    is_swap = not set(names_in(text, left)).isdisjoint(names_in(text, rest))
    fixes = [Fix("Give each name its `=`", tuple(edits))] * (not is_swap)
    return head_problem(message, left[0], left[-1], *fixes)


RULE = Declaration(
    code=Code.INVALID_ASSIGNMENT,
    summary="One `=` defines several names.",
    example="a, b = 1, 2",
    mended="a = 1; b = 2",
)
