"""How parsing goes on after a mistake."""

import re
from collections.abc import Sequence
from itertools import takewhile

from mexpr.syntax.errors import (
    BangAsNot,
    BareComprehension,
    CellRange,
    ExtraClause,
    LogicAsCall,
    MisplacedEquals,
    MissingElse,
    MissingOperand,
    MissingOperator,
    NamedArgument,
    ParseError,
    StrayColon,
    StraySeparator,
    TrailingCondition,
    TrailingEquals,
)
from mexpr.syntax.parsing import enclosures
from mexpr.syntax.parsing.cursor import Cursor, Step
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

_LONGEST_ROW = 300
_NOTHING_FOLLOWS = (END, CLOSE, STRAY_CLOSE)
_CELL_OF_SPREADSHEET = "[A-Z]{1,3}[0-9]+"


def missing_operand(cursor: Cursor, min_power: int) -> Step:
    before, token = cursor.previous(), cursor.current
    if token.kind in ("and", "or") and cursor.is_call():
        return (yield from _logic_as_call(cursor, before, token))
    if token.kind == "!" and cursor.tokens[cursor.index + 1].kind in (NAME, BOOLEAN, OPEN):
        cursor.report(BangAsNot.at(token), before)
    elif token.kind not in (JUNK, STRAY_CLOSE):
        if token.error is None:
            cursor.report(_gap_between(before, token), before)
        position = before.end if before else token.start
        return Error(position, position)
    last = cursor.advance()
    while cursor.current.kind in (JUNK, STRAY_CLOSE):
        last = cursor.advance()
    if cursor.current.kind not in STARTS_OPERAND:
        return Error(token.start, last.end)
    operand = yield token, cursor.expression(max(min_power, SIGN))
    return Error(token.start, operand.end, (operand,))


def _gap_between(before: Token | None, after: Token) -> MissingOperand:
    """The blame falls on the token after the gap, unless that only ends something."""
    if before and before.kind == OPEN and after.kind in _NOTHING_FOLLOWS:
        return MissingOperand(before.start, after.end, after.start)
    is_last = after.kind in _NOTHING_FOLLOWS
    if before and (is_last or (after.kind == "," and before.kind not in (",", OPEN))):
        return MissingOperand(before.start, before.end, after.start)
    return MissingOperand(after.start, after.end, after.start)


def _logic_as_call(cursor: Cursor, before: Token | None, word: Token) -> Step:
    call = yield cursor.tokens[cursor.index + 1], enclosures.call(cursor)
    if isinstance(call, Call) and len(call.arguments) > 1:
        cursor.report(LogicAsCall(word.start, word.end, call))
    else:
        cursor.errors.append(_gap_between(before, word))
    return Error(call.start, call.end, (call,))


def is_letter_for_times(before: Token, after: Token) -> bool:
    """Whether an `x` between these was meant to multiply, as in `3x 4`."""
    return after.kind in (NUMBER, CURRENCY) and (before.kind == NUMBER or before.kind in UNIT_KINDS)


def report_missing_operator(cursor: Cursor, index: int) -> None:
    """The second operand starts at `index`. One fix joins a whole row of numbers."""
    following = cursor.tokens[index : index + _LONGEST_ROW]
    numbers = list(takewhile(lambda token: token.kind == NUMBER, following))
    row = (cursor.tokens[index - 1], *(numbers or following[:1]))
    cursor.report(MissingOperator(row[1].start, row[1].end, row, cursor.takes_commas))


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
        cursor.report(TrailingEquals.at(equals), before)
        cursor.index = len(tokens) - 1
        return Error(left.start, tokens[-2].end, (left,))
    name = left if isinstance(left, Name) and tokens[cursor.index - 3].kind == "," else None
    if name and cursor.takes_commas and name.end == equals.start:
        cursor.report(NamedArgument(equals.start, equals.end, name))
    elif not name or cursor.depth:
        # In `a = 1, b = 2` the comma is the mistake.
        cursor.report(MisplacedEquals.at(equals), before)
    return (yield from joined(cursor, left, equals, COMPARISON, STARTS_OPERAND))


def past_stray_token(cursor: Cursor, left: Node) -> Step:
    if cursor.current.kind == "for":
        return (yield from _stray_loop(cursor, left))
    before, token = cursor.previous(), cursor.advance()
    after = cursor.current
    if token.kind == STRAY_CLOSE:
        cursor.blamed_end = token.end
        return Error(left.start, token.end, (left,))
    error: ParseError
    if token.kind == ":":
        sides = (before or token, after)
        is_range = all(re.fullmatch(_CELL_OF_SPREADSHEET, each.text) for each in sides)
        error = CellRange(sides[0].start, after.end) if is_range else StrayColon.at(token)
    elif token.kind in (",", ";"):
        error = StraySeparator(token.start, token.end, cursor.depth > 0, not cursor.stray_commas)
        cursor.stray_commas += 1
    elif token.kind in ("then", "else"):
        error = MissingElse.at(token)
    else:
        error = ExtraClause.at(token)
    cursor.report(error, before or token)
    return (yield from joined(cursor, left, token, 0, STARTS_OPERAND))


def _stray_loop(cursor: Cursor, item: Node) -> Step:
    word = cursor.current
    is_second = bool(cursor.comprehensions) and cursor.comprehensions[-1].start == item.start
    node = yield from enclosures.comprehension(cursor, item)
    error = ExtraClause.at(word) if is_second else BareComprehension(word.start, word.end, node)
    cursor.report_if_brackets_are_sound(error)
    return Error(node.start, node.end, (node,))


def trailing_condition(body: Sequence[Token]) -> TrailingCondition | None:
    """The error, if these tokens are `a if c else b`."""
    places = [at for at, token in enumerate(body) if token.text in ("if", "then", "else")]
    words = tuple(body[at] for at in places)
    if [word.text for word in words] != ["if", "else"] or not places[0]:
        return None
    depth = sum((token.kind == OPEN) - (token.kind == CLOSE) for token in body[: places[0]])
    return None if depth else TrailingCondition(words[0].start, words[0].end, words)
