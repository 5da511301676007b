"""How parsing goes on after a mistake."""

from itertools import takewhile

from mexpr.syntax.parsing import enclosures
from mexpr.syntax.parsing.cursor import ENDS_GROUP, Cursor, Step
from mexpr.syntax.tokens import (
    BOOLEAN,
    CLOSE,
    COMPARISON,
    CURRENCY,
    END,
    JUNK,
    NAME,
    NUMBER,
    OPEN,
    SIGN,
    STARTS_OPERAND,
    STRAY_CLOSE,
    UNIT_KINDS,
    Token,
)
from mexpr.syntax.tree import Call, Error, Name, Node
from mexpr.syntax.words.reading import Reading

_LONGEST_ROW = 300


def missing_operand(cursor: Cursor, min_power: int) -> Step:
    before, token = cursor.previous(), cursor.current
    if token.kind in ("and", "or") and cursor.is_call():
        return (yield from _logic_as_call(cursor, before, token))
    if token.kind == "!" and cursor.tokens[cursor.index + 1].kind in (NAME, BOOLEAN, OPEN):
        from mexpr.syntax.mistakes.expressions.bang_as_not import bang_as_not

        cursor.report(bang_as_not(cursor.text, token), before)
    elif token.kind not in (JUNK, STRAY_CLOSE):
        if token.problem is None:
            from mexpr.syntax.mistakes.expressions.missing_operand import missing_operand

            cursor.report(missing_operand(cursor.text, before, token), before)
        position = before.end if before else token.start
        return Error(position, position)
    last = cursor.advance()
    while cursor.current.kind in (JUNK, STRAY_CLOSE):
        last = cursor.advance()
    if cursor.current.kind not in STARTS_OPERAND:
        return Error(token.start, last.end)
    operand = yield token, cursor.expression(max(min_power, SIGN))
    return Error(token.start, operand.end, (operand,))


def _logic_as_call(cursor: Cursor, before: Token | None, word: Token) -> Step:
    call = yield cursor.tokens[cursor.index + 1], enclosures.call(cursor)
    if isinstance(call, Call) and len(call.arguments) > 1:
        from mexpr.syntax.mistakes.expressions.logic_as_call import logic_as_call

        cursor.report(logic_as_call(call))
    else:
        from mexpr.syntax.mistakes.expressions.missing_operand import missing_operand

        cursor.problems.append(missing_operand(cursor.text, before, word))
    return Error(call.start, call.end, (call,))


def is_letter_for_times(before: Token, letter: Token, after: Token, reading: Reading) -> bool:
    """Whether an `x` between these was meant to multiply, as in `3 x 4` and `rent x $5`."""
    if after.kind not in (NUMBER, CURRENCY):
        return False
    if before.kind in (NAME, CLOSE):
        return reading.is_free(letter)
    return before.kind == NUMBER or before.kind in UNIT_KINDS


def report_missing_operator(cursor: Cursor, index: int) -> None:
    """The second operand starts at `index`. One fix joins a whole row of numbers."""
    from mexpr.syntax.mistakes.expressions.missing_operator import missing_operator

    following = cursor.tokens[index : index + _LONGEST_ROW]
    numbers = list(takewhile(lambda token: token.kind == NUMBER, following))
    row = [cursor.tokens[index - 1], *(numbers or following[:1])]
    cursor.report(missing_operator(cursor.text, row, cursor.takes_commas))


def joined(cursor: Cursor, left: Node, joint: Token, power: int, starts: frozenset[str]) -> Step:
    """Reads past a token that stands where an operator should, with or without a right side."""
    if cursor.current.kind not in starts:
        return Error(left.start, joint.end, (left,))
    right = yield from cursor.expression(power)
    return Error(left.start, right.end, (left, right))


def misplaced_equals(cursor: Cursor, left: Node) -> Step:
    tokens = cursor.tokens
    before, equals = cursor.previous(), cursor.advance()
    following = [token.kind for token in tokens[cursor.index : cursor.index + 2]]
    if following in ([END], ["?", END]):
        from mexpr.syntax.mistakes.expressions.trailing_equals import trailing_equals

        cursor.report(trailing_equals(cursor.text, equals), before)
        cursor.index = len(tokens) - 1
        return Error(left.start, tokens[-2].end, (left,))
    name = left if isinstance(left, Name) and tokens[cursor.index - 3].kind == "," else None
    if name and cursor.takes_commas and name.end == equals.start:
        from mexpr.syntax.mistakes.expressions.named_argument import named_argument

        cursor.report(named_argument(cursor.text, name, equals))
    elif not name or cursor.depth:
        from mexpr.syntax.mistakes.expressions.misplaced_equals import misplaced_equals

        # In `a = 1, b = 2` the comma is the mistake.
        cursor.report(misplaced_equals(equals), before)
    return (yield from joined(cursor, left, equals, COMPARISON, STARTS_OPERAND))


def past_stray_token(cursor: Cursor, left: Node) -> Step:
    if cursor.current.kind == "for":
        return (yield from _stray_loop(cursor, left))
    before, token = cursor.previous(), cursor.advance()
    after = cursor.current
    if token.kind == STRAY_CLOSE:
        cursor.blamed_end = token.end
        return Error(left.start, token.end, (left,))
    if token.kind == ":":
        from mexpr.syntax.mistakes.expressions.stray_colon import stray_colon

        problem = stray_colon(before or token, token, after)
    elif token.kind in (",", ";"):
        from mexpr.syntax.mistakes.expressions.stray_separator import stray_separator

        is_first, is_last = not cursor.stray_commas, after.kind in ENDS_GROUP
        problem = stray_separator(cursor.text, token, cursor.depth > 0, is_first, is_last)
        cursor.stray_commas += 1
    else:
        from mexpr.syntax.mistakes.lists.extra_clause import extra_clause

        problem = extra_clause(token)
    cursor.report(problem, before or token)
    return (yield from joined(cursor, left, token, 0, STARTS_OPERAND))


def _stray_loop(cursor: Cursor, item: Node) -> Step:
    from mexpr.syntax.mistakes.lists.bare_comprehension import bare_comprehension
    from mexpr.syntax.mistakes.lists.extra_clause import extra_clause

    word = cursor.current
    is_second = bool(cursor.comprehensions) and cursor.comprehensions[-1].start == item.start
    node = yield from enclosures.comprehension(cursor, item)
    problem = extra_clause(word) if is_second else bare_comprehension(word, node)
    cursor.report_if_brackets_are_sound(problem)
    return Error(node.start, node.end, (node,))
