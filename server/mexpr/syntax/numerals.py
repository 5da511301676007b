"""Numbers as people type them: bases, separators, and the forms that have two readings."""

import re
from enum import Enum, auto

from mexpr.syntax.characters import FRACTION, INVISIBLE, normal_name
from mexpr.syntax.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.tokens import CURRENCY, NUMBER, Token

MAX_DIGITS = 10_000

_DIGITS = "[0-9]++(?:_[0-9]++)*+"
# Two points in a row make a range, and are no part of a number.
_POINT = r"(?:\.{3,}+|\.(?!\.))"
_RUN = f"(?:[0-9_]++|{_POINT})"
_EXPONENT = f"(?:[eE][+-]?[0-9]{_RUN}*+)?"
_VALID = re.compile(
    rf"(?:{_DIGITS}(?:\.(?:{_DIGITS})?)?|\.{_DIGITS})(?:[eE][+-]?{_DIGITS})?"
    "|0[xX](?:_?[0-9a-fA-F])++|0[bB](?:_?[01])++|0[oO](?:_?[0-7])++"
)
_BASED = re.compile(f"0(?:[xX]_?[0-9a-fA-F]|[bBoO]_?[0-9])(?:[0-9A-Za-z_]++|{_POINT})*+")
_IN_CALL = re.compile(f"{_RUN}++(?:'[0-9]{_RUN}*+)*+{_EXPONENT}")
_OUTSIDE_CALL = re.compile(f"{_RUN}++(?:[,'][0-9]{_RUN}*+)*+{_EXPONENT}")
_WITH_INVISIBLES = re.compile("[0-9_.~]++(?:[eE]~*[+-]?~*[0-9][0-9_~]*+)?".replace("~", INVISIBLE))
_SPACED = re.compile(r"([1-9][0-9]{0,2})((?: [0-9]{3}(?![0-9_]))+)([.,][0-9]+)?")
_PLAINLY_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:(?:,[0-9]{3})+\.[0-9]+|(?:,[0-9]{3}){2,})")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3}(?![0-9_]))++(?:\.[0-9]++)?+")
_LAKHS = re.compile(r"[1-9][0-9]?(?:,[0-9]{2}(?=,))++,[0-9]{3}(?![0-9_])(?:\.[0-9]++)?+")
_ZERO_GROUP = re.compile(",0[0-9]")
_DIGITS_AND_COMMAS = re.compile(r"\[[0-9,\s]*+\]")
_TOUCHING_COMMA = re.compile(r",[^ ]")
_VULGAR_FRACTION = re.compile(f"(?:([0-9]{{1,40}}) ?)?{FRACTION}")
_MIXED_FRACTION = re.compile(
    r"([0-9]{1,40}) ([1-9][0-9]?)/([1-9][0-9]{0,2})(?![0-9_/^]|[.eE][0-9])"
)
_MANTISSA = re.compile("[^eE]*")
_BASE_NAMES = {"0x": "hexadecimal", "0b": "binary", "0o": "octal"}

