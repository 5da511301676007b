"""`or(1 > 2, 3 > 2)`"""

from itertools import pairwise

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem
from mexpr.syntax.tokens import OR
from mexpr.syntax.tree import Call


def logic_as_call(call: Call) -> Problem:
    word = call.callee
    edits = [Edit(word.start, word.end, "")]
    edits += [Edit(a.end, b.start, f" {word.name} ") for a, b in pairwise(call.arguments)]
    for loose in (each for each in call.arguments if each.power <= OR):
        edits += [Edit(loose.start, loose.start, "("), Edit(loose.end, loose.end, ")")]
    message = f"`{word.name}` is not a function. It goes between conditions: `a {word.name} b`."
    fix = Fix(f"Put `{word.name}` between the conditions", tuple(edits), is_certain=True)
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="`and` or `or` is called as a function.",
    example="or(1 > 2, 3 > 2)",
    mended="(1 > 2 or 3 > 2)",
)
