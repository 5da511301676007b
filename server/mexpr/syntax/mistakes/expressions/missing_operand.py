"""`1 + * 2`"""

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.wording import problem_at, quoted, without
from mexpr.syntax.problems import Code, Problem, replacing
from mexpr.syntax.tokens import CLOSE, END, OPEN, POSTFIX_KINDS, STRAY_CLOSE, Token

_NOTHING_FOLLOWS = (END, CLOSE, STRAY_CLOSE)


def missing_operand(text: str, before: Token | None, after: Token) -> Problem:
    code = Code.MISSING_OPERAND
    if before is None and after.kind == END:
        return problem_at(code, "A value is missing.", after)
    if before is None:
        use_ans = replacing("Continue from `ans`", after.start, after.start, "ans ")
        message = f"A value is missing before {quoted(text, after)}."
        # A `*` may be the bullet of a list.
        removal = [without(text, after)] * (after.kind in ("*", ","))
        return problem_at(code, message, after, use_ans, *removal)
    if before.kind == OPEN and after.kind in _NOTHING_FOLLOWS:
        return Problem(code, "These brackets are empty.", before.start, after.end)
    if after.kind in _NOTHING_FOLLOWS or (after.kind == "," and before.kind not in (",", OPEN)):
        fixes = [] if before.kind in ("=", "?", ":") else [without(text, before)]
        return problem_at(code, f"A value is missing after {quoted(text, before)}.", before, *fixes)
    fixes = [without(text, after)] * (after.kind not in POSTFIX_KINDS)
    if fixes and before.kind not in (OPEN, "=", ",", "?", ":", after.kind):
        fixes.append(without(text, before))
    message = f"A value is missing between {quoted(text, before)} and {quoted(text, after)}."
    return problem_at(code, message, after, *fixes)


RULE = Declaration(
    code=Code.MISSING_OPERAND,
    summary="An operator has nothing on one side.",
    example="1 + * 2",
    mended="1 + 2",
)
