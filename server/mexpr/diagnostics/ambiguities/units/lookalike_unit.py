"""`5 pm`, `9.8 ms^-2` and `0.5M * 20 mL`: a unit or a scale that looks like something else."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, insert, two_readings, unit_text
from mexpr.diagnostics.units.factors import factors_in
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem
from mexpr.syntax.tree import Conversion, Measure, Node, Number, Scaled

_HOURS = frozenset(map(str, range(1, 13)))
_LENGTHS = frozenset({"m", "mm", "um", "μm", "nm", "fm", "Å", "angstrom"})
_NAMES_LENGTH = deferred(r"(?i)wave|lambda|λ|radius|diameter|length|size|width|^[rd] *=")
_NAMES_SIZE = deferred(r"(?i)length|width|height|depth|distance|radius|area|floor|range|cable")
# A volume of the laboratory's, and no flow.
_SAMPLE = deferred(r"(?:[muμµ][Ll]|(?<![\d_.,])(?:\d|10)(?:\.\d+)? ?[Ll])\b(?! ?/| per )")
_CAPITALS = {"H": "henry", "S": "siemens"}
_EVERYDAY = deferred(r"k?m|mi|ft|k?g|m?[Ll]|gal|[kMG]?(?:B|bit)|[$€£]")
_WITH_COUNTS = frozenset("m$€£")
_CALORIES = ("calorie", "calories")
_NAMES_COUNT = deferred(
    r"(?i)\dbn\b|[mb]illion|(?<![a-z])(?:population|people|users|customers|subscribers|visitors"
    r"|residents|views|downloads|requests|shares|revenue|sales|budget|valuation|profit)(?![a-z])"
)
# Stock solutions go no higher.
_STRONGEST = 20


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    units = {factor.name for factor in factors_in(statement.body)}
    for node in subject.nodes:
        if isinstance(node, Measure) and isinstance(node.amount, Number) and len(node.factors) == 1:
            [unit], amount = node.factors, node.amount.text
            if unit.name == "pm" and amount in _HOURS and _may_be_clock(subject, units):
                yield two_readings(
                    statement,
                    node,
                    RULE.code,
                    "is read as picometres. A sheet has durations, but no time of day.",
                    hours_since_midnight=[
                        Edit(node.start, node.end, f"{int(amount) % 12 + 12} hours")
                    ],
                    a_length=[Edit(node.amount.end, node.end, " picometers")],
                )
            elif unit.name == "m" and _may_be_millions(subject, node, units):
                yield two_readings(
                    statement,
                    node,
                    RULE.code,
                    "is read as metres. Millions are written with `M`.",
                    millions=[Edit(unit.start, unit.end, "M")],
                    a_length=[insert(unit.start, " ")],
                )
        elif isinstance(node, Scaled) and _is_concentration(subject, node):
            yield two_readings(
                statement,
                node,
                RULE.code,
                "is read as millions. A molar concentration has a space before its `M`.",
                molar=[insert(node.operand.end, " ")],
                millions=[Edit(node.operand.end, node.end, " million")],
            )
    yield from _run_together(subject)
    yield from _capital_times(subject)
    yield from _food_calories(subject, units)


def _may_be_clock(subject: Subject, units: set[str]) -> bool:
    is_length = not units.isdisjoint(_LENGTHS) or _NAMES_LENGTH.search(subject.statement.text)
    return not is_length and unit_text(subject.result.value) == "pm"


def _may_be_millions(subject: Subject, node: Measure, units: set[str]) -> bool:
    text = subject.statement.text
    if not (text[node.end - 2].isdigit() and text[node.end - 1] == "m" and units <= _WITH_COUNTS):
        return False
    is_count = _NAMES_COUNT.search(text) and not _NAMES_SIZE.search(text)
    return bool(is_count) and "m" in unit_text(subject.result.value)


def _is_concentration(subject: Subject, node: Scaled) -> bool:
    match = re.fullmatch(r"([0-9]*\.?[0-9]+)M", subject.statement.source(node))
    has_unit = isinstance(subject.parents.get(node), Measure)
    has_sample = _SAMPLE.search(subject.statement.text, subject.statement.body.start)
    return bool(match and has_sample and not has_unit and float(match[1]) < _STRONGEST)


def _run_together(subject: Subject) -> Iterator[Problem]:
    """Textbooks print `m s⁻¹` with a thin space, which is often lost."""
    statement = subject.statement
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
                RULE.code,
                "is read as a power of milliseconds. Metres and seconds are written apart.",
                metres_and_seconds=[insert(factor.start + 1, " ")],
                milliseconds=[Edit(factor.start, factor.start + 2, "millisecond")],
            )


def _capital_times(subject: Subject) -> Iterator[Problem]:
    """`100 km/H`"""
    for node in subject.nodes:
        if not isinstance(node, Measure) or len(node.factors) != 2:
            continue
        above, below = node.factors
        if below.name in _CAPITALS and below.exponent == -1 and _EVERYDAY.fullmatch(above.name):
            yield two_readings(
                subject.statement,
                node,
                RULE.code,
                f"is per {_CAPITALS[below.name]}. The unit of time is `{below.name.lower()}`.",
                a_time=[Edit(below.start, below.end, below.name.lower())],
                as_it_is=[Edit(below.start, below.end, _CAPITALS[below.name])],
            )


def _food_calories(subject: Subject, units: set[str]) -> Iterator[Problem]:
    """Which calorie it is shows only beside another unit of energy or power."""
    words = [each for each in factors_in(subject.statement.body) if each.name in _CALORIES]
    # These ask what a calorie is.
    if re.search(r"(?<![\d.,_])1 calorie\b|(?:->|→|to|in) *kcal", subject.statement.text):
        return
    if words and any(re.search("J|Wh?$|joule|watt|kcal", unit) for unit in units):
        yield two_readings(
            subject.statement,
            Node(words[0].start, words[-1].end),
            RULE.code,
            "is read as 4.184 J each. The calorie of food is `kcal`.",
            of_food=[Edit(each.start, each.end, "kcal") for each in words],
            as_it_is=[Edit(each.start, each.end, "cal") for each in words],
        )


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary=(
        "`5 pm` is a length, `ms^-1` is per millisecond, `0.5M` is half a million, `8m` is "
        "metres, `km/H` is per henry, and `calories` are not those of food."
    ),
    example="9.8 ms^-2",
    mended="9.8 m s^-2",
    is_warning=True,
    check=_check,
)
