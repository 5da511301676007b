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


def check_divisor(text: str, words: list[str], at: int, vocabulary: Vocabulary) -> None:
    """Makes sure that no unit follows a slash."""
    while words[at] == "(":
        at += 1
    word = words[at]
    if word.isidentifier():
        if words[at + 1] == "(" and f"{word} " not in text:
            return
        meaning = vocabulary.word(word)
        if meaning is not _DEFINED and (meaning is Word.UNIT or vocabulary.is_unit(word)):
            raise Unusual
    elif word == "1" and words[at + 1] == "/":
        raise Unusual


def read_money(text: str, words: list[str], at: int, vocabulary: Vocabulary) -> tuple[Run, int]:
    """From the number after the `$`."""
    if "$ " in text or words[at + 1] in ("^", "%"):
        raise Unusual
    if words[at + 1] != "/" or words[at + 2][:1].isdigit():
        return _DOLLARS, at + 1
    run, at = read_run(text, words, at + 2, vocabulary, -1)
    return _DOLLARS + run, at


def read_run(
    text: str, words: list[str], at: int, vocabulary: Vocabulary | None, sign: int = 1
) -> tuple[Run, int]:
    """Without a vocabulary it reads a target, where every name is a unit."""
    run: Run = ()
    while True:
        name = words[at]
        if name in _NO_PLAIN_UNITS or not name.isalpha():
            raise Unusual
        if vocabulary and not (vocabulary.word(name) is _UNDEFINED and vocabulary.is_unit(name)):
            raise Unusual
        at += 1
        power = sign
        if words[at] == "^":
            if words[at + 1] not in _POWERS:
                raise Unusual
            power, at = sign * _POWERS[words[at + 1]], at + 2
        run += ((name, power, 1),)
        after = words[at]
        if after in (_ENDS_RUN if vocabulary else _ENDS_TARGET):
            return run, at
        if after == "/":
            if vocabulary and words[at + 1][:1].isdigit():
                return run, at
            at, sign = at + 1, -1
        # A `*` that touches what follows may join two units.
        elif after == "*" and vocabulary and text.count("*") == text.count("* "):
            return run, at
        elif sign < 0 or len(name) > _LONGEST_SYMBOL or len(after) > _LONGEST_SYMBOL:
            raise Unusual
