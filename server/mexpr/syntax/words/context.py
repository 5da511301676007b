"""What the parser knows of a statement: its tokens, the user's names, and what it has settled."""

from fractions import Fraction
from typing import NamedTuple

from mexpr.syntax.errors import ParseError
from mexpr.syntax.tokens import Token
from mexpr.syntax.tree import Factor, Target, Word


class Vocabulary:
    """Answers the parser's questions about names, of which it knows none itself.

    This one takes every word for a variable, which is enough to tell what a statement defines.
    """

    def word(self, name: str) -> Word:
        """What the user has made of the name."""
        return Word.DEFINED if name.isidentifier() and name != "unit" else Word.UNDEFINED

    def is_unit(self, name: str) -> bool:
        """Whether it is a built-in unit."""
        return False

    def is_function(self, name: str) -> bool:
        """Whether it is a built-in function."""
        return False

    def has_decimal_comma(self) -> bool:
        return False

    def is_constant(self, name: str) -> bool:
        """Whether it is a built-in constant, `ans` or `total`."""
        return False

    def takes_one_argument(self, name: str) -> bool:
        """Whether it is a built-in function of just one number."""
        return False

    def binds_unknown(self, name: str) -> bool:
        """Whether it is a built-in function whose second argument names an unknown."""
        return False

    def gives_list(self, name: str) -> bool:
        return False

    def takes_blanks(self, name: str) -> bool:
        """Whether it is a built-in function whose empty arguments are 0."""
        return False


class Lenient(Vocabulary):
    """For asking whether text could parse in some sheet: any name may be a unit."""

    def word(self, name: str) -> Word:
        return Word.UNDEFINED

    def is_unit(self, name: str) -> bool:
        return True


ONE = Fraction(1)


class UnitRun(NamedTuple):
    """Units in a row. `stop` is the index of the token after them."""

    factors: tuple[Factor, ...]
    stop: int
    scale: Fraction = ONE
    error: ParseError | None = None


class Destination(NamedTuple):
    """What follows `->`. It has neither `targets` nor a `form` if nothing fit follows."""

    targets: tuple[Target, ...]
    form: str
    stop: int
    error: ParseError | None = None


class ParseContext:
    """A statement's tokens, with what has been decided about them so far."""

    __slots__ = (
        "binders",
        "destinations",
        "own_names",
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
        # With the function's own name and long locals, which the sheet above need not have.
        self.own_names = parameters

        self.unclosed = unclosed
        self.vocabulary = vocabulary
        # By the index of a run's first token, and of an arrow.
        self.runs: dict[int, UnitRun] = {}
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
