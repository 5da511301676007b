"""A statement's tokens, with what has been decided about them so far."""

from fractions import Fraction
from typing import NamedTuple

from mexpr.syntax.problems import Problem
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Factor, Target, Word
from mexpr.syntax.words.vocabulary import Vocabulary

ONE = Fraction(1)


class Run(NamedTuple):
    """Units in a row. `stop` is the index of the token after them."""

    factors: tuple[Factor, ...]
    stop: int
    scale: Fraction = ONE
    problem: Problem | None = None


class Destination(NamedTuple):
    """What follows `->`. It has neither `targets` nor a `form` if nothing fit follows."""

    targets: tuple[Target, ...]
    form: str
    stop: int
    problem: Problem | None = None


class Reading:
    __slots__ = (
        "binders",
        "destinations",
        "is_plain",
        "parameters",
        "runs",
        "start",
        "text",
        "tokens",
        "unclosed",
        "vocabulary",
    )

    def __init__(
        self,
        text: str,
        tokens: list[Token],
        start: int,
        parameters: frozenset[str],
        unclosed: set[Token],
        vocabulary: Vocabulary,
    ) -> None:
        self.text = text
        self.tokens = tokens
        # The index of the body's first token.
        self.start = start
        self.parameters = parameters
        # Whether it has one line, and no name of its own that could hide a unit.
        self.is_plain = not parameters and "\n" not in text
        self.unclosed = unclosed
        self.vocabulary = vocabulary
        # By the index of a run's first token, and of an arrow.
        self.runs: dict[int, Run] = {}
        self.destinations: dict[int, Destination] = {}
        # For each token that is a local's name, the one that introduces the local.
        self.binders: dict[Token, Token] = {}

    def word(self, token: Token) -> Word:
        """Parameters and locals hide units and keywords, as any name of the user's does."""
        if token.text in self.parameters or token in self.binders:
            return Word.DEFINED
        return self.vocabulary.word(token.text)

    def is_free(self, token: Token) -> bool:
        return self.word(token) is Word.UNDEFINED

    def touches(self, index: int) -> bool:
        """Whether the token at `index` touches the one before it."""
        return self.tokens[index - 1].end == self.tokens[index].start

    def is_on_same_line(self, index: int) -> bool:
        """Whether the token at `index` is on the line of the one before it."""
        return self.text.find("\n", self.tokens[index - 1].end, self.tokens[index].start) < 0

    def kind_at(self, index: int) -> str:
        """A token's kind, or nothing outside the body."""
        return self.tokens[index].kind if self.start <= index < len(self.tokens) else ""
