"""Reads `5 kg`, `3 m/s^2`, `$2/kg` and `-> kN m`. Each reader gives the next word's index too."""

from mexpr.syntax.plain.terms import Run, Unusual
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Word
from mexpr.syntax.words.soft_words import FORMS, SUFFIXES, UNUSUAL
from mexpr.syntax.words.vocabulary import Vocabulary

NOT_PLAIN = RESERVED | UNUSUAL | {"for"}
_NO_PLAIN_UNITS = NOT_PLAIN | SUFFIXES | FORMS.keys()
_POWERS = {str(power): power for power in range(1, 10)}
_ENDS_TARGET = frozenset({"", ")", ","})
_ENDS_RUN = _ENDS_TARGET | {"+", "-", "->"}
_DOLLARS: Run = (("$", 1, 1),)
# Longer words in a row may be one name.
_LONGEST_SYMBOL = 2
# A member of an enumeration takes as long to look up as a call.
_DEFINED, _UNDEFINED = Word.DEFINED, Word.UNDEFINED


def check_divisor(words: list[str], at: int, vocabulary: Vocabulary) -> None:
    """Makes sure that no unit follows a slash."""
    while words[at] == "(":
        at += 2
    word = words[at]
    if word.isidentifier():
        if words[at + 2] == "(" and not words[at + 1]:
            return
        meaning = vocabulary.word(word)
        if meaning is not _DEFINED and (meaning is Word.UNIT or vocabulary.is_unit(word)):
            raise Unusual
    elif word == "1" and words[at + 2] == "/":
        raise Unusual


def read_money(words: list[str], at: int, vocabulary: Vocabulary) -> tuple[Run, int]:
    """From the number after the `$`."""
    if words[at - 1] or words[at + 2] in ("^", "%"):
        raise Unusual
    if words[at + 2] != "/" or words[at + 4][:1].isdigit():
        return _DOLLARS, at + 2
    run, at = read_run(words, at + 4, vocabulary, -1)
    return _DOLLARS + run, at


def read_run(
    words: list[str], at: int, vocabulary: Vocabulary | None, sign: int = 1
) -> tuple[Run, int]:
    """Without a vocabulary it reads a target, where every name is a unit."""
    run: Run = ()
    while True:
        name = words[at]
        if name in _NO_PLAIN_UNITS or not name.isalpha():
            raise Unusual
        if vocabulary and not (vocabulary.word(name) is _UNDEFINED and vocabulary.is_unit(name)):
            raise Unusual
        at += 2
        power = sign
        if words[at] == "^":
            if words[at + 2] not in _POWERS:
                raise Unusual
            power, at = sign * _POWERS[words[at + 2]], at + 4
        run += ((name, power, 1),)
        after = words[at]
        if after in (_ENDS_RUN if vocabulary else _ENDS_TARGET):
            return run, at
        if after == "/":
            if vocabulary and words[at + 2][:1].isdigit():
                return run, at
            at, sign = at + 2, -1
        elif after == "*" and vocabulary and words[at + 1]:
            return run, at
        elif sign < 0 or len(name) > _LONGEST_SYMBOL or len(after) > _LONGEST_SYMBOL:
            raise Unusual
