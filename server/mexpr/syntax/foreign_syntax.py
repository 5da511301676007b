"""Finds syntax from elsewhere that spans several tokens, and makes each piece one error.

Only a broken statement is searched, and only where it is broken: `max(12, 7)` is no pasted row.
"""

import re
from collections.abc import Callable, Iterator
from itertools import islice

from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import (
    MOST_PER_STATEMENT,
    ArcMarks,
    BracketError,
    DottedDate,
    FeetMarks,
    ForeignSyntax,
    ParseError,
    PastedColumn,
    PastedItems,
    PastedRow,
    TooDeep,
    TooManyDigits,
    TooManyTokens,
    WordedRange,
)
from mexpr.syntax.numerals import CELL
from mexpr.syntax.tokens import NUMBER, Token
from mexpr.syntax.tree import Statement, Word
from mexpr.syntax.words.context import Vocabulary

_ALONE = r"(?<![\w.'\"])"
_AMOUNT = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
_INCH_MARK = "(?:\"|''|″)"
# Where two overlap, the earlier wins.
_PATTERNS: dict[type[ForeignSyntax], str] = {
    DottedDate: (
        r"(?:([0-9]{1,2})\.([0-9]{1,2})\.([12][0-9]{3})|([12][0-9]{3})\.([0-9]{1,2})\.([0-9]{1,2})"
        r"|([0-3][0-9])\.([01][0-9])\.([0-9]{2}))(?![\w.])"
    ),
    ArcMarks: rf"([0-9]{{1,3}})° ?({_AMOUNT})['′](?: ?({_AMOUNT}){_INCH_MARK})?",
    FeetMarks: (
        rf"(?:({_AMOUNT})['′](?!')(?:[ -]?((?:1[01]|[0-9])(?:\.[0-9]+| [0-9]+/[0-9]+)?)(?![0-9])"
        rf"{_INCH_MARK}?)?|((?:[0-9]+ )?[0-9]+/[0-9]+|{_AMOUNT}){_INCH_MARK})(?![0-9])"
    ),
    WordedRange: r"(?<![0-9][-:])([0-9]{1,30}) to ([0-9]{1,30})(?![\w.:]| +\w)",
}
_ROW = rf"{CELL}(?:,?\s++{CELL})++"
_WHOLE_ROW = rf"(?:\w+ *=\s*+)?({_ROW}),?"
_ENCLOSED_ROW = rf"(?:\[|(?<=\w)\()\s*+({_ROW}),?\s*+[)\]]"
_COLUMN = r"(?:\[|(?<=\w)\()\s*+([^()\[\]#]*[^()\[\]#\s])\s*+[)\]]"
END_OF_ITEM = r"[\w%°€£](?= *+\n\s*+-?[\w.$€£¥₹])"
# All of them have one of these, and most broken statements have none.
_PREFILTER = (
    r"[0-9%](?:['\"′″]|[,.]?\s++[-$€£¥₹]*+\.?[0-9]|\.[0-9]++\.[0-9])| to "
    r"|\n *+[0-9]"
)
_UNITS = ("ft", "in")
_NEVER_FOREIGN = (BracketError, TooManyTokens, TooDeep, TooManyDigits)


def find_foreign_syntax(statement: Statement, vocabulary: Vocabulary) -> list[ForeignSyntax]:
    """In the order of the text."""
    text, start = statement.text, statement.tokens[0].start
    blamed = [error for error in statement.errors if not isinstance(error, _NEVER_FOREIGN)]
    normal = normalised(text)
    if "′" in text or "″" in text:
        normal = "".join(a if a in "′″" else b for a, b in zip(text, normal, strict=True))
    if not blamed or not re.search(_PREFILTER, normal[start:]):
        return []
    normal = re.sub("#[^\n]*", lambda comment: "#" * len(comment[0]), normal)
    found: list[ForeignSyntax] = []
    for piece in islice(_candidates(normal, start), 4 * MOST_PER_STATEMENT):
        is_broken = any(_explains(piece, error, len(text)) for error in blamed)
        if is_broken and not any(a.start < piece.end and piece.start < a.end for a in found):
            found.append(piece)
            taken = (each for each in _UNITS if vocabulary.word(each) is not Word.UNDEFINED)
            piece.hidden_units = frozenset(taken)
    return sorted(found, key=lambda piece: piece.start)


def _candidates(normal: str, start: int) -> Iterator[ForeignSyntax]:
    yield from _rows(normal, start)
    for kind, pattern in _PATTERNS.items():
        for match in re.compile(_ALONE + pattern).finditer(normal, start):
            yield kind(*match.span(), match)


def _rows(normal: str, start: int) -> Iterator[ForeignSyntax]:
    """Numbers as a spreadsheet copies them. The first group of each match holds the cells."""
    if whole := re.compile(_WHOLE_ROW).fullmatch(normal, start):
        if len(re.findall(CELL, whole[1])) > 2 or "\t" in whole[1]:
            yield PastedRow(whole.start(1), whole.end(), whole)
        return
    enclosed = list(re.compile(_ENCLOSED_ROW).finditer(normal, start))
    for match in enclosed:
        is_pasted = match[0][0] == "[" or "\t" in match[1] or "\n" in match[1]
        if is_pasted and len(re.findall(r"[^,\s]\s", match[1])) > 1:
            yield PastedItems(*match.span(1), match)
    for match in () if enclosed else re.compile(_COLUMN).finditer(normal, start):
        # One item a line, and not all of them plain numbers: `5 kg`, `2027-01-31`, `n/a`.
        count = len(re.findall(END_OF_ITEM, match[1]))
        if count >= 2 and 2 * count >= match[1].count("\n") and not re.search(r"\d,\d", match[1]):
            yield PastedColumn(*match.span(1), match)


def _explains(piece: ForeignSyntax, error: ParseError, length: int) -> bool:
    if (error.start, error.end) == (0, length):
        # A sentence may mention a date, and is still a sentence.
        return 2 * (piece.end - piece.start) > length
    return piece.start <= error.start <= piece.end + 1


def tokens_around(
    text: str, pieces: list[ForeignSyntax], tokenize: Callable[[str], list[Token]]
) -> list[Token]:
    """The tokens of `text`, with one broken number for each of the pieces."""
    masked: list[str] = []
    position = 0
    for piece in pieces:
        masked += text[position : piece.start], "~".ljust(piece.end - piece.start)
        position = piece.end
    tokens = tokenize("".join(masked) + text[position:])
    broken = {each.start: Token(NUMBER, each.start, each.end, "", each) for each in pieces}
    return [broken.get(token.start, token) if token.kind == "~" else token for token in tokens]
