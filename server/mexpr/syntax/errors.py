"""What the lexer and the parser found wrong, as data. A rule in `diagnostics` words each kind.

An error spans the text to underline. Its neighbours can be had from the statement's tokens, so it
has fields only for what the parser alone knew.
"""

import re
from typing import NamedTuple, Protocol, Self

# One statement reports no more than this.
MOST_PER_STATEMENT = 50


class Spanned(Protocol):
    """A token, a node or an error."""

    @property
    def start(self) -> int: ...

    @property
    def end(self) -> int: ...


class Span(NamedTuple):
    start: int
    end: int


class ParseError:
    """Offsets count from the start of the statement."""

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end

    @classmethod
    def at(cls, place: Spanned) -> Self:
        return cls(place.start, place.end)


class ErrorIn(ParseError):
    """An error that is underlined in one place, and concerns a larger or another part."""

    def __init__(self, start: int, end: int, part: Spanned) -> None:
        super().__init__(start, end)
        self.part = part


class ErrorAmong(ParseError):
    """An error that concerns several tokens."""

    def __init__(self, start: int, end: int, parts: tuple[Spanned, ...]) -> None:
        super().__init__(start, end)
        self.parts = parts


# Limits


class TooManyTokens(ParseError):
    """A statement has more than `MAX_TOKENS`."""


class TooDeep(ParseError):
    """Brackets or operators are nested deeper than `MAX_NESTING`."""


class TooManyDigits(ParseError):
    """A number has more than `MAX_DIGITS`."""


# Characters and numbers


class ForeignCharacter(ParseError):
    """`3 @ 4`"""


class HiddenCharacter(ErrorIn):
    """An invisible character splits the name or number `part`."""


class ForeignComment(ErrorIn):
    """`//` or `/*` starts the comment `part`."""


class ForeignOperator(ParseError):
    """`1 <> 2`"""


class QuotedText(ParseError):
    """`"5" + 1`"""


class AmbiguousPercent(ParseError):
    """`15% 80`"""


class InvalidNumber(ParseError):
    """`1.234,56`. Between square brackets its commas may part items."""

    def __init__(self, start: int, end: int, may_be_items: bool) -> None:
        super().__init__(start, end)
        self.may_be_items = may_be_items


class SpacedDigits(ErrorIn):
    """`12 500`, which is `part`."""

    def __init__(self, start: int, end: int, part: Spanned, in_call: bool) -> None:
        super().__init__(start, end, part)
        self.in_call = in_call


class PointAmongCommas(ParseError):
    """`1.5` or `1,2,3` under `@decimal comma`."""


class InvalidTime(ParseError):
    """`9:75` or `13:00pm`."""


class TimeWithoutUnit(ParseError):
    """`5:30/km` or `1:23.45`, which are likelier minutes and seconds than hours and minutes."""


class UnclearTimeSpan(ParseError):
    """`9:00 to 5:30`, whose end may be in the afternoon or in the next morning."""


class InvalidDate(ParseError):
    """`2027-02-30`"""


# Brackets


class BracketError(ParseError):
    """A bracket does not pair."""


class UnclosedBracket(BracketError):
    """`(1 + 2`"""


class UnmatchedBracket(BracketError):
    """`1 + 2)`"""


class MismatchedBracket(BracketError, ErrorIn):
    """`(1 + 2]`, whose opener is `part`."""


class BlankLine(ErrorAmong):
    """`parts` are runs of blank lines between brackets."""


# The head of a definition


class AnonymousFunction(ErrorAmong):
    """`f = x => x^2`, with the parameters `parts`."""


class CompoundAssignment(ParseError):
    """`y += 2`"""


class DeclaringWord(ErrorIn):
    """`let y = 3`, which defines `part`."""


class DefiningColon(ParseError):
    """`y := 3`"""


class IrregularParameters(ErrorAmong):
    """`f(x: float) = x`, with the parameters `parts`."""


class NotAName(ErrorAmong):
    """`net-price = 5`, with the words `parts`."""


class FormulaAsName(NotAName):
    """`a b = 6`, where the words mean something already."""


class ReservedWord(ParseError):
    """`mod = 3`"""


class SeveralNames(ErrorAmong):
    """`a, b = 1, 2`. `parts` are the names and the commas between them."""


class RateForSeveral(ParseError):
    """`100 JPY = 0.67 USD`"""


class ForeignHead(ParseError):
    """`def f(x: int): …` is one mistake, however many ways it differs."""

    def __init__(self, start: int, end: int, errors: tuple[ParseError, ...]) -> None:
        super().__init__(start, end)
        self.errors = errors


# Operators and operands


class MissingOperand(ParseError):
    """`1 + * 2`. `position` is where the token after the gap starts."""

    def __init__(self, start: int, end: int, position: int) -> None:
        super().__init__(start, end)
        self.position = position


class MissingOperator(ErrorAmong):
    """`2 3`. `parts` have nothing between them."""

    def __init__(self, start: int, end: int, parts: tuple[Spanned, ...], in_call: bool) -> None:
        super().__init__(start, end, parts)
        self.in_call = in_call


class MissingBranch(ErrorIn):
    """`c ? 3, 4`, where `part` stands in the place of the `:`."""


class BangAsNot(ParseError):
    """`!true`"""


class LooseNot(ErrorIn):
    """`true == not false`, with the negation `part`."""


