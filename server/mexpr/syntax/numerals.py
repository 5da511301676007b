"""Numbers as people type them: bases, separators, and the forms that have two readings."""

import re
from enum import Enum, auto

from mexpr.syntax.characters import FRACTION, INVISIBLE, normal_name
from mexpr.syntax.errors import (
    HiddenCharacter,
    InvalidNumber,
    SpacedDigits,
    Span,
    TooManyDigits,
)
from mexpr.syntax.tokens import CURRENCY, NUMBER, Token

MAX_DIGITS = 10_000
# A number as a spreadsheet copies it.
CELL = r"-?+[$€£¥₹]?+-?+(?:[0-9][0-9_]*+(?:[.,][0-9]++)*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+%?+"


_DIGITS = "[0-9]++(?:_[0-9]++)*+"
# Two points in a row make a range, and are no part of a number.
_POINT = r"(?:\.{3,}+|\.(?!\.))"
_RUN = f"(?:[0-9_]++|{_POINT})"
_EXPONENT = f"(?:[eE][+-]?[0-9]{_RUN}*+)?"
VALID = (
    rf"(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][+-]?{_DIGITS})?"
    "|0[xX](?:_?[0-9a-fA-F])++|0[bB](?:_?[01])++|0[oO](?:_?[0-7])++"
)
_BASED = f"0(?:[xX]_?[0-9a-fA-F]|[bBoO]_?[0-9])(?:[0-9A-Za-z_]++|{_POINT})*+"
_IN_CALL = f"{_RUN}++(?:'[0-9]{_RUN}*+)*+{_EXPONENT}"
_OUTSIDE_CALL = f"{_RUN}++(?:[,'][0-9]{_RUN}*+)*+{_EXPONENT}"
_WITH_INVISIBLES = "[0-9_.~]++(?:[eE]~*[+-]?~*[0-9][0-9_~]*+)?".replace("~", INVISIBLE)
_SPACED = r"([1-9][0-9]{0,2})((?: [0-9]{3}(?![0-9_]))+)([.,][0-9]+)?"
_PLAINLY_GROUPED = r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})"
_THOUSANDS = r"[1-9][0-9]{0,2}(?:,[0-9]{3}(?![0-9_]))++(?:\.[0-9]++)?+"
_LAKHS = r"[1-9][0-9]?(?:,[0-9]{2}(?=,))++,[0-9]{3}(?![0-9_])(?:\.[0-9]++)?+"
ZERO_GROUP = ",0[0-9]"
_DIGITS_AND_COMMAS = r"\[[0-9,\s]*+\]"
_TOUCHING_COMMA = r",[^ ]"
_VULGAR_FRACTION = f"(?:([0-9]{{1,40}}) ?)?{FRACTION}"
_MIXED_FRACTION = r"([0-9]{1,40}) ([1-9][0-9]?)/([1-9][0-9]{0,2})(?![0-9_/^]|[.eE][0-9])"
_NARROW_SPACES = frozenset("\u202f\u2009")
_MANTISSA = "[^eE]*"
BASE_NAMES = {"0x": "hexadecimal", "0b": "binary", "0o": "octal"}


class Commas(Enum):
    """What a comma between digits does."""

    GROUP = auto()
    SEPARATE = auto()
    # Between square or curly brackets, which may be a list or not.
    EITHER = auto()


def _at(pattern: str, normal: str, start: int) -> re.Match[str] | None:
    return re.compile(pattern).match(normal, start)


def commas_after(normal: str, opener: int) -> Commas:
    """Between brackets that make no call."""
    if normal[opener] == "(":
        return Commas.GROUP
    inside = _at(_DIGITS_AND_COMMAS, normal, opener)
    is_list = inside and ", " not in inside[0] and not re.search(ZERO_GROUP, inside[0])
    return Commas.SEPARATE if is_list else Commas.EITHER


def read_number(text: str, normal: str, start: int, commas: Commas, earlier: list[Token]) -> Token:
    """The number at `start`, after the tokens `earlier`."""
    before = earlier[-1] if earlier else None
    if fraction := _fraction(text, normal, start, before):
        return fraction
    if money := _grouped_money(normal, start, earlier):
        end = money.end()
        if commas != Commas.GROUP or _written(normal, start, False) == money[0]:
            return Token(NUMBER, start, end, money[0].replace(",", ""))
    in_call = commas == Commas.SEPARATE or (commas == Commas.EITHER and _is_item(normal, start))
    loose = _at(_WITH_INVISIBLES, normal, start)
    if loose and INVISIBLE in (word := loose[0].rstrip(INVISIBLE)):
        end = start + len(word)
        return Token(NUMBER, start, end, word, hidden_character(normal, start, end))
    if spaced := _at(_SPACED, normal, start):
        return _spaced_number(text, spaced, in_call)
    written = _written(normal, start, in_call)
    end = start + len(written)
    token = Token(NUMBER, start, end, written.replace("_", "").replace(",", ""))
    if len(written) > MAX_DIGITS and _digit_count(token.text) > MAX_DIGITS:
        token.error = TooManyDigits(start, end)
    elif not re.fullmatch(VALID, written) and not _is_plainly_grouped(written, token.text):
        token.error = InvalidNumber(start, end, may_be_items=commas == Commas.EITHER)
    return token


