"""Numbers under `@decimal comma`, where points group thousands.

The lexer reads such a text through a copy with points, in which every character keeps its place.
"""

import re
from collections.abc import Iterator

from mexpr.syntax.characters import LETTER, NAME_TAIL, normalised
from mexpr.syntax.dates import is_date
from mexpr.syntax.errors import InvalidDate, PointAmongCommas, Spanned
from mexpr.syntax.tokens import CLOSE, DATE, IN_UNITS, NUMBER, OPEN, TIME, Token
from mexpr.syntax.tree import Number, Statement, TableOf, Time, Word
from mexpr.syntax.tree_queries import walk

# Looked up as a name would be, so that a statement is read again when the setting changes.
DECIMAL_COMMA = "@decimal"
# What reads otherwise under the setting.
AT_STAKE = re.compile(r"[0-9][.,]|\.[0-9]|;")

# Digits with points and commas among them. A price may end in `,-`.
_DIGITS = (
    rf"(?<![0-9A-Za-z_{LETTER}{NAME_TAIL}])(?:(?<!\.)\.)?[0-9][0-9_]*+(?:[.,][0-9][0-9_]*+)*+"
    r"(?:,-(?= ?(?:€|EUR|$)))?"
)
_NUMBER = r"(?:[1-9][0-9]{0,2}(?:\.[0-9]{3})+|[0-9_]+)(?:,(?:[0-9_]+|-))?"
_DATE = r"([0-9]{1,2})\.([0-9]{1,2})\.([12][0-9]{3})"
_WITH_POINT = (
    r"(?<![\w.,])(?:[1-9][0-9]{0,2}(?:,[0-9]{3})+|[0-9][0-9_]*)\.[0-9]+(?![0-9]|[.,][0-9])"
)
_TO_POINTS = str.maketrans(".,-", "_.0")
_TO_DIGITS = str.maketrans(".,-", "000")
_SWAPPED = str.maketrans(".,", ",.")


def with_points(normal: str, for_lexer: bool = False) -> str:
    """For the lexer, what is no number, such as `1.5` or a date, becomes one token of digits."""

    def rewritten(digits: re.Match[str]) -> str:
        if re.fullmatch(_NUMBER, digits[0]):
            return digits[0].translate(_TO_POINTS)
        return digits[0].translate(_TO_DIGITS) if for_lexer else digits[0]

    return re.sub(_DIGITS, rewritten, normal, flags=re.MULTILINE)


def settle_tokens(normal: str, tokens: list[Token]) -> None:
    """Finds the dates and the errors among numbers with points, and each `;` between items."""
    depth = 0
    for token in tokens:
        depth += (token.kind == OPEN) - (token.kind == CLOSE and depth > 0)
        if token.kind == ";" and depth:
            token.kind = ","
        elif token.kind == NUMBER:
            written = normal[token.start : token.end]
            if date := re.fullmatch(_DATE, written):
                day, month, year = map(int, date.groups())
                token.kind, token.text = DATE, f"{year}-{month:02}-{day:02}"
                token.error = None if is_date(year, month, day) else InvalidDate.at(token)
            elif not all(re.fullmatch(_NUMBER, each) for each in re.findall(_DIGITS, written)):
                token.error = PointAmongCommas.at(token)


def with_comma(number: str) -> str:
    """A number as it is written without the setting, as it must be written with it."""
    number = re.sub(r"\A\.", "0.", re.sub(r"\.(?![0-9])", "", number))
    swapped = number.translate(_SWAPPED)
    is_sound = all(re.fullmatch(_NUMBER, each) for each in re.findall(_DIGITS, swapped))
    return swapped if is_sound else swapped.replace(".", "_")


def respelt_with_comma(statement: Statement) -> Iterator[tuple[int, int, str]]:
    """The replacements that keep a statement's value once its sheet has the setting."""
    text, normal = statement.text, normalised(statement.text)
    numbers: list[Spanned] = [
        token
        for token in statement.tokens
        if token.kind in (NUMBER, TIME, IN_UNITS) and not token.error and normal[token.start] != ","
    ]
    if isinstance(statement.body, TableOf):
        numbers += (each for each in walk(statement.body) if isinstance(each, Number | Time))
    for each in numbers:
        written = normal[each.start : each.end]
        if (meant := with_comma(written)) != written:
            yield each.start, each.end, meant
    for token in statement.tokens:
        is_tight = text[token.end : token.end + 1].strip()
        if token.kind == "," and normal[token.start - 1] in ".0123456789" and is_tight:
            yield token.end, token.end, " "


def has_decimal_comma(statement: Statement) -> bool:
    """Whether it was read under the setting, and has anything that is at stake."""
    return (DECIMAL_COMMA, Word.DEFINED) in statement.lookups


def with_commas(text: str, quoted_from: str = "") -> str:
    """Text with decimal points, as it is under the setting. Numbers that it only quotes stay."""
    quoted = re.findall(_WITH_POINT, quoted_from)

    def respelt(found: re.Match[str]) -> str:
        return found[0] if found[0][0] == '"' or found[0] in quoted else with_comma(found[0])

    return re.sub(f'"[^"]*"|{_WITH_POINT}', respelt, text)
