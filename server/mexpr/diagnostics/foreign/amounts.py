"""Amounts, units and conversions as receipts, drawings and other calculators write them."""

import re
from collections.abc import Iterator
from decimal import Decimal

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import problem_at, respelling
from mexpr.problems import Code, Edit, Problem, apply_edits, quote
from mexpr.syntax.errors import ArcMarks, FeetMarks, ForeignSyntax
from mexpr.syntax.tree import Call, Statement
from mexpr.values.kinds import Kind
from mexpr.values.units.currencies import DECIMALS, SIGNS
from mexpr.values.units.lookup import is_unit

_LONG_NAMES = {"ft": "foot", "in": "inch"}
_HYPHENATED = re.compile(r"(?<![\w.^*/])[0-9]{1,3}(-)([1-9][0-9]?)/([0-9]{1,2}) ?([^\W\d]+)")
_WITH_UNIT = re.compile(
    r"([^\W\d]\w*) *(?:\(([^()=]{1,20})\)|\[([^\[\]=]{1,20})\]) *= *(-?[0-9._]+)"
)
_GROUPED = re.compile(r"(?<![\w.,])[1-9][0-9]{0,2}(?:,[0-9]{3})+(?![0-9_]|,[0-9])")
_DOLLARS = {"US": "USD", "A": "AUD", "AU": "AUD", "C": "CAD", "CA": "CAD", "NZ": "NZD"}
_DOLLARS |= {"HK": "HKD", "S": "SGD", "R": "BRL", "MX": "MXN", "NT": "TWD"}
_LEADING = re.compile(
    rf"(?<![\w$])(?:(?P<code>[A-Z]{{3}}) |(?P<country>{'|'.join(_DOLLARS)})\$ ?)"
    r"(?P<amount>[0-9][0-9_]*(?:,[0-9]{3})*(?:\.[0-9]+)?(?:[kM]| [mb]illion)?)(?![\w,.])"
)
_SIZES = {"dozen": 12, "hundred": 100, "grand": 1_000, "lakh": 10**5, "crore": 10**7}
_NUMBER = r"(?<![\w.,^])([0-9]{1,12}(?:\.[0-9]{1,9})?)"
_WORDED_SCALE = re.compile(rf"{_NUMBER} ({'|'.join(_SIZES)})s?\b")
_APART = re.compile(rf"{_NUMBER} k\b(?![€$£])")
# What the financial pages write after an amount of money.
_OF_MONEY = {
    **dict.fromkeys(("MM", "mn", "mln", "mil", "mill", "mio", "Mio"), "million"),
    **dict.fromkeys(("b", "bln", "bil", "Bn"), "billion"),
    **dict.fromkeys(("tn", "trn"), "trillion"),
}
_AFTER_MONEY = re.compile(rf"[$€£¥₹][0-9][0-9_.,]*( ?({'|'.join(_OF_MONEY)}))\b")
_PREFIXES = {"k": "k", "K": "k", "M": "M", "m": "M"}
_BEFORE_CURRENCY = re.compile(rf"(?<=[0-9]) ?([{''.join(_PREFIXES)}])([A-Z]{{3}}\b|(?<=k)[€$£])")
_PER_SCALE = re.compile(r"(?:/ ?|\bper )(thousand|million|billion|[kM](?= [^\W\d]{3}))\b")
_AS_POINT = re.compile(r"(?<![\w.,^])([0-9]{1,3})([kM])([0-9]{1,2})\b")
_SEVERAL = re.compile(r"units? ([a-z_]+(?:(?:, ?| and )[a-z_]+)+)")
_PAIR = re.compile(r"([A-Z]{3})/([A-Z]{3}) *= *([0-9.]+)")
_WORDED_CONVERSION = re.compile(r"(?<=\S) (into|=>|= ?\?) ?(?<![a-z])([^\W\d]+|[°%$€£¥₹])")
_FORMS = ("hex", "bin", "binary", "oct", "fraction", "°", "%", *"$€£¥₹")
_CALLED = re.compile(r"(hex|bin|oct)\(")
_DECIMAL = re.compile(r" *(?:->|→| to| in) *(dec|decimal)\Z")


