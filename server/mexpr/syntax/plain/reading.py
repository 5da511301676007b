"""Reads a plain statement. At anything that may be a mistake or read in two ways, it gives up."""

import re
from sys import intern

from mexpr.syntax.labels import find_label
from mexpr.syntax.long_statements import MOST_TOKENS_TO_FREE_AT_ONCE
from mexpr.syntax.plain.statement import LongPlainStatement, PlainStatement
from mexpr.syntax.plain.terms import (
    CALL,
    CONVERT,
    GROUP,
    INFIX,
    MEASURE,
    PERCENT,
    SIGNS,
    Term,
    Unusual,
    words_of,
)
from mexpr.syntax.plain.units import NOT_PLAIN, check_divisor, read_money, read_run
from mexpr.syntax.tokens import CONVERSION, INFIX_POWER, MAX_NESTING, MAX_TOKENS, SIGN
from mexpr.syntax.tree import Name, Node
from mexpr.syntax.words.vocabulary import Vocabulary

_MOST_CHARACTERS = 1_000_000
_MOST_FIGURES = 100
_is_number = re.compile(
    rf"(?!.{{{_MOST_FIGURES}}})[0-9]++(?:_[0-9]++)*+(?:\.[0-9]++)?+(?:e[0-9]++)?+"
).fullmatch
# It may join a date or a long name.
_has_hyphen = re.compile(r"-(?<=\w-)\w\w").search
_POWERS = {sign: INFIX_POWER[sign] for sign in INFIX} | {"->": CONVERSION, ")": 0, ",": 0, "": 0}

# What waits for its right side: the least power that lets it go on waiting, and its term.
_Waiting = tuple[int, Term]
_INFIXES: dict[str, _Waiting] = {sign: (min(_POWERS[sign], SIGN), sign) for sign in INFIX}
_PREFIXES: dict[str, _Waiting] = {sign: (SIGN, term) for sign, term in SIGNS.items()}
# For the start of the statement, and for an open bracket.
_BARRIER: _Waiting = (-1, "")


def parse_plain(text: str, vocabulary: Vocabulary) -> PlainStatement | None:
    if len(text) > _MOST_CHARACTERS or not (text.isascii() and text.isprintable()):
        return None
    if "-" in text and _has_hyphen(text):
        return None
    label = find_label(text, 0) if ":" in text else None
    start = label[1] + 1 if label else 0
    words = words_of(text[start:])
    count = len(words)
    if count > MAX_TOKENS:
        return None
    words += ("", "")
    targets: tuple[Name, ...] = ()
    if words[1] == "=" and (name := words[0]).isidentifier() and name not in NOT_PLAIN:
        start = text.index(name, start)
        targets = (Name(start, start + len(name), intern(name)),)
    names: dict[str, None] = {}
    try:
        terms = _terms(text, words, 2 if targets else 0, vocabulary, names)
    except Unusual:
        return None
    kind = PlainStatement if count <= MOST_TOKENS_TO_FREE_AT_ONCE else LongPlainStatement
    statement = kind(text, targets, tuple(terms), tuple(names), count)
    if label:
        statement.label = Node(label[0], len(text[: label[1]].rstrip(" \t")))
    return statement


def _terms(
    text: str, words: list[str], at: int, vocabulary: Vocabulary, names: dict[str, None]
) -> list[Term]:
    terms: list[Term] = []
    waiting = [_BARRIER]
    # For each open bracket, its callee if it has one, and which argument is being read.
    brackets: list[tuple[str, int]] = []
    while len(waiting) < MAX_NESTING:
        word = words[at]
        at += 1
        if word.isidentifier():
            if word in NOT_PLAIN:
                raise Unusual
            word = intern(word)
            if words[at] == "(":
                if vocabulary.binds_unknown(word):
                    raise Unusual
                waiting.append(_BARRIER)
                brackets.append((word, 1))
                at += 1
                continue
            names[word] = None
            terms.append(word)
        elif word == "(":
            waiting.append(_BARRIER)
            brackets.append(("", 1))
            continue
        elif (word.isdigit() and len(word) < _MOST_FIGURES) or _is_number(word):
            terms.append(intern(word))
            if words[at].isalpha():
                if waiting[-1][0] == SIGN and waiting[-1][1] != "^":
                    terms.append(waiting.pop()[1])
                # In `3/4 kg` the fraction is the amount.
                if waiting[-1][0] == SIGN or (words[at - 2] == "/" and f"/{word}" in text):
                    raise Unusual
                run, at = read_run(text, words, at, vocabulary)
                terms.append((MEASURE, run))
        elif word in _PREFIXES:
            waiting.append(_PREFIXES[word])
            continue
        elif word == "$" and _is_number(amount := words[at]):
            run, at = read_money(text, words, at, vocabulary)
            terms += (intern(amount), (MEASURE, run))
        else:
            raise Unusual

        # The operand is read. Now come closers and suffixes, up to the next operator.
        while True:
            word = words[at]
            at += 1
            if word not in _POWERS:
                if word != "%" or " %" in text:
                    raise Unusual
                terms.append(PERCENT)
                continue
            power = _POWERS[word]
            while power <= waiting[-1][0]:
                terms.append(waiting.pop()[1])
            if power > CONVERSION:
                if word == "/":
                    check_divisor(text, words, at, vocabulary)
                waiting.append(_INFIXES[word])
                break
            if power:
                run, at = read_run(text, words, at, None)
                terms.append((CONVERT, run))
                continue
            if not (word and brackets):
                if word or brackets:
                    raise Unusual
                return terms
            callee, count = brackets.pop()
            if word == ",":
                # In `$1,000` the comma groups digits, even in a call.
                if not callee or words[at - 3] == "$":
                    raise Unusual
                brackets.append((callee, count + 1))
                break
            waiting.pop()
            if callee:
                names[callee] = None
            terms.append((CALL, callee, count) if callee else GROUP)
    raise Unusual
