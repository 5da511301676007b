"""Reads `@digits 4` and the other settings that a sheet makes for itself."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.errors import InvalidSetting, Span, UnknownSetting
from mexpr.syntax.outlines import BOUNDARY
from mexpr.syntax.tokens import END, NAME, Token
from mexpr.syntax.tree import Setting, Statement

MOST_DIGITS = 1_000
_SETTING = r"@([A-Za-z]\w*+) *+(?:= *+)?+([^#;]*?) *+(?=[#;]|\Z)"


class Settings(NamedTuple):
    """Each field has the name that follows `@`."""

    digits: int | None = None
    # `comma` or `point`.
    decimal: str | None = None

    @property
    def has_decimal_comma(self) -> bool:
        return self.decimal == "comma"


NO_SETTINGS = Settings()


class Declaration(NamedTuple):
    # Gives None for a value that the setting does not take.
    read: Callable[[str], object]
    # What it takes, as in "needs a whole number".
    wanted: str
    example: str
    documentation: str


def _digit_count(text: str) -> int | None:
    is_number = text.isascii() and text.isdigit() and len(text) < 9
    return int(text) if is_number and 1 <= int(text) <= MOST_DIGITS else None


DECLARATIONS = {
    "digits": Declaration(
        _digit_count,
        f"a whole number from 1 to {MOST_DIGITS}",
        "4",
        "Shows every result of this sheet to so many significant digits. No value changes.",
    ),
    "decimal": Declaration(
        lambda text: text if text in ("comma", "point") else None,
        "`comma` or `point`",
        "comma",
        "Makes the comma the decimal sign, as in `1.289,50 €`. Then `;` parts arguments.",
    ),
}


def _match(text: str) -> re.Match[str] | None:
    return re.match(_SETTING, normalised(text).replace("\t", " "))


def read_setting(text: str) -> Statement | None:
    """For a statement that starts with `@`. None unless a name follows at once."""
    match = _match(text)
    if match is None:
        return None
    name, value = match.groups()
    head, place = Span(0, match.end(1)), Span(match.start(2), len(text))
    tokens = [Token(NAME, *head, f"@{name}"), Token(END, len(text), len(text), "")]
    body = Setting(0, len(text), name)
    statement = Statement(text, tokens, 0, body, token_count=1)
    if name not in DECLARATIONS:
        statement.errors = (UnknownSetting(*head),)
    elif match.end() < len(text) or DECLARATIONS[name].read(value) is None:
        statement.errors = (InvalidSetting(*(place if value else head)),)
    return statement


def settings_in(lines: Sequence[str]) -> tuple[Settings, dict[str, int]]:
    """Those above the first line of other code, and the line of each. The first of a name holds."""
    values, places = {}, {}
    for number, line in enumerate(lines):
        if not line or line[0] == "#" or line == BOUNDARY:
            continue
        code = line[len(line) - len(normalised(line).lstrip(BLANKS)) :]
        if match := _match(code):
            name, value = match[1], match[2]
            read = DECLARATIONS[name].read(value) if name in DECLARATIONS else None
            if read is not None and name not in places:
                values[name], places[name] = read, number
        elif normalised(code)[:1] not in ("", "#") and not code.startswith('use "'):
            break
    return Settings(**values), places  # type: ignore[arg-type]
