"""A unit or a scale that looks like something else."""

import re
from collections.abc import Iterator
from itertools import islice, pairwise

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.merging import merge_repeats
from mexpr.diagnostics.queries import factors_in, own_factors, unit_text
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import (
    insert,
    reading,
    rewritten,
    two_readings,
)
from mexpr.problems import Code, Edit, Problem, quote, replacing
from mexpr.syntax.errors import MOST_PER_STATEMENT
from mexpr.syntax.tokens import NUMBER
from mexpr.syntax.tree import (
    Binary,
    Conversion,
    Factor,
    Measure,
    Node,
    Number,
    Prefix,
    Scaled,
)
from mexpr.syntax.tree_queries import is_operation

_HOURS = frozenset(map(str, range(1, 13)))
_LENGTHS = frozenset({"m", "mm", "um", "μm", "nm", "fm", "Å", "angstrom"})
_NAMES_LENGTH = r"(?i)wave|lambda|λ|radius|diameter|length|size|width|^[rd] *="
_NAMES_SIZE = r"(?i)length|width|height|depth|distance|radius|area|floor|range|cable"
_SMALL_VOLUMES = ("mL", "ml", "uL", "ul", "μL", "μl")
_MOST_LITRES_IN_SAMPLE = 11
_CAPITALS = {"H": "henry", "S": "siemens"}
_EVERYDAY = r"k?m|mi|ft|k?g|m?[Ll]|gal|[kMG]?(?:B|bit)|[$€£]"
_WITH_COUNTS = frozenset("m$€£")
_CALORIES = ("calorie", "calories")
_NAMES_COUNT = (
    r"(?i)\dbn\b|[mb]illion|(?<![a-z])(?:population|people|users|customers|subscribers|visitors"
    r"|residents|views|downloads|requests|shares|revenue|sales|budget|valuation|profit)(?![a-z])"
)
# Stock solutions go no higher.
_STRONGEST = 20
_SIGNS = ("$", "€", "£")
_SCALES = {"K": "thousand", "m": "million", "M": "million", "mm": "million"}
_SCALES |= {"B": "billion", "T": "trillion"}
# As in a torque.
_AFTER_INCH = ("lb", "lbs", "lbf", "oz", "ozf", "kip", "kips")
_USUAL_DENOMINATORS = ("2", "3", "4", "8", "16", "32", "64")


@Rule(
    looks_at=[(Measure, "KB"), (Conversion, "KB")],
    code=Code.AMBIGUOUS_UNIT,
    summary="`KB` is read as 1,000 bytes.",
    example="4 KB",
    mended="4 kB",
    is_warning=True,
)
def kilobyte(context: Context, nodes: list[Measure | Conversion]) -> Iterator[Problem]:
    for factor in (each for node in nodes for each in own_factors(node)):
        if factor.name == "KB" and all("KB" not in key for key in context.result.inputs):
            start, end = factor.start, factor.end
            fixes = tuple(
                replacing(
                    f"Write `{symbol}`, of {size} bytes", start, end, symbol, f"write `{symbol}`"
                )
                for symbol, size in (("kB", "1,000"), ("KiB", "1,024"))
            )
            message = "`KB` is read as 1,000 bytes. Some mean 1,024 by it."
            yield Problem(Code.AMBIGUOUS_UNIT, message, start, end, fixes)


