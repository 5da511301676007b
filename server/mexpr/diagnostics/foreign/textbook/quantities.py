"""Quantities as data sheets print them: `150 ft-lb`, `9.11 e-31 kg`, `5∠30°`, `R1 || R2`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.tree import Statement
from mexpr.values.units.lookup import is_unit

_UNIT = r"(°?[^\W\d²³]+)"
_JOINED = re.compile(
    rf"(?:[0-9] ?|[/·]|(?:->|→|\bto|\bin) ?){_UNIT}(?:\^[0-9]|[²³])?(?=([-.]){_UNIT}\b(?!\())"
)
_BELOW_SLASH = re.compile(r"/[^\s()]*\Z")
_LOWERED = re.compile(rf"(?:(?<=[^\W\d] )|(?<=[0-9] )|(?<=[0-9])){_UNIT}(-[1-4])\b(?![.,][0-9])")
_AFTER_UNIT = re.compile(r"[0-9] ?(?:[^\W\d]+(?:\^?-?[0-9])? )+\Z")
# Alone and to the power -1, these are units in their own right.
_INVERTED = ("s", "ms", "min", "cm", "mol", "K")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="Units are joined with a hyphen or a point, or a power has lost its `^`.",
    example="3 N-m",
    mended="3 N·m",
)
def printed_units(context: TextContext) -> Iterator[Found]:
    def is_free_unit(name: str) -> bool:
        return is_unit(name) and not context.defines(name)

    for match in context.matches(_JOINED):
        first, second = match[1], match[3]
        if not is_free_unit(first) or not is_free_unit(second):
            continue
        message = "Units are multiplied with a space or `·`, and divided with `/`."
        if _BELOW_SLASH.search(context.text, 0, match.end()):
            yield Found(*match.span(2), message, ("/",))
        elif first != second:
            # With a length, the pound is a force.
            force = "·".join(re.sub("^lbs?$", "lbf", each) for each in (first, second))
            has_power = match.end(1) < match.end()
            as_written = context.text[match.start(1) : match.end()] + "·" + second
            readings = (as_written,) if has_power else (force, as_written)
            yield Found(match.start(1), match.end(3), message, readings)
    for match in context.matches(_LOWERED):
        unit, power = match.groups()
        is_in_run = _AFTER_UNIT.search(context.text, 0, match.start())
        if is_free_unit(unit) and (is_in_run or (unit in _INVERTED and power in ("-1", "-2"))):
            meant = f"{'m s' if unit == 'ms' else unit}^{power}"
            yield Found(*match.span(), "The power of a unit is written with `^`.", (meant,))


_AMOUNT = r"[0-9][0-9.]* ?"
_INCHES_IN = re.compile(rf"(?<![\w.]){_AMOUNT}(?:ft|feet|foot) {_AMOUNT}in(?= {_UNIT}\Z)")
_PARTS_PER = re.compile(rf"(?<![\w.])((?:{_AMOUNT}[^\W\d]+ )+{_AMOUNT}[^\W\d]+) ?(?=/|per )")
_SEVERAL_TARGETS = re.compile(r"(?:->|→|\bto|\bin) ((?:[^\W\d]+(?:,? |, and | and ))+[^\W\d]+)\Z")
_ARC = re.compile(
    r"(?<![\w.])([0-9]+) ?(?:°|deg\w*) ([0-9.]+) ?min\w*(?: ([0-9.]+) ?s(?:ec\w*)?\b)?"
)


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="An amount in several parts is converted or divided, or several units are asked for.",
    example="5 ft 9 in cm",
    mended="5 ft 9 in -> cm",
)
def several_parts(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_INCHES_IN):
        if is_unit(match[1]):
            message = "This `in` is the inch. A conversion follows it with `->`."
            yield Found(*match.span(), message, (f"{match[0]} ->",))
    for match in context.matches(_PARTS_PER):
        if context.value(match[1]) is not None:
            message = "An amount in several parts needs brackets before it is divided."
            yield Found(*match.span(1), message, (f"({match[1]})",))
    for match in context.matches(_SEVERAL_TARGETS):
        units = re.split(r",? and |,? ", match[1])
        meant = " + ".join(units)
        if all(map(is_unit, units)) and context.value(f"1 {units[0]} -> {meant}") is not None:
            message = f"An amount is shown in several units with {quote(meant)}."
            yield Found(*match.span(1), message, (meant,))
    for match in context.matches(_ARC):
        parts = f"{match[1]} + {match[2]}/60" + (f" + {match[3]}/3600" if match[3] else "")
        message = "`min` is a time. The minutes of an angle are sixtieths of a degree."
        yield Found(*match.span(), message, (f"({parts})°",))


_OVER_LIGHT = re.compile(r"(?<=[^\W\d] / )c\b(?!\()")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="An amount is divided by `c`, which is not defined.",
    example="600 km / c",
    mended="600 km / speed_of_light",
)
def over_light(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_OVER_LIGHT) if "c" not in context.sheet.names else ():
        if re.search(rf"{_AMOUNT}[^\W\d]+ / \Z", context.text[: match.start()]):
            message = "`c` is not defined. The constant is called `speed_of_light`."
            yield Found(*match.span(), message, ("speed_of_light",))


_MANTISSA = r"(?<![\w.^])(?P<mantissa>[0-9]+(?P<decimals>\.[0-9]*)?)"
_POWER = r"(?P<power>[0-9]{1,3})(?![0-9_.(^])"
_SPLIT_E = re.compile(rf"{_MANTISSA} +(?P<letter>[eE])(?P<sign>[-−–+]?){_POWER}")
_FLAT_TEN = re.compile(rf"{_MANTISSA} *(?P<letter>[×x*·]) *10(?P<sign>[-−–]){_POWER}")


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="An exponent that is set apart, or pasted without its height, causes an error.",
    example="9.11 e-31 kg",
    mended="9.11e-31 kg",
)
def split_exponent(context: TextContext) -> Iterator[Found]:
    for match in (*context.matches(_SPLIT_E), *context.matches(_FLAT_TEN)):
        letter = match["letter"]
        name = letter if match["sign"] else letter + match["power"]
        if context.defines(name) or (letter == "*" and not match["decimals"]):
            continue
        number = f"{match['mantissa']}e{'-' * (match['sign'] not in '+')}{match['power']}"
        message = f"{quote(match[0])} is not read as one number. Write {quote(number)}."
        yield Found(*match.span(), message, (number,))


_NUMBER = r"[0-9]+(?:\.[0-9]+)?"
_LEADING = re.compile(rf"(?<=[-+(=,] )([ij])({_NUMBER})\b|(?<=[-+(])([ij])({_NUMBER})\b")
_BARE = re.compile(r"(?<![\w.])j(?= ?[*·])|(?<=[*·])j\b|(?<=[*·] )j\b|(?<=[-+])j(?= [^\W\d])")
_OPERAND = rf"(?:{_NUMBER} ?[^\W\d]*|[^\W\d]\w*)"
_POLAR = re.compile(rf"(?<![\w.^])({_OPERAND}) ?∠ ?(-?{_NUMBER}(?:°| ?deg\b| ?rad\b)?|[^\W\d]\w*)")
_PARALLEL = re.compile(rf"(?<![\w.^]){_OPERAND}(?: ?(?:\|\||∥) ?{_OPERAND})+(?![\w(^])")
_PRODUCT_SIGNS = ("*", "/", "^")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="An electrical engineer's `j`, polar form or parallel bars.",
    example="3 + j4",
    mended="3 + 4j",
)
def electrical(context: TextContext) -> Iterator[Found]:
    text = context.text
    for match in context.matches(_LEADING):
        letter, number = filter(None, match.groups())
        if letter not in context.sheet.names and match[0] not in context.sheet.names:
            meant = number + letter
            message = f"The imaginary unit goes after its number: {quote(meant)}."
            yield Found(*match.span(), message, (meant,))
    for match in context.matches(_BARE) if "j" not in context.sheet.names else ():
        message = "`j` is not defined. The imaginary unit is `1j`, or `i`."
        yield Found(*match.span(), message, ("1j",))
    for match in context.matches(_POLAR):
        angle = match[2] + "°" * bool(re.fullmatch(f"-?{_NUMBER}", match[2]))
        meant = f"{match[1].strip()} * exp(1i * {angle})"
        is_all = match.span() == (context.body_start, len(text))
        message = "A complex number in polar form is written with `exp`."
        yield Found(*match.span(), message, (meant if is_all else f"({meant})",))
    for match in context.matches(_PARALLEL):
        parts = [each.strip() for each in re.split(r"\|\||∥", match[0])]
        before, after = text[: match.start()].rstrip(), text[match.end() :].lstrip()
        # Whether a product or the bars bind tighter is anyone's guess.
        if before.endswith((*_PRODUCT_SIGNS, *"<>")) or after.startswith((*_PRODUCT_SIGNS, *"<>=")):
            continue
        if all(not isinstance(context.value(each), bool | None) for each in parts):
            inverses = (f"1/{each}" if each.isidentifier() else f"1/({each})" for each in parts)
            message = "Values in parallel are written as the inverse of the sum of their inverses."
            end = match.start() + len(match[0].rstrip())
            yield Found(match.start(), end, message, (f"1/({' + '.join(inverses)})",))
