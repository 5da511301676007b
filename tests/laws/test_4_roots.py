"""A root makes its equation true, and a dense scan finds none that is lower or nearer."""

import json
import random
import re

import mexpr
from tests.laws.generator import SCALE, assert_none, results
from tests.laws.vocabulary import EQUATIONS

_STEPS = 200
# Places are counted in steps of the scan from the lower bound, so that they have no unit.
_SHEET = """
low = {low}
step = ({high} - low) / {steps}
side(x) = {left} < {right} ? -1 : {left} > {right} ? 1 : 0
found = solve({left} == {right}, x, {arguments})
place = (found - low) / step
holds = side(found - step / 1e15) * side(found + step / 1e15) <= 0 or side(found) == 0
signs = [side(low + n * step) for n in 0..{steps}]
"""


def scanned_roots(signs):
    """Stretches of places that each hold a root. The equations have no poles or jumps."""
    zeros = [(at, at) for at, sign in enumerate(signs) if sign == 0]
    return zeros + [(at, at + 1) for at in range(_STEPS) if signs[at] * signs[at + 1] < 0]


def breach(equation, start):
    """`start` is the place of the guess, or None for a search between the bounds."""
    left, right, low, high = equation
    arguments = f"low, {high}" if start is None else f"low + {start} * step"
    text = _SHEET.format(
        left=left, right=right, low=low, high=high, steps=_STEPS, arguments=arguments
    )
    found = {name: each["value"] for name, each in results(mexpr.evaluate(text)).items()}
    roots = scanned_roots(json.loads(found["signs"]))
    if found["found"] is None:
        return f"{text}  misses the roots at {roots[:3]}" if roots else None
    if found["holds"] != "true":
        return f"{text}  gives {found['found']}, which is no root"
    distance = abs(float(found["place"]) - (start or 0))
    better = [
        each for each in roots if max(abs(at - (start or 0)) for at in each) < distance - 1e-6
    ]
    return f"{text}  gives {found['found']}, past the places {better[0]}" if better else None


def test_a_root_is_true_and_is_the_one_that_was_asked_for():
    rng, breaches = random.Random(4), []
    for templates in EQUATIONS * SCALE:
        equation = [re.sub("<d>", lambda _: str(rng.randint(1, 9)), each) for each in templates]
        breaches += filter(None, (breach(equation, None), breach(equation, rng.randrange(_STEPS))))
    assert_none(breaches)
