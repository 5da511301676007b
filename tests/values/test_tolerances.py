"""Seeded formulas: the uncertainty against the `uncertainties` package, `worst` against samples.

With MEXPR_TEST_SCALE and `-s` it runs more and counts refusals.
"""

import json
import math
import os
import random
from itertools import product
from types import SimpleNamespace

import pytest
from uncertainties import ufloat, umath

import mexpr
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree import Binary
from tests.support.sheets import only_diagnostic

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
MOST_REFUSED = 0.1
# Each has a value everywhere, and is ours too once `**` and `log` are spelt our way.
FORMS = (
    *("({} + {})", "({} - {})", "({} * {})", "({} / (1 + {}**2))", "({})**2", "({})**3"),
    *("sin({})", "cos({})", "atan({})", "tanh({})", "exp(sin({}))", "erf({} / 9)"),
    *("sqrt(2 + {}**2)", "log(2 + {}**2)", "hypot({}, 3 + cos({}))"),
)


def formula(rng, names, depth):
    if not depth or rng.random() < 0.15:
        return rng.choice(names) if rng.random() < 0.85 else str(rng.randint(1, 9))
    form = rng.choice(FORMS)
    return form.format(*(formula(rng, names, depth - 1) for _ in range(form.count("{}"))))


def problem(seed):
    rng = random.Random(seed)
    inputs = {
        name: (rng.randint(-300, 300) / 100, rng.choice((0.01, 0.05, 0.2, 0.5)))
        for name in ("p", "q", "r", "w")[: rng.randint(1, 4)]
    }
    names = list(inputs)
    code = f"{formula(rng, names, 3)} + {formula(rng, names, 2)} * {names[0]}"
    lines = [f"{name} = {centre} ± {width}" for name, (centre, width) in inputs.items()]
    sheet = "\n".join([*lines, f"y = {code.replace('**', '^').replace('log', 'ln')}"])
    compiled = compile(code, "formula", "eval")
    return SimpleNamespace(
        rng=rng,
        inputs=inputs,
        sheet=sheet,
        at=lambda library, values: eval(compiled, dict(vars(library)), values),
    )


def test_the_uncertainty_agrees_with_the_uncertainties_package():
    for seed in range(60 * SCALE):
        case = problem(seed)
        expected = case.at(umath, {name: ufloat(*each) for name, each in case.inputs.items()})
        found = mexpr.evaluate(case.sheet)["statements"][-1]
        pair = (float(found["value"]), float(found["uncertainty"] or 0))
        assert pair == pytest.approx((expected.n, expected.s), rel=1e-9, abs=1e-12), case.sheet


def least_found(case, way):
    """By sampling the corners and the inside, and then a pattern search from the best few."""
    names = list(case.inputs)

    def height(setting):
        pairs = zip(case.inputs.values(), setting, strict=True)
        values = (centre + width * share for (centre, width), share in pairs)
        return way * case.at(math, dict(zip(names, values, strict=True)))

    def descended(setting):
        step, best = 0.25, height(setting)
        for _ in range(2_000):
            moves = (
                (*setting[:at], max(-1, min(1, setting[at] + change)), *setting[at + 1 :])
                for at, change in product(range(len(names)), (step, -step))
            )
            lowest, place = min((height(each), each) for each in moves)
            step, best, setting = (
                (step, lowest, place) if lowest < best else (step / 2, best, setting)
            )
            if step < 1e-9:
                break
        return best

    samples = [tuple(case.rng.uniform(-1, 1) for _ in names) for _ in range(200)]
    samples += product((-1, 1), repeat=len(names))
    return way * min(map(descended, sorted(samples, key=height)[:6]))


def test_no_sample_lies_outside_the_worst_case_whose_ends_are_reached():
    count, refused = 25 * SCALE, 0
    for seed in range(count):
        case = problem(seed)
        report = mexpr.evaluate(f"{case.sheet}\nworst(y)")
        if (ends := report["statements"][-1]["value"]) is None:
            assert report["diagnostics"][-1]["code"] == "precision-lost", case.sheet
            print("refused:", case.sheet.replace("\n", "; "))
            refused += 1
            continue
        (low, high), least, most = json.loads(ends), least_found(case, 1), least_found(case, -1)
        size = max(abs(low), abs(high))
        assert low - 1e-11 * size <= least <= low + 1e-6 * size, case.sheet
        assert high - 1e-6 * size <= most <= high + 1e-11 * size, case.sheet
    print(f"worst: {count} tried, {refused} refused")
    assert refused <= MOST_REFUSED * count


def test_a_failed_assertion_names_the_inputs_that_break_it():
    sheet = "top = 30 kΩ ± 1%\nlow = (10 ± 0.2) kΩ\nassert(top / low < 3.05)"
    assert "with `top` at 30.3 kΩ and `low` at 9.8 kΩ it" in only_diagnostic(sheet)["message"]


def test_a_worst_case_that_cannot_be_proven_gives_its_bounds():
    message = only_diagnostic("x = 0 ± 1\nworst(x^2 - 0.6 x + 0.09)")["message"]
    assert "to 0, and its highest from 1.68999999 to 1.69000001" in message


def test_a_worst_case_can_be_interrupted():
    def pause():
        if next(pauses) > 20:
            raise KeyboardInterrupt

    pauses = iter(range(10**9))
    with pytest.raises(KeyboardInterrupt):
        list(
            Sheet("x = 0 ± 1\ny = 0 ± 1\nworst(sin(x - y)^2 + cos(x - y)^2)", pause=pause).results()
        )


def test_a_chain_of_tolerances_does_not_search_the_tree_for_each(monkeypatch):
    visits = []
    counting = property(lambda node: visits.append(node) or (node.left, node.right))
    monkeypatch.setattr(Binary, "children", counting)
    [statement] = mexpr.evaluate("1" + " ± 1" * 400)["statements"]
    assert statement["uncertainty"] == "20"
    assert len(visits) < 20 * 400


def test_a_long_sum_and_a_long_chain_take_no_recursion():
    chain = "x = 1 ± 0.1\n" + "x = x + 1\n" * 1_200
    report = mexpr.evaluate(f"{chain}sum((1..2500) ± 0.1)\nworst(x)")
    assert report["statements"][-2]["uncertainty"] == "5"
    assert report["statements"][-1]["value"] == "[1200.9, 1201.1]"
