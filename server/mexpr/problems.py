"""What can be wrong with a statement, and how to mend it. Offsets count from its start."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from mexpr.syntax.errors import MOST_PER_STATEMENT


class Code(StrEnum):
    """Diagnostic codes. They are public: never rename or remove one."""

    UNCLOSED_BRACKET = "unclosed-bracket"
    UNMATCHED_BRACKET = "unmatched-bracket"
    MISMATCHED_BRACKET = "mismatched-bracket"
    MISSING_OPERAND = "missing-operand"
    MISSING_OPERATOR = "missing-operator"
    INVALID_NUMBER = "invalid-number"
    INVALID_ASSIGNMENT = "invalid-assignment"
    AMBIGUOUS_PERCENT = "ambiguous-percent"
    UNEXPECTED_CHARACTER = "unexpected-character"
    UNEXPECTED_TOKEN = "unexpected-token"
    UNKNOWN_NAME = "unknown-name"
    NOT_A_FUNCTION = "not-a-function"
    NOT_A_VALUE = "not-a-value"
    WRONG_ARITY = "wrong-arity"
    DUPLICATE_PARAMETER = "duplicate-parameter"
    DIVISION_BY_ZERO = "division-by-zero"
    DOMAIN_ERROR = "domain-error"
    TYPE_ERROR = "type-error"
    ASSERTION_FAILED = "assertion-failed"
    TOO_LARGE = "too-large"
    PRECISION_LOST = "precision-lost"
    LIMIT_EXCEEDED = "limit-exceeded"
    AMBIGUOUS_DIVISION = "ambiguous-division"
    AMBIGUOUS_LOG = "ambiguous-log"
    AMBIGUOUS_COMMA = "ambiguous-comma"
    PERCENT_ADDITION = "percent-addition"
    AMBIGUOUS_NUMBER = "ambiguous-number"
    AMBIGUOUS_DATE = "ambiguous-date"
    AMBIGUOUS_ANGLE = "ambiguous-angle"
    AMBIGUOUS_POWER = "ambiguous-power"
    AMBIGUOUS_UNIT = "ambiguous-unit"
    AMBIGUOUS_TEMPERATURE = "ambiguous-temperature"
    DIMENSION_MISMATCH = "dimension-mismatch"
    INVALID_DATE = "invalid-date"
    LENGTH_MISMATCH = "length-mismatch"
    NO_SOLUTION = "no-solution"
    SEVERAL_SOLUTIONS = "several-solutions"
    UNUSED_UNKNOWN = "unused-unknown"
    MISPLACED_TOLERANCE = "misplaced-tolerance"
    AMBIGUOUS_TOLERANCE = "ambiguous-tolerance"
    NONLINEAR_UNCERTAINTY = "nonlinear-uncertainty"
    UNCERTAIN_COMPARISON = "uncertain-comparison"
    STALE_RESULT = "stale-result"
    INVALID_SETTING = "invalid-setting"
    UNREADABLE_FILE = "unreadable-file"
    CIRCULAR_USE = "circular-use"
    ERROR_IN_USED_FILE = "error-in-used-file"
    INVALID_DATA = "invalid-data"
    ROW_MISMATCH = "row-mismatch"


BRACKET_CODES = frozenset({Code.UNCLOSED_BRACKET, Code.UNMATCHED_BRACKET, Code.MISMATCHED_BRACKET})
# The codes that a warning may have, and that can be turned off. Some are also the codes of errors.
WARNING_CODES = frozenset(
    {
        Code.AMBIGUOUS_ANGLE,
        Code.AMBIGUOUS_COMMA,
        Code.AMBIGUOUS_DATE,
        Code.AMBIGUOUS_DIVISION,
        Code.AMBIGUOUS_LOG,
        Code.AMBIGUOUS_NUMBER,
        Code.AMBIGUOUS_PERCENT,
        Code.AMBIGUOUS_POWER,
        Code.AMBIGUOUS_UNIT,
        Code.INVALID_DATA,
        Code.PERCENT_ADDITION,
        Code.ROW_MISMATCH,
        Code.SEVERAL_SOLUTIONS,
        Code.STALE_RESULT,
        Code.AMBIGUOUS_TOLERANCE,
        Code.NONLINEAR_UNCERTAINTY,
        Code.UNCERTAIN_COMPARISON,
        Code.UNUSED_UNKNOWN,
    }
)


class Edit(NamedTuple):
    start: int
    end: int
    text: str


@dataclass(frozen=True, slots=True)
class Fix:
    """One way to mend a problem."""

    title: str
    edits: tuple[Edit, ...]
    # Fixes with one label make the same choice, so a file's repeats can be mended together.
    label: str = ""
    # The text has no other reading, so the fix may be made without asking.
    is_certain: bool = False
    # Edits in other statements, each with the `home` of its result.
    elsewhere: tuple[tuple[object, tuple[Edit, ...]], ...] = ()


class Note(NamedTuple):
    """A second place that helps to understand a problem."""

    start: int
    end: int
    message: str
    # The `home` of the result whose statement holds the place, if that is another statement.
    home: object = None


@dataclass(frozen=True, slots=True)
class Problem:
    """An error or a warning."""

    code: Code
    message: str
    start: int
    end: int
    fixes: tuple[Fix, ...] = ()
    notes: tuple[Note, ...] = ()
    is_warning: bool = False
    # The typed error that it puts into words, if the parser or a check of the names found it.
    cause: object = field(default=None, kw_only=True, compare=False)
    # The whole statement is taken for text, and no formula.
    is_prose: bool = field(default=False, kw_only=True)

    def is_among(self, disabled: Collection[str]) -> bool:
        return self.is_warning and self.code in disabled


def replacing(title: str, start: int, end: int, text: str, label: str = "") -> Fix:
    return Fix(title, (Edit(start, end, text),), label)


def removing(title: str, text: str, start: int, end: int, label: str = "") -> Fix:
    """Removes a span and one of the two spaces around it."""
    if text[start - 1 : start] == " " and text[end : end + 1] in ("", "\n", " ", ")", ","):
        start -= 1
    elif start == 0 and text[end : end + 1] == " ":
        end += 1
    return replacing(title, start, end, "", label)


def wrapping(title: str, start: int, end: int, label: str = "") -> Fix:
    return Fix(title, (Edit(start, start, "("), Edit(end, end, ")")), label)


def apply_edits(text: str, edits: Iterable[Edit]) -> str:
    pieces, position = [], 0
    for edit in sorted(edits, key=lambda edit: edit[:2]):
        pieces += [text[position : edit.start], edit.text]
        position = edit.end
    return "".join(pieces) + text[position:]


def shorten(text: str, width: int = 40) -> str:
    """The user's text on one line, with its middle left out if it is long."""
    if len(text) > 20 * width:
        text = f"{text[: 10 * width]}…{text[-10 * width :]}"
    text = " ".join(text.split())
    if len(text) <= width:
        return text
    return f"{text[: width // 2]}…{text[-(width // 2 - 1) :]}"


def quote(text: str) -> str:
    return f"`{shorten(text)}`"


def first_in_order(problems: Iterable[Problem]) -> tuple[Problem, ...]:
    return tuple(sorted(problems, key=lambda problem: problem.start)[:MOST_PER_STATEMENT])