@Rule(
    looks_at=[FeetMarks],
    code=Code.UNEXPECTED_CHARACTER,
    summary="Feet and inches are written with their marks.",
    example="6'1\"",
    mended="6 ft 1 in",
)
def feet_marks(statement: Statement, error: FeetMarks) -> Problem:
    match = error.match
    feet, inches = match[1], match[2] or match[3]
    if not (feet and inches) and re.search(r"° ?(?:[-+±]|\+/-) ?\Z", statement.text[: error.start]):
        meant = f"{feet} arcmin" if feet else f"{inches} arcsec"
        message = f"Parts of a degree are written with their units, as in {quote(meant)}."
        fix = respelling(error, meant, "write parts of a degree", is_certain=False)
        return problem_at(Code.UNEXPECTED_CHARACTER, message, error, fix)
    meant = _measure(error, (feet, "ft"), (inches, "in"))
    is_certain = bool(feet and inches) and not match[0][-1].isdigit()
    message = f"Feet and inches are written with their units, as in {quote(meant)}."
    fix = respelling(error, meant, "write feet and inches", is_certain)
    return problem_at(Code.UNEXPECTED_CHARACTER, message, error, fix)


@Rule(
    looks_at=[ArcMarks],
    code=Code.UNEXPECTED_CHARACTER,
    summary="An angle has minutes or seconds.",
    example="48°51'",
    mended="(48 + 51/60)°",
)
def arc_marks(statement: Statement, error: ArcMarks) -> Problem:
    match = error.match
    meant = f"({match[1]} + {match[2]}/60{f' + {match[3]}/3600' if match[3] else ''})°"
    message = f"Minutes and seconds of arc are written as parts of a degree: {quote(meant)}."
    fix = respelling(error, meant, "write parts of a degree", is_certain=True)
    return problem_at(Code.UNEXPECTED_CHARACTER, message, error, fix)


def _measure(error: ForeignSyntax, *parts: tuple[str | None, str]) -> str:
    """Amounts with their units, spelt out where the user has taken the symbol."""
    return " ".join(
        f"{re.sub('^0(?=[0-9])', '', amount)} "
        + (_LONG_NAMES[unit] if unit in error.hidden_units else unit)
        for amount, unit in parts
        if amount
    )


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="A mixed fraction has a hyphen.",
    example="2-3/4 in",
    mended="2 3/4 in",
)
def hyphenated_fraction(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_HYPHENATED):
        if int(match[2]) < int(match[3]) and is_unit(match[4]) and not context.defines(match[4]):
            message = "The hyphen is read as a minus. A mixed fraction has a space, as in `2 3/4`."
            yield Found(*match.span(1), message, (" ",))


@Rule(
    looks_at=[Statement],
    code=Code.INVALID_ASSIGNMENT,
    summary="A name has its unit in brackets.",
    example="speed [km/h] = 5",
    mended="speed = 5 km/h",
)
def unit_after_name(context: TextContext) -> Iterator[Found]:
    if match := _WITH_UNIT.fullmatch(context.text, context.start):
        name, unit, amount = match[1], match[2] or match[3], match[4]
        value = unit + amount if unit in SIGNS.values() else f"{amount} {unit}".replace(" %", "%")
        if not context.defines(name) and not context.defines(unit) and not unit[0].isdigit():
            meant = f"{name} = {value}"
            if context.value(value) is not None:
                yield Found(*match.span(), f"A unit goes with the value: {quote(meant)}.", (meant,))