# Each way to read separators: what it looks like, what to drop or turn into a point, its title.
_READINGS = [
    (r"[1-9]\d{0,2}(,\d{2,3})*,\d{3}(\.\d*)?", {",": "_"}, "commas group thousands"),
    (r"\d+,\d+", {",": "."}, "the comma is the decimal point"),
    (r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", {".": "_", ",": "."}, "points group thousands"),
    (r"\d{1,3}('\d{3})+([.,]\d+)?", {"'": "_", ",": "."}, "apostrophes group thousands"),
]


class Commas(Enum):
    """What a comma between digits does."""

    GROUP = auto()
    SEPARATE = auto()
    # Between square or curly brackets, which may be a list or not.
    EITHER = auto()


def commas_after(shape: str, opener: int) -> Commas:
    """Between brackets that make no call."""
    if shape[opener] == "(":
        return Commas.GROUP
    inside = _DIGITS_AND_COMMAS.match(shape, opener)
    is_list = inside and ", " not in inside[0] and not _ZERO_GROUP.search(inside[0])
    return Commas.SEPARATE if is_list else Commas.EITHER


def read_number(text: str, shape: str, start: int, commas: Commas, earlier: list[Token]) -> Token:
    """The number at `start`, after the tokens `earlier`."""
    before = earlier[-1] if earlier else None
    if fraction := _fraction(text, shape, start, before):
        return fraction
    if money := _grouped_money(shape, start, earlier):
        end = money.end()
        if commas != Commas.GROUP or _written(shape, start, False) == money[0]:
            return Token(NUMBER, start, end, money[0].replace(",", ""))
    in_call = commas == Commas.SEPARATE or (commas == Commas.EITHER and _is_item(shape, start))
    loose = _WITH_INVISIBLES.match(shape, start)
    if loose and INVISIBLE in (word := loose[0].rstrip(INVISIBLE)):
        from mexpr.syntax.mistakes.characters.hidden_character import hidden_in_word

        end = start + len(word)
        return Token(NUMBER, start, end, word, hidden_in_word(text, start, end))
    if spaced := _SPACED.match(shape, start):
        return _spaced_number(spaced, in_call)
    written = _written(shape, start, in_call)
    end = start + len(written)
    token = Token(NUMBER, start, end, written.replace("_", "").replace(",", ""))
    if len(written) > MAX_DIGITS and _digit_count(token.text) > MAX_DIGITS:
        message = f"This number is over the limit of {MAX_DIGITS:,} digits."
        token.problem = Problem(Code.LIMIT_EXCEEDED, message, start, end)
    elif not _VALID.fullmatch(written) and not _is_plainly_grouped(written, token.text):
        token.problem = _invalid_number(written, start, commas == Commas.EITHER)
    return token


def _written(shape: str, start: int, in_call: bool) -> str:
    pattern = _IN_CALL if in_call else _OUTSIDE_CALL
    match = _BASED.match(shape, start) or pattern.match(shape, start)
    assert match is not None
    return match[0]


def _grouped_money(shape: str, start: int, earlier: list[Token]) -> re.Match[str] | None:
    """Only beside `€` may a comma be the decimal point."""
    signs = earlier[-2:] if earlier and earlier[-1].kind in ("+", "-") else earlier[-1:]
    if not signs or signs[0].kind != CURRENCY or signs[0].text == "€":
        return None
    lakhs = _LAKHS.match(shape, start) if signs[0].text == "₹" else None
    return lakhs or _THOUSANDS.match(shape, start)


def _is_item(shape: str, start: int) -> bool:
    """Whether the commas in the digits at `start`, in what may be a list, separate items."""
    if shape[start - 1] == "," or shape.endswith((",-", ",+"), 0, start):
        return True
    written = _written(shape, start, False)
    end = start + len(written)
    if _ZERO_GROUP.search(written):
        return False
    if not _THOUSANDS.fullmatch(_split_exponent(written)[0]) or _TOUCHING_COMMA.match(shape, end):
        return True
    # Beside a comma with a space, as in `[1,200, 950]`, one without is in doubt.
    is_beside_spaced = shape.startswith(", ", end) or shape.endswith(", ", 0, start)
    return not is_beside_spaced and not _is_plainly_grouped(written, written.replace(",", ""))


def _fraction(text: str, shape: str, start: int, before: Token | None) -> Token | None:
    """`¾`, `1½` or `2 3/4`."""
    if match := _VULGAR_FRACTION.match(shape, start):
        above, below = map(int, normal_name(text[match.end() - 1]).split("⁄"))
    elif (match := _MIXED_FRACTION.match(shape, start)) and int(match[2]) < int(match[3]):
        if before and before.kind in ("^", "/") and before.end == start:
            return None
        above, below = int(match[2]), int(match[3])
    else:
        return None
    return Token(NUMBER, start, match.end(), f"{int(match[1] or 0) * below + above}/{below}")


def _digit_count(text: str) -> int:
    return len(text) - 2 if text[:2].lower() in _BASE_NAMES else sum(map(str.isdigit, text))


def _split_exponent(written: str) -> tuple[str, str]:
    mantissa = _MANTISSA.findall(written)[0]
    return mantissa, written[len(mantissa) :]


def _is_plainly_grouped(written: str, plain: str) -> bool:
    return bool(_PLAINLY_GROUPED.fullmatch(_split_exponent(written)[0]) and _VALID.fullmatch(plain))


def _spaced_number(match: re.Match[str], in_call: bool) -> Token:
    first, groups, decimals = match.groups("")
    if in_call and decimals.startswith(","):
        decimals = ""
    start, end = match.start(), match.end(2) + len(decimals)
    joined = first + groups.replace(" ", "_") + decimals.replace(",", ".")
    fixes = [replacing(f"Write {quote(joined)}", start, end, joined, "spaces group thousands")]
    # Nobody multiplies by `000` or `050`.
    for sign in [", "] * in_call + [" * "] * (" 0" not in groups):
        apart = first + groups.replace(" ", sign) + decimals
        fixes.append(
            replacing(f"Write {quote(apart)}", start, end, apart, f"insert `{sign.strip()}`")
        )
    written = match.string[start:end]
    message = f"{quote(written)} is read as separate numbers. Group digits with `_`, not a space."
    problem = Problem(Code.MISSING_OPERATOR, message, match.start(2) + 1, end, tuple(fixes))
    return Token(NUMBER, start, end, joined.replace("_", ""), problem)


def _invalid_number(written: str, start: int, may_be_items: bool) -> Problem:
    end = start + len(written)
    if base := _BASE_NAMES.get(written[:2].lower()):
        return Problem(
            Code.INVALID_NUMBER, f"{quote(written)} is not a whole {base} number.", start, end
        )
    mantissa, exponent = _split_exponent(written)
    readings = [
        (mantissa.translate(str.maketrans(changes)) + exponent, label)
        for pattern, changes, label in _READINGS
        if re.fullmatch(pattern, mantissa)
    ]
    if not readings:
        readings = [(mantissa.replace("_", "") + exponent, "")]
    items = written.split(",") if may_be_items and not _ZERO_GROUP.search(written) else []
    fixes: list[Fix] = [
        replacing(
            f"Write {quote(number)}" + (f" ({label})" if label else ""), start, end, number, label
        )
        for number, label in readings
        if _VALID.fullmatch(number)
    ]
    if len(items) > 1 and all(map(_VALID.fullmatch, items)):
        apart = ", ".join(items)
        fixes.insert(1, replacing(f"Write {quote(apart)}", start, end, apart, "separate items"))
    message = f"{quote(written)} {_cause(written, len(fixes))}"
    return Problem(Code.INVALID_NUMBER, message, start, end, tuple(fixes))


def _cause(written: str, readings: int) -> str:
    advice = "Write decimals with `.` and group digits with `_`."
    if readings > 1:
        return f"can be read in two ways. {advice}"
    if "," in written:
        return f"has a comma in it. {advice}"
    if "'" in written:
        return f"has an apostrophe in it. {advice}"
    if "." in _split_exponent(written)[1]:
        return "has a decimal point in its exponent."
    if written.count(".") > 1:
        return "has more than one decimal point."
    return "has a `_` that is not between two digits."
