"""A short cut for statements as plain as `load = 2 * max(a, 5 kN/m)`, which most are.

It gives the tree that `parse_statement` would, in a quarter of the time. At anything that may be a
mistake or may read in two ways, it gives nothing.
"""

import re
from itertools import accumulate
from sys import intern

from mexpr.syntax.labels import find_label
from mexpr.syntax.long_statements import MOST_TOKENS_TO_FREE_AT_ONCE, LongStatement
from mexpr.syntax.tokens import CONVERSION, INFIX_POWER, MAX_NESTING, MAX_TOKENS, SIGN
from mexpr.syntax.tree import (
    Binary,
    Call,
    Conversion,
    Group,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Statement,
)
from mexpr.syntax.words.plain_units import NOT_PLAIN, PlainUnits, Unusual
from mexpr.syntax.words.vocabulary import Vocabulary

_MOST_CHARACTERS = 1_000_000
# A longer word falls into two, which is not plain.
_split = re.compile(r"([A-Za-z0-9_.]{1,100}+|->|[^ ])").split
_is_number = re.compile(r"[0-9]++(?:_[0-9]++)*+(?:\.[0-9]++)?+(?:e[0-9]++)?+").fullmatch
# It may join a date or a long name.
_has_hyphen = re.compile(r"-(?<=\w-)\w\w").search
_POWERS = {sign: INFIX_POWER[sign] for sign in "+-*/^"} | {"->": CONVERSION, ")": 0, ",": 0, "": 0}
# In place of an operator's power, for the start of the statement and for an open bracket.
_BARRIER = -1


def parse_plain(text: str, vocabulary: Vocabulary) -> Statement | None:
    if len(text) > _MOST_CHARACTERS or not text.isascii() or ("-" in text and _has_hyphen(text)):
        return None
    label = find_label(text, 0) if ":" in text else None
    start = label[1] + 1 if label else 0
    # Spaces and words take turns, so each word stands at an odd index.
    words = _split(text[start:])
    count = len(words) // 2
    if count > MAX_TOKENS:
        return None
    words += ("", "", "")
    starts = list(accumulate(map(len, words), initial=start))
    targets: tuple[Name, ...] = ()
    if words[3] == "=" and words[1].isidentifier() and words[1] not in NOT_PLAIN:
        targets = (Name(starts[1], starts[2], intern(words[1])),)
    references: list[Name | Call] = []
    try:
        body = _expression(words, starts, 5 if targets else 1, vocabulary, references)
    except Unusual:
        return None
    kind = Statement if count <= MOST_TOKENS_TO_FREE_AT_ONCE else LongStatement
    statement = kind(text, targets, None, body, (), tuple(references), count)
    if label:
        statement.label = Node(label[0], len(text[: label[1]].rstrip(" \t")))
    return statement


def _expression(
    words: list[str],
    starts: list[int],
    at: int,
    vocabulary: Vocabulary,
    references: list[Name | Call],
) -> Node:
    # What waits for its right side: its power, its index, and its left side or its callee.
    waiting: list[tuple[int, int, Node | None]] = [(_BARRIER, 0, None)]
    # For each open bracket, the arguments before the last comma.
    brackets: list[list[Node]] = []
    units = PlainUnits(words, starts, vocabulary)
    node: Node
    while len(waiting) < MAX_NESTING:
        word = words[at]
        at += 2
        if word.isidentifier():
            if word in NOT_PLAIN:
                raise Unusual
            node = name = Name(starts[at - 2], starts[at - 1], intern(word))
            if words[at] == "(":
                if vocabulary.binds_unknown(word):
                    raise Unusual
                waiting.append((_BARRIER, at, name))
                brackets.append([])
                at += 2
                continue
            references.append(name)
        elif word.isdigit() or _is_number(word):
            node = Number(starts[at - 2], starts[at - 1], word.replace("_", ""))
            if words[at].isalpha() and words[at - 1]:
                if waiting[-1][0] == SIGN and words[waiting[-1][1]] != "^":
                    sign = waiting.pop()[1]
                    node = Prefix(starts[sign], node.end, words[sign], node)
                if waiting[-1][0] == SIGN:
                    raise Unusual
                node, at = units.measure(node, at)
        elif word == "(":
            waiting.append((_BARRIER, at - 2, None))
            brackets.append([])
            continue
        elif word in ("-", "+"):
            waiting.append((SIGN, at - 2, None))
            continue
        elif word == "$" and _is_number(words[at]):
            node, at = units.money(at)
        else:
            raise Unusual

        # The operand is read. Now come closers and suffixes, up to the next operator.
        while True:
            word = words[at]
            power = _POWERS.get(word)
            if power is None:
                if word != "%" or words[at - 1]:
                    raise Unusual
                node = Postfix(node.start, starts[at + 1], word, node)
                at += 2
                continue
            while power <= waiting[-1][0]:
                _, sign, left = waiting.pop()
                if left is None:
                    node = Prefix(starts[sign], node.end, words[sign], node)
                else:
                    node = Binary(left.start, node.end, words[sign], left, node)
            if power > CONVERSION:
                if word == "/":
                    units.check_divisor(at + 2)
                waiting.append((SIGN if word == "^" else power, at, node))
                break
            if power:
                target, at = units.target(at + 2)
                node = Conversion(node.start, target.end, node, (target,))
                continue
            _, opener, callee = waiting[-1]
            if bool(word) != bool(brackets):
                raise Unusual
            if not word:
                return node
            if word == ",":
                # In `$1,000` the comma groups digits, even in a call.
                if callee is None or words[at - 4] == "$":
                    raise Unusual
                brackets[-1].append(node)
                break
            waiting.pop()
            earlier = brackets.pop()
            if type(callee) is Name:
                node = call = Call(callee.start, starts[at + 1], callee, (*earlier, node))
                references.append(call)
            else:
                node = Group(starts[opener], starts[at + 1], node)
            at += 2
        at += 2
    raise Unusual
