"""The power of a unit, which is always a short number."""

import re
from fractions import Fraction

from mexpr.syntax.tokens import NAME, SUPERSCRIPT
from mexpr.syntax.tree import Factor
from mexpr.syntax.words.reading import ONE, Reading

_SHORT_NUMBER = re.compile(r"[-+]?[0-9]{1,9}(?:\.[0-9]{1,9}|/[1-9][0-9]{0,8})?")


def read_exponent(reading: Reading, index: int) -> tuple[Fraction | None, int]:
    """`²`, `^-1` or `^(1/2)`, and the index after it."""
    tokens, stop = reading.tokens, index + 1
    if tokens[index].kind == SUPERSCRIPT:
        written = tokens[index].text
    elif tokens[stop].text == "(":
        inside = [token.text for token in tokens[stop + 1 : stop + 6]]
        count = inside.index(")") if ")" in inside else 0
        are_numbers = all(t.kind != NAME and not t.problem for t in tokens[stop : stop + count])
        is_sound = are_numbers and tokens[stop] not in reading.unclosed
        written, stop = " ".join(inside[:count]) if is_sound else "", stop + count + 2
        written = written.replace(" / ", "/").replace("- ", "-", 1)
    else:
        stop += 2 if tokens[stop].kind in ("+", "-") else 1
        written = "".join([token.text for token in tokens[index + 1 : stop]])
    exponent = short_number(written)
    is_raised_again = exponent is not None and tokens[stop].kind in ("^", SUPERSCRIPT)
    return None if is_raised_again else exponent, stop


def short_number(written: str) -> Fraction | None:
    if written.isdecimal() and len(written) < 10:
        return Fraction(int(written))
    return Fraction(written) if _SHORT_NUMBER.fullmatch(written) else None


def raised(factors: list[Factor], power: Fraction) -> list[Factor]:
    return [
        Factor(
            each.start,
            each.end,
            each.name,
            power if each.exponent is ONE else each.exponent * power,
        )
        for each in factors
    ]
