"""The units of a plain statement: `5 kg`, `3 m/s^2`, `$2/kg` and `-> kN m`. See `plain.py`."""

from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Factor, Measure, Node, Number, Target, Word
from mexpr.syntax.words.reading import ONE
from mexpr.syntax.words.soft_words import FORMS, SUFFIXES, UNUSUAL
from mexpr.syntax.words.usual_runs import FIRST_POWER, POWERS
from mexpr.syntax.words.vocabulary import Vocabulary

NOT_PLAIN = RESERVED | UNUSUAL | {"for"}
_NO_PLAIN_UNITS = NOT_PLAIN | SUFFIXES | FORMS.keys()
_ENDS_TARGET = frozenset({"", ")", ","})
_ENDS_RUN = _ENDS_TARGET | {"+", "-", "->"}
# Longer words in a row may be one name.
_LONGEST_SYMBOL = 2


class Unusual(Exception):
    """The statement needs the full parser."""


class PlainUnits:
    """Each word is at an odd index, between the spaces around it. Methods give the next index."""

    __slots__ = ("_starts", "_vocabulary", "_words")

    def __init__(self, words: list[str], starts: list[int], vocabulary: Vocabulary) -> None:
        self._words = words
        self._starts = starts
        self._vocabulary = vocabulary

    def check_divisor(self, at: int) -> None:
        """Makes sure that no unit follows a slash."""
        words = self._words
        while words[at] == "(":
            at += 2
        word = words[at]
        if word.isidentifier():
            if words[at + 2] == "(" and not words[at + 1]:
                return
            meaning = self._vocabulary.word(word)
            if meaning is Word.DEFINED:
                return
            if meaning is Word.UNIT or self._vocabulary.is_unit(word):
                raise Unusual
        elif word == "1" and words[at + 2] == "/":
            raise Unusual

    def measure(self, amount: Node, at: int) -> tuple[Node, int]:
        # In `3/4 kg` the fraction is the amount.
        if at > 3 and self._words[at - 4] == "/" and not self._words[at - 3]:
            raise Unusual
        factors, at = self._run(at, False, False)
        return Measure(amount.start, self._starts[at - 1], amount, factors), at

    def money(self, at: int) -> tuple[Node, int]:
        """From the number after the `$`."""
        words, starts = self._words, self._starts
        sign = Factor(starts[at - 2], starts[at - 1], "$", ONE)
        amount = Number(starts[at], starts[at + 1], words[at].replace("_", ""))
        factors: tuple[Factor, ...] = ()
        if words[at - 1] or words[at + 2] in ("^", "%"):
            raise Unusual
        if words[at + 2] == "/" and not words[at + 4][:1].isdigit():
            factors, at = self._run(at + 4, True, False)
        else:
            at += 2
        return Measure(sign.start, starts[at - 1], amount, (sign, *factors)), at

    def target(self, start: int) -> tuple[Target, int]:
        factors, at = self._run(start, False, True)
        return Target(self._starts[start], self._starts[at - 1], factors, ONE), at

    def _run(self, at: int, is_divisor: bool, is_target: bool) -> tuple[tuple[Factor, ...], int]:
        words, starts, vocabulary = self._words, self._starts, self._vocabulary
        factors: tuple[Factor, ...] = ()
        while True:
            name, named_at = words[at], at
            if name in _NO_PLAIN_UNITS or not name.isalpha():
                raise Unusual
            if not (
                is_target or (vocabulary.word(name) is Word.UNDEFINED and vocabulary.is_unit(name))
            ):
                raise Unusual
            at += 2
            powers = FIRST_POWER
            if words[at] == "^":
                if words[at + 2] not in POWERS:
                    raise Unusual
                powers, at = POWERS[words[at + 2]], at + 4
            factors += (Factor(starts[named_at], starts[named_at + 1], name, powers[is_divisor]),)
            after = words[at]
            if after in _ENDS_TARGET or (not is_target and self._ends_run(at)):
                return factors, at
            if after == "/":
                at, is_divisor = at + 2, True
            elif is_divisor or len(name) > _LONGEST_SYMBOL or len(after) > _LONGEST_SYMBOL:
                raise Unusual

    def _ends_run(self, at: int) -> bool:
        words = self._words
        if words[at] == "/":
            return words[at + 2][:1].isdigit()
        return words[at] in _ENDS_RUN or (words[at] == "*" and bool(words[at + 1]))
