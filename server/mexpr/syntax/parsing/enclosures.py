"""Whatever stands between brackets: groups, calls, lists, comprehensions and indices."""

import re
from collections.abc import Generator

from mexpr.syntax.errors import BareComprehension, CurlyList, LostComma, Span, WrongCallBrackets
from mexpr.syntax.parsing.cursor import ENDS_GROUP, Cursor, Step
from mexpr.syntax.tokens import NAME, OPEN, TEXT, Token
from mexpr.syntax.tree import (
    Binary,
    Call,
    Comprehension,
    Error,
    Group,
    Index,
    ListOf,
    Name,
    Node,
    Number,
    Quoted,
    Words,
)

_ENDS_ITEM = ENDS_GROUP | {",", ";", "for"}
_ENDS_INNER = ENDS_GROUP | {"for"}
_SIGNED_LINE = r"(?:[ \t]*+(?:#[^\n]*+)?\n)++([ \t]*+)[-−]"


def call(cursor: Cursor) -> Step:
    token, opener = cursor.advance(), cursor.advance()
    callee = Name(token.start, token.end, token.text)
    is_read = cursor.current.kind == TEXT and cursor.context.is_free(token)
    arguments = _path_and_options(cursor) if is_read else []
    arguments += yield from _items(cursor, token)
    node = Call(callee.start, _close(cursor, opener), callee, tuple(arguments))
    cursor.references.append(node)
    return Error(node.start, node.end, (node,)) if opener in cursor.context.unclosed else node


def _path_and_options(cursor: Cursor) -> list[Node]:
    """Of `read("a.csv", decimal comma)`. Whatever else follows is left to be read as items."""
    tokens = cursor.tokens
    if tokens[cursor.index + 1].kind not in ENDS_GROUP | {","}:
        return []
    arguments: list[Node] = [path := _quoted(cursor)]
    cursor.paths.append(path)
    while cursor.current.kind == ",":
        first = stop = cursor.index = cursor.index + 1
        while tokens[stop].kind == NAME:
            stop += 1
        if stop == first or tokens[stop].kind not in ENDS_GROUP | {","}:
            break
        words = " ".join(each.text for each in tokens[first:stop])
        arguments.append(Words(tokens[first].start, tokens[stop - 1].end, words))
        cursor.index = stop
    return arguments


def _quoted(cursor: Cursor) -> Quoted:
    token = cursor.advance()
    return Quoted(token.start, token.end, token.text)


def group_or_list(cursor: Cursor) -> Step:
    before, opener = cursor.previous(), cursor.advance()
    outer = (cursor.takes_commas, cursor.stray_commas)
    cursor.takes_commas, cursor.stray_commas = False, 0
    reported = len(cursor.errors)
    is_after_name = before is not None and before.kind == NAME
    # `max[1, 2]` is a call with the wrong brackets.
    is_miscalled = is_after_name and (
        opener.text == "{" or cursor.context.touches(cursor.index - 1)
    )
    if opener.text != "(" and not is_miscalled:
        items = yield from _items(cursor)
        is_list = len(items) != 1 or cursor.tokens[cursor.index - 1].kind in (",", ";")
    else:
        items, is_list = [(yield from cursor.until(_ENDS_INNER))], False
        if cursor.tokens[cursor.index].kind == "for":
            item = yield from comprehension(cursor, items[0])
            items = [(yield from cursor.until(ENDS_GROUP, item))]
    start, end = opener.start, _close(cursor, opener)
    node: Node
    if opener in cursor.context.unclosed:
        node = Error(start, end, tuple(items))
    elif is_list and opener.text == "{":
        cursor.report_if_brackets_are_sound(CurlyList(start, start + 1, Span(start, end)))
        node = Error(start, end, tuple(items))
    elif is_list:
        node = ListOf(start, end, tuple(items))
        if cursor.text.find("\n", start, end) >= 0:
            cursor.errors += filter(None, [_lost_comma(cursor.text, each) for each in items])
    elif isinstance(items[0], Comprehension) and items[0].start == items[0].item.start:
        node = items[0]
        node.start, node.end = start, end
    else:
        node = Group(start, end, items[0])
    # If the closer does not fit, the opener is already blamed.
    pair = opener.text + cursor.tokens[cursor.index - 1].text
    if cursor.stray_commas and pair == "(]":
        del cursor.errors[reported:]
    elif cursor.stray_commas and before and is_after_name and pair in ("[]", "{}"):
        del cursor.errors[reported:]
        cursor.report_if_brackets_are_sound(WrongCallBrackets(start, start + 1, (before, node)))
    cursor.takes_commas, cursor.stray_commas = outer
    return node


