"""What holds for all units."""

from collections import defaultdict
from fractions import Fraction

from hypothesis import given, settings
from hypothesis import strategies as st

import mexpr
from mexpr.values.units.lookup import spellings
from mexpr.values.units.standard import named
from tests.support.sheets import values

_BY_DIMENSION = defaultdict(list)
for _symbol in sorted({each.symbol for each in spellings().values()}):
    _BY_DIMENSION[named(_symbol).dimension].append(_symbol)
# Hertz and turns convert by a rule of their own, and a point on a scale cannot be multiplied.
_SPECIAL = ("rpm", "°C", "°F")
ALIKE = [
    [symbol for symbol in symbols if symbol not in _SPECIAL]
    for dimension, symbols in _BY_DIMENSION.items()
    if dimension and (len(symbols) > 1 or symbols[0] in ("USD", "CHF", "JPY"))
]

AMOUNTS = st.builds("{}e{}".format, st.integers(1, 99_999), st.integers(-6, 4))
PAIRS = st.sampled_from(ALIKE).flatmap(lambda symbols: st.tuples(*[st.sampled_from(symbols)] * 2))
FORMULAS = st.sampled_from(
    [
        "a * b",
        "a / b",
        "a * b / c",
        "a / (b * c)",
        "a^2 * b * c",
        "(a + 2 * a) / b^2",
        "1 / a * b",
        "sqrt(a * a * b^2) * c",
        "max(a, a / 3) * c / b",
    ]
)


def statements(text, **options):
    report = mexpr.evaluate(text, **options)
    assert [each["message"] for each in report["diagnostics"]] == []
    return report["statements"]


def test_every_spelling_reads_as_its_unit():
    warned_of = ("KB", "pm", "kb", "Mb", "Gb", "Tb")
    names = [name for name in spellings() if named(name).dimension and name not in warned_of]
    found = statements("\n".join(f"2 {name}" for name in names))
    assert [each["unit"] for each in found] == [named(name).symbol for name in names]


@given(AMOUNTS, PAIRS | st.permutations(["°C", "°F", "K", "degR"]) | st.permutations(["rpm", "Hz"]))
def test_a_round_trip_is_exact(amount, units):
    there, back = units[:2]
    [result] = statements(f"{amount} {there} -> {back} -> {there}")
    assert (Fraction(result["value"]), result["exact"]) == (Fraction(amount), True)


@settings(max_examples=200)
@given(FORMULAS, st.tuples(*[st.tuples(AMOUNTS, PAIRS)] * 3))
def test_the_units_of_the_inputs_never_change_a_result(formula, inputs):
    lines = [
        f"{name} = {amount} {one}" for name, (amount, (one, _)) in zip("abc", inputs, strict=True)
    ]
    lines.append(f"before = {formula}")
    lines += [
        f"{name} = {name} -> {other}" for name, (_, (_, other)) in zip("abc", inputs, strict=True)
    ]
    lines.append(f"abs(({formula}) / before - 1) < 1e-30")
    assert values("\n".join(lines))[-1] == "true"


@settings(max_examples=200)
@given(FORMULAS, st.tuples(*[st.tuples(AMOUNTS, PAIRS)] * 3), st.sampled_from("+-"))
def test_whatever_is_displayed_pastes_back(formula, inputs, sign):
    lines = [
        f"{name} = {amount} {one}" for name, (amount, (one, _)) in zip("abc", inputs, strict=True)
    ]
    sheet = "\n".join([*lines, f"result = {sign}({formula})"])
    shown = statements(sheet)[-1]
    # Money is displayed to its minor unit.
    tolerance = 0.5 if shown["unit"] in ("USD", "CHF", "JPY") else 1e-11
    check = f"{sheet}\npasted = {shown['text']}\nabs(pasted / result - 1) <= {tolerance}"
    assert statements(check)[-1]["value"] == "true", check


@given(AMOUNTS, st.sampled_from(["ft + in", "h + min + s", "lb + oz", "weeks + days"]))
def test_an_amount_in_parts_pastes_back(amount, target):
    whole = f"-{amount} {target.split()[0]}"
    [shown] = statements(f"{whole} -> {target}")
    assert values(f"{shown['text']} == {whole}") == ["true"]