class LogicAsCall(ErrorIn):
    """`or(a, b)`, which is `part`."""


class DoubleFactorial(ErrorIn):
    """`5!!`, where `part` is `5!`."""


class LetterAsTimes(ParseError):
    """`3 x 4`"""

    def __init__(self, start: int, end: int, is_defined: bool) -> None:
        super().__init__(start, end)
        self.is_defined = is_defined


class MisplacedEquals(ParseError):
    """`if(2 = 5, 1, 0)`"""


class TrailingEquals(ParseError):
    """`2 + 3 =`"""


class NamedArgument(ErrorIn):
    """`round(pi, places=2)`, with the name `part`."""


class Semicolons(ErrorAmong):
    """`max(1; 2)`"""


class StrayColon(ParseError):
    """`10 : 2`"""


class CellRange(ParseError):
    """`A1:B9`"""


class StraySeparator(ParseError):
    """`a = 1, b = 2`"""

    def __init__(self, start: int, end: int, in_brackets: bool, is_first: bool) -> None:
        super().__init__(start, end)
        self.in_brackets = in_brackets
        self.is_first = is_first


class WrongCallBrackets(ErrorAmong):
    """`max{1, 2}`. `parts` are the name and the brackets with all that they hold."""


class TrailingCondition(ErrorAmong):
    """`a if c else b`, with the keywords `parts`."""


class MissingElse(ParseError):
    """`if c then a`"""


# Lists


class CurlyList(ErrorIn):
    """`{1, 2, 3}`, which is `part`."""


class BareComprehension(ErrorIn):
    """`k^2 for k in 1..3`, which is `part`."""


class ExtraClause(ParseError):
    """A second `for` or `if`."""


class BrokenLoop(ErrorAmong):
    """`[k for k of ks]`. `parts` are the two tokens after `for`."""


class LostComma(ErrorIn):
    """A line of a list starts with `-3`, and `part` is the item above it."""


# Tables


class BrokenRow(ErrorAmong):
    """A row whose cells, `parts`, are not as many as `wanted`."""

    def __init__(
        self, start: int, end: int, parts: tuple[Spanned, ...], wanted: int, is_header: bool
    ) -> None:
        super().__init__(start, end, parts)
        self.wanted = wanted
        self.is_header = is_header


class PastedCells(ParseError):
    """Lines of cells that are parted by tabs."""


class UnquotedPath(ParseError):
    """`read(data.csv)`"""


# Units


class HiddenUnits(ErrorAmong):
    """`200 mm/d`, where `parts` are variables. Perhaps the only one was meant as such."""

    def __init__(
        self, start: int, end: int, parts: tuple[Spanned, ...], may_be_variable: bool
    ) -> None:
        super().__init__(start, end, parts)
        self.may_be_variable = may_be_variable


class ProductAfterSlash(ErrorIn):
    """`J/kg K`, where `part` is the gap before `K`. A divisor with no amount has no `slash`."""

    def __init__(self, start: int, end: int, part: Spanned, slash: Spanned | None) -> None:
        super().__init__(start, end, part)
        self.slash = slash


class UnitPower(ParseError):
    """`2 m^pi`"""


class PartWithoutUnit(ParseError):
    """`5 ft 3`"""

    def __init__(self, start: int, end: int, likely_unit: str) -> None:
        super().__init__(start, end)
        self.likely_unit = likely_unit


class MissingTarget(ParseError):
    """`5 km ->`"""


class LooseConversion(ErrorIn):
    """`5 km -> m < 1 m`, with the conversion `part`."""


# Text, and syntax from elsewhere


class Prose(ParseError):
    """The whole statement is a sentence."""


class PerhapsTitle(ParseError):
    """The only error in what may be a title instead, such as `Chapter 3`."""

    def __init__(self, start: int, end: int, error: ParseError, is_in_head: bool) -> None:
        super().__init__(start, end)
        self.error = error
        self.is_in_head = is_in_head


class ForeignSyntax(ParseError):
    """Several tokens that are one value to their writer, as a pattern found them."""

    def __init__(
        self, start: int, end: int, match: re.Match[str], hidden_units: frozenset[str] = frozenset()
    ) -> None:
        super().__init__(start, end)
        self.match = match
        # The symbols of the units that it may stand for, where the user has made names of them.
        self.hidden_units = hidden_units


class PastedRow(ForeignSyntax):
    """`12 7 30`"""


class PastedItems(ForeignSyntax):
    """`[12 7 30]`"""


class PastedColumn(ForeignSyntax):
    """A list with one item a line, and no commas."""


class DottedDate(ForeignSyntax):
    """`31.01.2027`"""


class ArcMarks(ForeignSyntax):
    """`48°51'`"""


class FeetMarks(ForeignSyntax):
    """`6'1"` and `5'`."""


class WordedRange(ForeignSyntax):
    """`1 to 5`"""


# Files


class MalformedUse(ParseError):
    """`use steel.mexpr`. `path` is what was meant to stand in the quotes, if that is plain."""

    def __init__(self, start: int, end: int, path: Span | None) -> None:
        super().__init__(start, end)
        self.path = path


class UnknownSetting(ParseError):
    """`@` and a name that no setting has."""


class InvalidSetting(ParseError):
    """A value that the setting does not take, or its name if there is no value."""
