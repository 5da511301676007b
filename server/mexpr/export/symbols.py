"""Names, numbers and units, as they are set in print."""

import re
from fractions import Fraction

from mexpr.export.notation import (
    GREEK,
    Math,
    digits,
    fraction,
    joined,
    operator,
    row,
    subscript,
    superscript,
    upright,
    variable,
)
from mexpr.syntax.tree import Factor

_SUBSCRIPTED = re.compile(r"([^\W\d_]+)(\d*)((?:_[^\W_]+)*)")
_DECIMAL = re.compile(r"(\d*)(?:\.(\d*))?(?:[eE]([-+]?)0*(\d+))?")
_TRUE_FRACTION = re.compile(r"\d+/\d+")


def name(written: str) -> Math:
    """`sigma_max` is a σ with a subscript, `M_c_Rd` and `M_c,Rd` have one, and `dead_load` none."""
    match = _SUBSCRIPTED.fullmatch(written.replace(",", "_"))
    if match is None or (len(match[1]) > 1 and match[1] not in GREEK):
        return variable(written)
    letter = variable(GREEK.get(match[1], match[1]))
    indices = [GREEK.get(each, each) for each in (match[2], *match[3].split("_")) if each]
    return subscript(letter, upright(",".join(indices))) if indices else letter


def number(text: str, written: str, is_money: bool, has_decimal_comma: bool) -> Math:
    """`text` is the number in its plainest spelling, and `written` as it stands in the source."""
    if "/" in text:
        above, below = map(int, text.split("/"))
        count, rest = (0, above) if _TRUE_FRACTION.fullmatch(written) else divmod(above, below)
        part = fraction(digits(str(rest)), digits(str(below)))
        return row(digits(str(count)), part) if count else part
    match = _DECIMAL.fullmatch(text)
    if match is None:
        return upright(written)
    whole, decimals, sign, exponent = match.groups("")
    if written.endswith(",-"):
        decimals = ""
    point, thousands = ",." if has_decimal_comma else ".,"
    if len(whole) > (3 if is_money else 4):
        whole = re.sub(r"\B(?=(\d{3})+$)", thousands if is_money else "\u202f", whole)
    mantissa = digits(f"{whole or 0}{point * bool(decimals)}{decimals}")
    if not exponent:
        return mantissa
    power = superscript(digits("10"), integer(f"-{exponent}" if sign == "-" else exponent))
    return row(mantissa, operator("×"), power)


def integer(text: str) -> Math:
    return digits(text.replace("-", "−"))


def units(factors: tuple[Factor, ...]) -> Math:
    def side(sign: int) -> list[Math]:
        powers = ((each.name, each.exponent * sign) for each in factors)
        return [_raised(unit, power) for unit, power in powers if power > 0]

    above, below = side(1), side(-1)
    divisor = joined(upright("·"), below)
    if len(below) > 1:
        divisor = row(upright("("), divisor, upright(")"))
    return row(joined(upright("·"), above), *([upright("/"), divisor] if below else []))


def _raised(unit: str, power: Fraction) -> Math:
    return upright(unit) if power == 1 else superscript(upright(unit), digits(str(power)))
