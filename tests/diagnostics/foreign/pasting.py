"""Makes up foreign formulas, and compares their translations with what their language gives."""

import math
import os
import random
from fractions import Fraction

import mexpr
from mexpr.diagnostics.foreign.translating.functions import PARAMETERS
from tests.support.sheets import fixed

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
# The same line defines these in every language that the tests run.
VARIABLES = "x = 1.75; y = 3; n = -7; z = 0.1; xs = [2, 4, 9]"
_USUAL = ("2", "3", "1", "0.5", "0.25", "0.3", "2.5", "4", "12", "7.85")
_AWKWARD = (*_USUAL, "0", "-1", "-2.5", "-0.5", "-7", "1.5", "2.675", "-0.3")
_LISTS = ("3, 1, 2, 8", "0.5, 2.5, -1.5, 4", "0.3, 0.2, 0.9, 0.6", "-90, 20, 45, 70", "1, 2, 6, 3")


def _argument(rng, parameter, numbers, brackets):
    def a_list():
        return brackets[0] + rng.choice(_LISTS) + brackets[1]

    if parameter not in PARAMETERS:
        return parameter
    if parameter in ("xs", "ys") or (parameter in "uvw" and rng.random() < 0.3):
        return a_list()
    if parameter in ("numbers", "items"):
        last = a_list() if parameter == "items" else rng.choice(numbers)
        return f"{rng.choice(numbers)}, {last}"
    return rng.choice("0123" if parameter in "mn" else _USUAL if parameter in "pq" else numbers)


def calls(functions, count, brackets="[]", seed=1):
    """Calls for each row of a table, by its name and parameters. Every other one is awkward."""
    return {
        (name, row.parameters, row.when): [
            (name, [_argument(rng, each, numbers, brackets) for each in row.parameters])
            for rng in [random.Random(f"{seed} {name} {row.parameters}")]
            for numbers in (_USUAL, _AWKWARD) * (count // 2)
        ]
        for name, rows in functions.rows.items()
        for row in rows
    }


def random_formula(rng, forms, leaves, depth=3):
    if not depth:
        return rng.choice(leaves)
    parts = (random_formula(rng, forms, leaves, rng.randrange(depth)) for _ in range(3))
    return rng.choice(forms).format(*parts)


def _number(text):
    text = text.strip().removesuffix(" days").removesuffix(" day")
    return {"true": 1.0, "false": 0.0}[text] if text.isalpha() else float(Fraction(text))


def translated_values(formulas):
    """The numbers that each formula gives after its first fix, if it has one that gives any."""
    text = "\n".join([VARIABLES, *formulas])
    firsts = {}
    for diagnostic in mexpr.evaluate(text)["diagnostics"]:
        if diagnostic["message"].startswith("This is ") and diagnostic["fixes"]:
            firsts[diagnostic["line"]] = diagnostic["fixes"][0]
    text = fixed(text, {"edits": [edit for fix in firsts.values() for edit in fix["edits"]]})
    return {
        formulas[each["line"] - 2]: [_number(item) for item in items.split(",") if item]
        for each in mexpr.evaluate(text, digits=17)["statements"]
        if each["line"] in firsts and each["value"] is not None
        for items in [each["value"].strip("[]")]
    }


def _agree(ours, theirs):
    if theirs is None or len(ours) != len(theirs):
        return False
    pairs = zip(ours, theirs, strict=True)
    return all(math.isclose(a, b, rel_tol=1e-8, abs_tol=1e-10) for a, b in pairs)


def compare(answers):
    """Fails if a translation differs from its answer, a list or None. Returns those translated."""
    values = translated_values(list(answers))
    wrong = {
        formula: (ours, answers[formula])
        for formula, ours in values.items()
        if not _agree(ours, answers[formula])
    }
    assert not wrong, "\n".join(f"{formula}: {pair}" for formula, pair in wrong.items())
    return set(values)


def compare_rows(formulas_by_row, answers):
    """Compares a few formulas of every row, and more of a row until one of them is translated."""
    step, untested = 2 * SCALE, dict(formulas_by_row)
    for start in range(0, max(map(len, untested.values())), step):
        batch = [each for formulas in untested.values() for each in formulas[start : start + step]]
        translated = compare({each: answers[each] for each in batch})
        untested = {row: each for row, each in untested.items() if translated.isdisjoint(each)}
    assert not untested, list(untested)
