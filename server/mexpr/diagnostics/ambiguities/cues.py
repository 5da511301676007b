"""What a statement must show for each warning to be looked for, by the warning's module.

All are tried on every statement, so each must be quick and seldom met. They stand apart from their
rules so that a rule is loaded only when its cue is met.
"""

from collections.abc import Callable

from mexpr.diagnostics.ambiguities.angles.degrees import TAKE_ANGLES, has_short_input
from mexpr.diagnostics.rule import unit_text
from mexpr.evaluation.meanings import free_names
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import shape_of
from mexpr.syntax.labels import names_of_dividend
from mexpr.syntax.patterns import deferred
from mexpr.values.real.pi_multiples import PiMultiple

# A word after the amount, other than the usual ones; a word after the sign; a letter before it.
_BESIDE_SIGN = r"(?:[\d.,_]*+ ?(?![kM]\b|per |to |in )\w|(?<=[KmMBT].)|(?<=[KmMBT] .))"
_UNIT_LIKE = deferred(r"\d ?[^\W\d_]{1,3}\b|\d [a-z]{4}")
_OVER_A_TURN = deferred(r"(?<![A-Za-z_\d.])(?:\d[\d_]|[7-9])")

# To find in the shape of the text. Quickest if each alternative starts with a plain character.
PATTERNS = {
    "angles.misplaced_degrees": r"°|deg|DEG|radians|RADIANS|/ *180",
    "angles.radians_per_degree": r"rad(?:ians?)?\b(?!/)",
    "angles.turns_times_pi": "pi|π",
    "numbers.bracketed_amount": r"\(\W*\d[\d_,. ]*[^()]{0,5}\)\Z",
    "numbers.bracketed_remark": r"\((?<=[^-+*/,=] \()\W?\d[^()+*]*\)\Z",
    "numbers.comma_in_brackets": r",\d\d\d|,\d+, ",
    "numbers.comma_in_call": r",\d",
    "numbers.dotted_thousands": r"€ ?\d+\.\d\d0|\.\d\d0 ?(?:€|EUR)",
    "numbers.from_to": r": *\S?\d[^\s-]*+-\W?\d[^-]*\Z",
    "numbers.hidden_scale": "° ?[CF]",
    "numbers.lost_exponent": r"e(?<![A-Za-z]e) *[-+]|\* *10 ?[-+1-9]",
    "numbers.range_end": r"ge\((?<=range\()",
    "numbers.repeating_decimal": r"\.\d*\(\d",
    "numbers.slashed_date": r"/\d\d?/\d|-\d\d?-\d",
    "numbers.total_without_charge": r"l(?<=\btotal)\b",
    "numbers.whole_rate": r"mt\(|MT\(|v\((?<=[pf]v\()|V\(|per\(|PER\(",
    "operators.caret_as_xor": r"&|\||~|<<|>>|xor|\^ *0[xXbBoO]|\^ [^\W\d]",
    "operators.divided_fractions": r"/ [1-9]\d?/[1-9]",
    "operators.exponent_end": r"\^[-+]?[\d.]+[A-Za-z_(/√\xc0]|\*\*[-+]?[\d.]+[A-Za-z_(/√\xc0]",
    "operators.logarithm_base": r"g\W*\(|G\W*\(",
    "operators.percent_or_remainder": r"%(?:[A-Za-z_(\xc0]| *[√∛∜])",
    "operators.spaced_index": r"\[(?<=[^-+*/,=:(] \[)[^],]*\]",
    "operators.tilde_as_about": "~",
    "spreadsheets.atan2": r"N2\W*\(|n2(?<=[aA]n2)\W*\(",
    "spreadsheets.power": r"=(?<![^:\s]=)(?<![^:]\s=)",
    "spreadsheets.weekday": "WEEKDAY",
    "units.kelvin_difference": r"°(?<=\D °)[CF]|°(?<=[^\d ]°)[CF]|deg[CF]",
    "units.kilobyte": "KB",
    "units.lookalike_unit": r"pm\b|ms[\^⁻]|M(?<=\dM)|m(?<=\dm)\b|/ ?[HS]\b|calorie",
    "units.money_times_unit": rf"\${_BESIDE_SIGN}|€{_BESIDE_SIGN}|£{_BESIDE_SIGN}",
    "units.unit_fraction": r"/(?<=\d/)\d+ ?(?:[^\W\d]|[°€$£])",
}


def _may_take_degrees(result: Result) -> bool:
    inputs = result.inputs
    for name in free_names(result.statement):
        if inputs[name].value is None if name in inputs else name.lower() in TAKE_ANGLES:
            has_number = _OVER_A_TURN.search(shape_of(result.statement.text))
            return bool(has_number) or has_short_input(result)
    return False


def _may_have_degrees(result: Result) -> bool:
    text = result.statement.text
    if "°" in text or "deg" in text:
        return True
    for source in result.inputs.values():  # noqa: SIM110 (a generator costs more than the test)
        if type(source.value) is PiMultiple:
            return True
    return False


def _may_count_turns(result: Result) -> bool:
    if type(getattr(result.value, "amount", result.value)) is not PiMultiple:
        return False
    texts = (result.statement.text, *(unit_text(each.value) for each in result.inputs.values()))
    return any("rpm" in each or "Hz" in each for each in texts)


def _divides_and_juxtaposes(result: Result) -> bool:
    return result.statement.juxtaposes and "/" in shape_of(result.statement.text)


def _may_be_ratio(result: Result) -> bool:
    statement = result.statement
    label = statement.label
    return label is not None and names_of_dividend(statement.text, label.end) is not None


def _may_hide_unit(result: Result) -> bool:
    statement = result.statement
    return statement.juxtaposes and bool(_UNIT_LIKE.search(shape_of(statement.text)))


TESTS: dict[str, Callable[[Result], bool]] = {
    "angles.degrees_as_radians": _may_take_degrees,
    "angles.plain_beside_degrees": _may_have_degrees,
    "angles.turns_as_radians": _may_count_turns,
    "operators.implied_product": _divides_and_juxtaposes,
    "operators.label_as_ratio": _may_be_ratio,
    "units.hidden_unit": _may_hide_unit,
}
