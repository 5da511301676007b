"""Names, numbers, units and values as MathML."""

import re
import unicodedata
from fractions import Fraction
from html import escape

from mexpr.syntax.tree import Factor

_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
_GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in _LETTERS.split()
    for spelling, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
}
_SUBSCRIPTED = re.compile(r"([^\W\d_]+)(?:_(\w+)|(\d+))")
_DECIMAL = re.compile(r"(\d*)(\.\d*)?(?:[eE]([-+]?\d+))?")
_PARTS_OF_VALUE = re.compile(
    r"(?P<word>\d{4}-\d\d-\d\d|0[xbo]\w+)|(?P<number>\d[\d.]*(?:e-?\d+)?)|(?P<sign>(?<!\^)(?<!\()-|\+)"
    r"|(?P<space> )|(?P<text>[^\d +-][^ \d]*(?:(?<=[/^(])[^ ]*)?|-)"
)
THIN_SPACE = '<mspace width="0.17em"></mspace>'


def row(*parts: str) -> str:
    return f"<mrow>{''.join(parts)}</mrow>"


def operator(sign: str) -> str:
    return f"<mo>{escape(sign)}</mo>"


def upright(word: str) -> str:
    return f'<mi mathvariant="normal">{escape(word)}</mi>'


def words(text: str) -> str:
    return f"<mtext>&nbsp;{escape(text)}&nbsp;</mtext>"


def fenced(inner: str, opener: str = "(", closer: str = ")") -> str:
    return row(operator(opener), inner, operator(closer))


def name(written: str) -> str:
    """`sigma_max` is a σ with a subscript, and `dead_load` stays a name of two words."""
    match = _SUBSCRIPTED.fullmatch(written)
    if match and (len(match[1]) == 1 or match[1] in _GREEK):
        index = match[2] or match[3]
        below = number(index) if index.isdecimal() else upright(_GREEK.get(index, index))
        return f"<msub>{name(match[1])}{below}</msub>"
    letter = _GREEK.get(written, written)
    return (
        f"<mi>{escape(letter)}</mi>"
        if len(letter) == 1
        else f'<mi class="name">{escape(letter)}</mi>'
    )


def number(text: str) -> str:
    """In groups of three digits, and with a power of ten for its exponent."""
    match = _DECIMAL.fullmatch(text)
    if match is None:
        return f"<mn>{escape(text)}</mn>"
    whole, decimals, exponent = match.groups("")
    if len(whole) > 4:
        first = len(whole) % 3 or 3
        groups = (whole[at : at + 3] for at in range(first, len(whole), 3))
        whole = "\u202f".join([whole[:first], *groups])
    mantissa = f"<mn>{whole or 0}{decimals.rstrip('.')}</mn>"
    if not exponent:
        return mantissa
    power = f"<msup><mn>10</mn><mn>{exponent.lstrip('+').replace('-', '−')}</mn></msup>"
    return row(mantissa, operator("×"), power)


def units(factors: tuple[Factor, ...]) -> str:
    def side(sign: int) -> list[str]:
        powers = ((each.name, each.exponent * sign) for each in factors)
        return [_raised(unit, power) for unit, power in powers if power > 0]

    above, below = (upright("·").join(side(sign)) for sign in (1, -1))
    if len(side(-1)) > 1:
        below = f"{upright('(')}{below}{upright(')')}"
    return f"{above}{upright('/')}{below}" if below else above


def _raised(unit: str, power: Fraction) -> str:
    return upright(unit) if power == 1 else f"<msup>{upright(unit)}<mn>{power}</mn></msup>"


def value(text: str) -> str:
    """A value as it is displayed, without digit grouping."""
    parts = []
    for match in _PARTS_OF_VALUE.finditer(text):
        if match.lastgroup == "number":
            parts.append(number(match[0]))
        elif match.lastgroup == "sign":
            parts.append(operator(match[0].replace("-", "−")))
        elif match.lastgroup != "space":
            parts.append(upright(match[0]))
        elif not {text[match.start() - 1], text[match.end()]} & {"+", "-"}:
            parts.append(THIN_SPACE)
    return row(*parts)
