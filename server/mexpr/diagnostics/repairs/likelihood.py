"""How unlike a formula that someone would write a statement is.

A doubt is in natural log-odds: 1 is slight, 5 strong. It is the sum of the weights of the
statement's traits, which `python -m tests.benchmarks.fit_ranking` fits and writes.
"""

from functools import cache
from pathlib import Path

from mexpr.diagnostics.repairs.balance import traits_of_balance
from mexpr.diagnostics.repairs.form import traits_of_form
from mexpr.diagnostics.repairs.patterns import traits_of_patterns
from mexpr.diagnostics.repairs.terms import Term

WEIGHTS = Path(__file__).with_name("weights.txt")


@cache
def _weights() -> dict[str, float]:
    rows = (line.split("\t") for line in WEIGHTS.read_text(encoding="utf-8").splitlines())
    return {trait: float(weight) for weight, trait in rows}


def traits_of(terms: list[Term]) -> list[str]:
    traits = [*traits_of_form(terms), *traits_of_patterns(terms), *traits_of_balance(terms)]
    # Who writes one pair of brackets that is not needed tends to write more.
    return [*traits, f"pointless pairs: {min(traits.count('pointless'), 4)}"]


def doubt_by_traits(terms: list[Term]) -> float:
    weights = _weights()
    return sum(weights.get(trait, 0.0) for trait in traits_of(terms))
