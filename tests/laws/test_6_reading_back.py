"""Whatever is shown is true when it is read back."""

import re

import mexpr
from tests.laws.generator import asked_roundings, assert_none, report_of, results, sound_sheets
from tests.release.running import run


def is_true(sheet, condition):
    return mexpr.evaluate(f"{sheet.text}\n{condition}")["statements"][-1]["value"] == "true"


def agrees(sheet, name, written, is_exact):
    """A rounded value must be right to six digits, a minor unit of money, or its uncertainty."""
    if "±" in written:
        errors = (f"abs({part}({written}) - {part}({name}))" for part in ("nominal", "uncertainty"))
        return is_true(sheet, f"max({', '.join(errors)}) <= uncertainty({name}) / 20")
    if is_exact or sheet.definitions[name].sort in ("condition", "date"):
        return is_true(sheet, f"({written}) == {name}")
    error = f"max(abs(({written}) - {name}))"
    if sheet.definitions[name].sort == "money":
        return is_true(sheet, f"{error} <= €0.005")
    bounds = [f"1e-5 * max(abs({size}))" for size in (name, f"{name} -> K")]
    bounds += asked_roundings(sheet.text, written)
    return any(is_true(sheet, f"{error} <= {bound}") for bound in bounds)


def test_a_result_reads_back_as_its_value():
    breaches = []
    for _, sheet in sound_sheets(150, formulas=1):
        name = list(sheet.definitions)[-1]
        result = results(report_of(sheet.text))[name]
        is_money = sheet.definitions[name].sort == "money"
        # `exact` is said of the value, whose text may have fewer digits.
        is_rounded = is_money or asked_roundings(sheet.text, written="")
        shown = [(result["text"], result["exact"] and not is_rounded)]
        if display := result.get("display"):
            shown.append((display[2:].removesuffix(" (assumed)"), display[0] == "="))
        for written, is_exact in shown:
            if not agrees(sheet, name, written, is_exact):
                breaches.append(f"{sheet.text}\n  shows {written}")
    assert_none(breaches)


def test_each_exact_step_of_an_explanation_has_the_value_of_the_whole():
    breaches, checked = [], 0
    for _, sheet in sound_sheets(100, formulas=1):
        name = list(sheet.definitions)[-1]
        explanation = run("explain", "-e", sheet.text).output.split("\n\n")[-1]
        for step in re.findall(rf"(?m)^{name} = ([^≈\n]*)$", explanation):
            checked += 1
            if not agrees(sheet, name, step, is_exact=False):
                breaches.append(f"{sheet.text}\n  has the step {step}")
    assert checked > 150
    assert_none(breaches)