@Rule(
    looks_at=each_of(Measure, "kb", "Mb", "Gb", "Tb"),
    code=Code.AMBIGUOUS_UNIT,
    summary="A small `b` is bits, which is usual only in a rate.",
    example="4 kb",
    mended="4 kB",
    is_warning=True,
)
def bits_or_bytes(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    for node in (each for each in nodes if len(each.factors) == 1):
        [unit] = node.factors
        prefix = unit.name[0]
        yield two_readings(
            context.statement,
            node,
            Code.AMBIGUOUS_UNIT,
            f"is read as bits. Bytes are {quote(prefix + 'B')}.",
            bytes=[Edit(unit.start, unit.end, f"{prefix}B")],
            bits=[Edit(unit.start, unit.end, f"{prefix}bit")],
        )


@Rule(
    looks_at=[(Measure, "pm")],
    code=Code.AMBIGUOUS_UNIT,
    summary="`5 pm` is a length.",
    example="5 pm",
    mended="5:00pm",
    is_warning=True,
)
def picometres(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    for node in nodes:
        hour = node.amount
        is_hour = isinstance(hour, Number) and hour.text in _HOURS and len(node.factors) == 1
        if isinstance(hour, Number) and is_hour and _may_be_clock(context):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_UNIT,
                "is read as picometres. The time of day has its minutes.",
                a_time_of_day=[Edit(hour.end, node.end, ":00pm")],
                a_length=[Edit(hour.end, node.end, " picometers")],
            )


@Rule(
    looks_at=[(Measure, "in")],
    code=Code.AMBIGUOUS_UNIT,
    summary="An `in` between a number and a unit is the inch, where it may be meant to convert.",
    example="(4 m)^2 / 2 in cm^2",
    mended="(4 m)^2 / 2 -> cm^2",
    is_warning=True,
)
def inch_or_conversion(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    statement = context.statement
    for node in nodes:
        inch, *others = node.factors
        gap = statement.text[inch.end : others[0].start] if others else ""
        if inch.name != "in" or not gap.isspace() or not isinstance(node.amount, Number):
            continue
        parent = context.parents.get(node)
        is_operand = isinstance(parent, Binary) and parent.right is node
        if others[0].name in _AFTER_INCH and not (parent and is_operation(parent, "/")):
            continue
        # Alone, a plain number has nothing to convert: `5 in cm`.
        arrow = Edit(inch.start, inch.end, "->" if is_operand else "in ->")
        yield two_readings(
            statement,
            node,
            Code.AMBIGUOUS_UNIT,
            f"is read as inches times {quote(others[0].name)}. After a number, `->` converts.",
            convert=[arrow],
            multiply=[Edit(inch.end, others[0].start, "·")],
        )


def _units(context: Context) -> set[str]:
    return {factor.name for factor in factors_in(context.statement.body)}


def _may_be_clock(context: Context) -> bool:
    is_length = not _units(context).isdisjoint(_LENGTHS) or re.search(
        _NAMES_LENGTH, context.statement.text
    )
    return not is_length and unit_text(context.result.value) == "pm"


@Rule(
    looks_at=[(Measure, "m")],
    code=Code.AMBIGUOUS_UNIT,
    summary="An `m` that touches a count is metres.",
    example="Population: 8m",
    mended="Population: 8M",
    is_warning=True,
)
def metres_or_millions(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    for node in nodes:
        [unit, *others] = node.factors
        if isinstance(node.amount, Number) and not others and _may_be_millions(context, node):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_UNIT,
                "is read as metres. Millions are written with `M`.",
                millions=[Edit(unit.start, unit.end, "M")],
                a_length=[insert(unit.start, " ")],
            )


def _may_be_millions(context: Context, node: Measure) -> bool:
    text = context.statement.text
    if not (text[node.end - 2].isdigit() and text[node.end - 1] == "m"):
        return False
    is_count = re.search(_NAMES_COUNT, text) and not re.search(_NAMES_SIZE, text)
    return (
        bool(is_count)
        and _units(context) <= _WITH_COUNTS
        and "m" in unit_text(context.result.value)
    )


@Rule(
    looks_at=[Scaled],
    code=Code.AMBIGUOUS_UNIT,
    summary="An `M` that touches its number is millions, also beside a volume.",
    example="0.5M * 20 mL",
    mended="0.5 M * 20 mL",
    is_warning=True,
)
def millions_or_molar(context: Context, nodes: list[Scaled]) -> Iterator[Problem]:
    for node in nodes:
        if _is_concentration(context, node):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_UNIT,
                "is read as millions. A molar concentration has a space before its `M`.",
                molar=[insert(node.operand.end, " ")],
                millions=[Edit(node.operand.end, node.end, " million")],
            )


def _is_concentration(context: Context, node: Scaled) -> bool:
    match = re.fullmatch(r"([0-9]*\.?[0-9]+)M", context.statement.source(node))
    has_unit = isinstance(context.parents.get(node), Measure)
    is_weak = bool(match and float(match[1]) < _STRONGEST)
    return is_weak and not has_unit and any(map(_is_sample, context.nodes))


def _is_sample(node: Node) -> bool:
    """A volume of the laboratory's, and no flow."""
    if not isinstance(node, Measure | Conversion) or not (factors := own_factors(node)):
        return False
    if factors[-1].name in ("L", "l") and isinstance(node, Measure):
        litres = node.amount.text if isinstance(node.amount, Number) else ""
        return litres.replace(".", "").isdecimal() and float(litres) < _MOST_LITRES_IN_SAMPLE
    return factors[-1].name in _SMALL_VOLUMES


@Rule(
    looks_at=[(Measure, "ms")],
    code=Code.AMBIGUOUS_UNIT,
    summary="`ms^-1` is per millisecond.",
    example="9.8 ms^-2",
    mended="9.8 m s^-2",
    is_warning=True,
)
def run_together(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    """Textbooks print `m s⁻¹` with a thin space, which is often lost."""
    statement = context.statement
    factors = list(factors_in(statement.body))
    # A conversion has checked the dimension, and plain `ms` shows what the letters mean here.
    is_converted = isinstance(statement.body, Conversion)
    if is_converted or any(each.name == "ms" and each.exponent == 1 for each in factors):
        return
    for factor in factors:
        is_raised = re.match(r"ms(?:\^\(?[-−]|⁻)", statement.text[factor.start : factor.start + 5])
        if factor.name == "ms" and is_raised:
            yield two_readings(
                statement,
                factor,
                Code.AMBIGUOUS_UNIT,
                "is read as a power of milliseconds. Metres and seconds are written apart.",
                metres_and_seconds=[insert(factor.start + 1, " ")],
                milliseconds=[Edit(factor.start, factor.start + 2, "millisecond")],
            )


@Rule(
    looks_at=each_of(Measure, *_CAPITALS),
    code=Code.AMBIGUOUS_UNIT,
    summary="`H` and `S` are no units of time.",
    example="100 km/H",
    mended="100 km/h",
    is_warning=True,
)
def capital_times(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    for node in nodes:
        if len(node.factors) != 2:
            continue
        above, below = node.factors
        if below.name in _CAPITALS and below.exponent == -1 and re.fullmatch(_EVERYDAY, above.name):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_UNIT,
                f"is per {_CAPITALS[below.name]}. The unit of time is `{below.name.lower()}`.",
                a_time=[Edit(below.start, below.end, below.name.lower())],
                as_it_is=[Edit(below.start, below.end, _CAPITALS[below.name])],
            )


@Rule(
    looks_at=[*each_of(Measure, *_CALORIES), *each_of(Conversion, *_CALORIES)],
    code=Code.AMBIGUOUS_UNIT,
    summary="`calories` are not those of food.",
    example="500 calories -> kJ",
    mended="500 kcal -> kJ",
    is_warning=True,
)
def food_calories(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    """Which calorie it is shows only beside another unit of energy or power."""
    words = [each for each in factors_in(context.statement.body) if each.name in _CALORIES]
    # These ask what a calorie is.
    pairs = {
        (one.text if one.kind == NUMBER else one.kind, other.text)
        for one, other in pairwise(context.statement.tokens)
    }
    if pairs & {("1", "calorie"), ("->", "kcal")}:
        return
    if words and any(re.search("J|Wh?$|joule|watt|kcal", unit) for unit in _units(context)):
        yield two_readings(
            context.statement,
            Node(words[0].start, words[-1].end),
            Code.AMBIGUOUS_UNIT,
            "is read as 4.184 J each. The calorie of food is `kcal`.",
            of_food=[Edit(each.start, each.end, "kcal") for each in words],
            as_it_is=[Edit(each.start, each.end, "cal") for each in words],
        )


@Rule(
    looks_at=each_of(Measure, *_SIGNS),
    code=Code.AMBIGUOUS_UNIT,
    summary="A unit beside money multiplies it, where a price or a scale is likelier.",
    example="$20 hr",
    mended="$20/hr",
    is_warning=True,
)
def money_times_unit(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    statement = context.statement
    for node in nodes:
        if [each.exponent for each in node.factors] != [1, 1]:
            continue
        units = [each for each in node.factors if each.name not in _SIGNS]
        if len(units) != 1 or re.search("[*·]|[A-Z]{3}", statement.source(node)):
            continue
        readings = _readings(statement.text, node, units[0]).items()
        if fixes := tuple(reading(statement, node, *each) for each in readings):
            written, unit = quote(statement.source(node)), quote(units[0].name)
            message = f"{written} is read as money times the unit {unit}."
            yield Problem(Code.AMBIGUOUS_UNIT, message, node.start, node.end, fixes)


def _readings(text: str, measure: Measure, unit: Factor) -> dict[str, Edit]:
    start, scale = len(text[: unit.start].rstrip()), _SCALES.get(unit.name)
    first, last = measure.factors
    if unit is first:
        return {"a scale": Edit(start, last.start, f" {scale} ")} if scale else {}
    is_scale = scale and first.start == measure.start
    as_scale = {"a scale": Edit(start, unit.end, f" {scale}")} if is_scale else {}
    return as_scale | {"a price": Edit(start, unit.start, "/")}


@Rule(
    looks_at=[Measure],
    code=Code.AMBIGUOUS_DIVISION,
    summary="Two whole numbers around a slash are a fraction of the unit, but not a usual one.",
    example="1/50 Hz",
    mended="1/(50 Hz)",
    is_warning=True,
)
def unit_fraction(context: Context, nodes: list[Measure]) -> list[Problem]:
    """The terms of `1/100 Ω + 1/200 Ω` must be mended together."""
    doubtful = [node for node in nodes if isinstance(node.amount, Binary | Prefix)]
    return (
        merge_repeats(
            context.statement, list(islice(_doubts(context, doubtful), MOST_PER_STATEMENT))
        )
        if doubtful
        else []
    )


def _is_inverted(unit: str) -> bool:
    return unit in ("ms", "us", "μs", "ns") or unit.endswith(("Hz", "Ω", "ohm"))


def _is_usual(above: str, below: str) -> bool:
    return below in _USUAL_DENOMINATORS and len(above) <= 2 and int(above) < int(below)


def _doubts(context: Context, nodes: list[Measure]) -> Iterator[Problem]:
    statement = context.statement
    for node in nodes:
        amount = node.amount
        fraction = amount.operand if isinstance(amount, Prefix) else amount
        if not isinstance(fraction, Binary) or fraction.operator != "/":
            continue
        above, below = fraction.children
        is_written = isinstance(above, Number) and isinstance(below, Number)
        # One over a frequency is a period, and one over a resistance a conductance.
        is_reciprocal = statement.source(above) == "1" and _is_inverted(node.factors[-1].name)
        if not is_written or (
            _is_usual(statement.source(above), statement.source(below)) and not is_reciprocal
        ):
            continue
        as_read = (insert(fraction.start, "("), insert(fraction.end, ")"))
        other = (insert(below.start, "("), insert(node.end, ")"))
        message = (
            f"{quote(statement.source(node))} is read as {rewritten(statement, node, *as_read)}. "
            f"Some would read {rewritten(statement, node, *other)}."
        )
        fixes = [
            reading(statement, node, "take a fraction of the unit", *as_read),
            reading(statement, node, "divide by the quantity", *other),
        ]
        ordered = tuple(reversed(fixes) if is_reciprocal else fixes)
        yield Problem(Code.AMBIGUOUS_DIVISION, message, node.start, node.end, ordered)