@Rule(
    looks_at=[Statement],
    code=Code.DIMENSION_MISMATCH,
    summary="A comma that groups thousands splits an argument, and the call fails.",
    example="max(1,500 m, 2 km)",
    mended="max(1_500 m, 2 km)",
)
def grouped_argument(context: TextContext) -> Iterator[Found]:
    statement, text = context.statement, context.text
    calls = (each for each in statement.references if isinstance(each, Call))
    ends = {argument.end for call in calls for argument in call.arguments}
    split = [each for each in context.matches(_GROUPED) if text.index(",", each.start()) in ends]
    if statement.errors or not split:
        return
    mended = apply_edits(text, [Edit(*each.span(), each[0].replace(",", "_")) for each in split])
    if context.value(mended[context.body_start :]) is not None:
        start, end = split[0].start(), split[-1].end()
        first = quote(mended[start : split[0].end()])
        message = f"In a call, a comma separates arguments. As one number it is {first}."
        yield Found(start, end, message, (mended[start:end],))


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="A currency's code or country stands before the amount.",
    example="CHF 12.50",
    mended="12.50 CHF",
)
def leading_currency(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_LEADING):
        code = match["code"] or _DOLLARS[match["country"]]
        # In a spreadsheet, `A$1` is a cell.
        is_cell = context.text.startswith("=", context.start) and match["country"]
        if code in DECIMALS and not context.defines(code) and not is_cell:
            meant = f"{match['amount'].replace(',', '_')} {code}"
            message = f"A currency's code goes after the amount, as in {quote(meant)}."
            yield Found(*match.span(), message, (meant,))


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="A scale that we do not have, or one that is out of place.",
    example="2 dozen",
    mended="24",
)
def other_scales(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_WORDED_SCALE):
        if not context.defines(match[2]):
            number = f"{(Decimal(match[1]) * _SIZES[match[2]]).normalize():f}"
            message = f"{quote(match[2])} is no scale here. Write the number: {quote(number)}."
            yield Found(*match.span(), message, (number,))
    for match in context.matches(_AFTER_MONEY):
        if not context.defines(match[2]):
            word = _OF_MONEY[match[2]]
            message = f"{quote(match[2])} is no scale here. Write {quote(word)}."
            yield Found(*match.span(1), message, (f" {word}",))
    for match in context.matches(_BEFORE_CURRENCY):
        if len(match[2]) == 1 or match[2] in DECIMALS:
            message = "A currency takes no prefix. The scale goes with the number, as in `5k EUR`."
            yield Found(*match.span(), message, (f"{_PREFIXES[match[1]]} {match[2]}",))
    for match in context.matches(_PER_SCALE):
        if not context.defines(match[1]):
            meant = "1" + " " * (len(match[1]) > 1) + match[1]
            yield Found(*match.span(1), f"A scale needs its number: {quote(meant)}.", (meant,))
    for match in context.matches(_APART) if "k" not in context.sheet.names else ():
        message = "`k` means a thousand only where it touches the number. A kelvin is `K`."
        yield Found(*match.span(), message, (f"{match[1]}k", f"{match[1]} K"))
    for match in context.matches(_AS_POINT):
        if not context.defines(match[2]) and not context.defines(match[2] + match[3]):
            meant = f"{match[1]}.{match[3]}{match[2]}"
            yield Found(
                *match.span(), f"A scale goes after the decimals: {quote(meant)}.", (meant,)
            )


@Rule(
    looks_at=[Statement],
    code=Code.INVALID_ASSIGNMENT,
    summary="Units or an exchange rate are declared in another way.",
    example="EUR/USD = 1.1",
    mended="1 EUR = 1.1 USD",
)
def unit_declarations(context: TextContext) -> Iterator[Found]:
    if match := _SEVERAL.fullmatch(context.text, context.start):
        meant = "unit " + match[1].replace(" and ", ", ")
        yield Found(*match.span(), f"Units are declared with {quote(meant)}.", (meant,))
    if (match := _PAIR.fullmatch(context.text, context.start)) and {*match.group(1, 2)} <= {
        *DECIMALS
    }:
        first, second, rate = match.groups()
        # Markets quote the price of the first, though as a unit it is the other way round.
        readings = (f"1 {first} = {rate} {second}", f"1 {second} = {rate} {first}")
        yield Found(*match.span(), f"An exchange rate is written {quote(readings[0])}.", readings)


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="A conversion in the words of another calculator.",
    example="5 km into miles",
    mended="5 km -> miles",
)
def worded_conversion(context: TextContext) -> Iterator[Found]:
    text = context.text
    for match in context.matches(_WORDED_CONVERSION):
        word, target = match.groups()
        is_target = target in _FORMS or is_unit(target)
        # `x => m` compares.
        may_compare = word == "=>" and (context.defines(target) or not _has_unit(context, match))
        if is_target and not context.defines(word) and not may_compare:
            message = "A conversion is written with `->` or `to`."
            yield Found(match.start(1), match.end(), message, (f"-> {target}",))
    if (call := _CALLED.match(text, context.body_start)) and not context.defines(call[1]):
        operand = context.operand_at(call.end(1))
        if operand and operand[1] == len(text):
            message = f"To show a number in another base, write {quote('-> ' + call[1])} after it."
            yield Found(call.start(), len(text), message, (f"{operand[0]} -> {call[1]}",))
    for match in context.matches(_DECIMAL):
        yield Found(*match.span(), "A result is shown in decimal anyway.", ("",))


def _has_unit(context: TextContext, match: re.Match[str]) -> bool:
    return isinstance(context.value(context.text[context.body_start : match.start()]), Kind)