def _lost_comma(text: str, item: Node) -> LostComma | None:
    """A line of a list that starts with `-3`, set like the item above it, was meant as an item."""
    if not isinstance(item, Binary) or item.operator != "-":
        return None
    line = re.fullmatch(_SIGNED_LINE, text[item.left.end : item.right.start])
    if not line or not text.endswith("\n" + line[1], 0, item.start):
        return None
    return LostComma(item.right.start - 1, item.end, item.left)


def index(cursor: Cursor, source: Node) -> Step:
    opener = cursor.advance()
    opener.kind = OPEN
    if isinstance(source, Name) and source.name in cursor.context.parameters:
        cursor.indexes_parameter = True
    outer, cursor.takes_commas = cursor.takes_commas, False
    is_name = cursor.current.kind == TEXT and cursor.tokens[cursor.index + 1].kind in ENDS_GROUP
    position = _quoted(cursor) if is_name else (yield opener, cursor.until(ENDS_GROUP))
    cursor.takes_commas = outer
    end = _close(cursor, opener)
    if opener in cursor.context.unclosed:
        return Error(source.start, end, (source, position))
    return Index(source.start, end, source, position)


def comprehension(cursor: Cursor, item: Node) -> Step:
    """Reads on from the `for` after `item`."""
    _, name, _ = cursor.advance(), cursor.advance(), cursor.advance()
    source = yield from cursor.expression(0)
    condition = None
    if cursor.current.kind == "if":
        cursor.advance()
        condition = yield from cursor.expression(0)
    variable = Name(name.start, name.end, name.text)
    node = Comprehension(item.start, (condition or source).end, item, variable, source, condition)
    cursor.comprehensions.append(node)
    return node


def _items(
    cursor: Cursor, callee: Token | None = None
) -> Generator[tuple[Token, Step], Node, list[Node]]:
    tokens = cursor.tokens
    outer, cursor.takes_commas = cursor.takes_commas, True
    items: list[Node] = []
    while tokens[cursor.index].kind not in ENDS_GROUP:
        item = cursor.leaf() or (_blank(cursor, callee) if items and callee else None)
        if item is None or tokens[cursor.index].kind not in _ENDS_ITEM:
            item = yield from cursor.until(_ENDS_ITEM, item)
        if (word := tokens[cursor.index]).kind == "for":
            item = yield from comprehension(cursor, item)
            if items or (
                cursor.current.kind == "," and tokens[cursor.index + 1].kind not in ENDS_GROUP
            ):
                cursor.report_if_brackets_are_sound(BareComprehension(word.start, word.end, item))
            item = yield from cursor.until(_ENDS_ITEM - {"for"}, item)
        items.append(item)
        separator = tokens[cursor.index]
        if separator.kind == ";":
            cursor.semicolons.append(separator)
        if separator.kind not in ENDS_GROUP:
            cursor.index += 1
    cursor.takes_commas = outer
    return items


def _blank(cursor: Cursor, callee: Token) -> Node | None:
    """An argument that is left empty, where that means 0."""
    comma, context = cursor.current, cursor.context
    if (
        comma.kind == ","
        and context.vocabulary.takes_blanks(callee.text)
        and context.is_free(callee)
    ):
        return Number(comma.start, comma.start, "0")
    return None


def _close(cursor: Cursor, opener: Token) -> int:
    """Takes the opener's closer, if it has one, and gives the end of the whole."""
    if opener not in cursor.context.unclosed:
        cursor.index += 1
    return cursor.tokens[cursor.index - 1].end