def _written(normal: str, start: int, in_call: bool) -> str:
    pattern = _IN_CALL if in_call else _OUTSIDE_CALL
    match = _at(_BASED, normal, start) or _at(pattern, normal, start)
    assert match is not None
    return match[0]


def _grouped_money(normal: str, start: int, earlier: list[Token]) -> re.Match[str] | None:
    """Only beside `€` may a comma be the decimal point."""
    signs = earlier[-2:] if earlier and earlier[-1].kind in ("+", "-") else earlier[-1:]
    if not signs or signs[0].kind != CURRENCY or signs[0].text == "€":
        return None
    lakhs = _at(_LAKHS, normal, start) if signs[0].text == "₹" else None
    return lakhs or _at(_THOUSANDS, normal, start)


def _is_item(normal: str, start: int) -> bool:
    """Whether the commas in the digits at `start`, in what may be a list, separate items."""
    if normal[start - 1] == "," or normal.endswith((",-", ",+"), 0, start):
        return True
    written = _written(normal, start, False)
    end = start + len(written)
    if re.search(ZERO_GROUP, written):
        return False
    mantissa = split_exponent(written)[0]
    if not re.fullmatch(_THOUSANDS, mantissa) or _at(_TOUCHING_COMMA, normal, end):
        return True
    # Beside a comma with a space, as in `[1,200, 950]`, one without is in doubt.
    is_beside_spaced = normal.startswith(", ", end) or normal.endswith(", ", 0, start)
    return not is_beside_spaced and not _is_plainly_grouped(written, written.replace(",", ""))


def _fraction(text: str, normal: str, start: int, before: Token | None) -> Token | None:
    """`¾`, `1½` or `2 3/4`."""
    if match := _at(_VULGAR_FRACTION, normal, start):
        above, below = map(int, normal_name(text[match.end() - 1]).split("⁄"))
    elif (match := _at(_MIXED_FRACTION, normal, start)) and int(match[2]) < int(match[3]):
        if before and before.kind in ("^", "/") and before.end == start:
            return None
        above, below = int(match[2]), int(match[3])
    else:
        return None
    return Token(NUMBER, start, match.end(), f"{int(match[1] or 0) * below + above}/{below}")


def _digit_count(text: str) -> int:
    return len(text) - 2 if text[:2].lower() in BASE_NAMES else sum(map(str.isdigit, text))


def split_exponent(written: str) -> tuple[str, str]:
    mantissa = re.findall(_MANTISSA, written)[0]
    return mantissa, written[len(mantissa) :]


def _is_plainly_grouped(written: str, plain: str) -> bool:
    mantissa = split_exponent(written)[0]
    return bool(re.fullmatch(_PLAINLY_GROUPED, mantissa) and re.fullmatch(VALID, plain))


def _spaced_number(text: str, match: re.Match[str], in_call: bool) -> Token:
    first, groups, decimals = match.groups("")
    if in_call and decimals.startswith(","):
        decimals = ""
    start, end = match.start(), match.end(2) + len(decimals)
    error = SpacedDigits(match.start(2) + 1, end, Span(start, end), in_call)
    digits = first + groups.replace(" ", "") + decimals.replace(",", ".")
    # Results are grouped with narrow spaces, which nobody puts between two numbers.
    is_narrow = set(text[match.start(2) : match.end(2) : 4]) <= _NARROW_SPACES
    return Token(NUMBER, start, end, digits, None if is_narrow and "," not in decimals else error)


def hidden_character(normal: str, start: int, end: int) -> HiddenCharacter:
    """The first invisible character in the name or number between these offsets."""
    at = normal.index(INVISIBLE, start)
    return HiddenCharacter(at, at + 1, Span(start, end))


def plain_cell(cell: str) -> str:
    """A number from a spreadsheet without its separators, which would split it in a list."""
    if re.fullmatch(r"\D*[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?%?", cell):
        return cell.replace(",", "_")
    has_decimal_comma = re.fullmatch(r"\D*(?:[0-9]+|[0-9]{1,3}(?:\.[0-9]{3})+),[0-9]+%?", cell)
    return cell.replace(".", "_").replace(",", ".") if has_decimal_comma else cell
