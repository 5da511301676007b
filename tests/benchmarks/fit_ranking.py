"""Fits the weights that rank bracket repairs: `python -m tests.benchmarks.fit_ranking`.

The brackets of the tuning formulas are lost in turn. A repair's chance is taken to fall as
`exp(-doubt)`, and the weights make the repairs that restore the value as likely as they can.
"""

from collections import Counter
from random import Random
from typing import NamedTuple

import numpy as np

from mexpr.diagnostics.repairs.likelihood import WEIGHTS, doubt_by_traits, traits_of
from mexpr.diagnostics.repairs.ranking import weighed_repairs
from mexpr.diagnostics.repairs.terms import terms_of
from mexpr.problems import BRACKET_CODES
from mexpr.sheet.cells import cell_of
from mexpr.sheet.contexts import CellContext
from mexpr.sheet.fixes import FULL_EFFORT
from mexpr.sheet.sheet import Sheet
from tests.benchmarks.formula_sets import FOLDER, read_formulas
from tests.benchmarks.mutations import LOST_CLOSER, mutants
from tests.benchmarks.published_formulas import TUNING, formula_file

# How much each mistake counts, by who wrote the formula. Sheets are most like ours, and few.
IN_LIBRARIES = {LOST_CLOSER: 1.0}
IN_SHEETS = {LOST_CLOSER: 3.0, "lost opener": 1.5}
BY_A_MODEL = {LOST_CLOSER: 0.8, "lost opener": 0.4}
# The pull was chosen by cross-validation, with whole sources left out.
_PULL_TO_ZERO, _LEAST_FORMULAS_PER_TRAIT = 8, 3
_MOST_WEIGHTS = 1_800
_STEPS = 80
_FORMULA_LINE = 2


class Option(NamedTuple):
    # Those that not all of the mutant's repairs have.
    traits: Counter
    other_doubt: float
    is_right: bool


class Choice(NamedTuple):
    formula: str
    importance: float
    options: list[Option]


def _result(sheet):
    return next(result for line, result in sheet.results() if line == _FORMULA_LINE)


def _options(sheet, meant):
    result = _result(sheet)
    if not any(problem.code in BRACKET_CODES for problem in result.problems):
        return []
    repairs = weighed_repairs(CellContext(sheet, cell_of(result)), FULL_EFFORT, most=FULL_EFFORT)
    terms = [terms_of(each.result.statement.body) for each in repairs]
    traits = [Counter(traits_of(each)) for each in terms]
    shared = traits[0].copy() if traits else Counter()
    for each in traits:
        shared &= each
    return [
        Option(own - shared, each.doubt - doubt_by_traits(its), each.outcome == meant)
        for each, its, own in zip(repairs, terms, traits, strict=True)
    ]


def choices_in(formula, importances):
    meant = _result(Sheet(formula.sheet(formula.text))).shown.text
    planted = mutants(formula.text, Random(0))
    for mistake, importance in importances.items():
        for text in planted[mistake]:
            options = _options(Sheet(formula.sheet(text)), meant)
            if any(option.is_right for option in options):
                yield Choice(formula.text, importance, options)


def _common_traits(choices):
    uses = {(trait, each.formula) for each in choices for o in each.options for trait in o.traits}
    counts = Counter(trait for trait, _ in uses)
    return sorted(trait for trait, count in counts.items() if count >= _LEAST_FORMULAS_PER_TRAIT)


def fitted_weights(choices):
    column_of = {trait: at for at, trait in enumerate(_common_traits(choices))}
    options = [option for choice in choices for option in choice.options]
    choice_of = np.repeat(range(len(choices)), [len(choice.options) for choice in choices])
    importance = np.array([choice.importance for choice in choices])[choice_of]
    other_doubt = np.array([option.other_doubt for option in options])
    is_right = np.array([option.is_right for option in options])
    rows, columns, counts = np.array(
        [
            (row, column_of[trait], count)
            for row, option in enumerate(options)
            for trait, count in option.traits.items()
            if trait in column_of
        ]
    ).T

    def shares(chances):
        return chances / np.bincount(choice_of, chances)[choice_of]

    def gradient(weights):
        chances = np.exp(-other_doubt - np.bincount(rows, counts * weights[columns], len(options)))
        excess = importance * (shares(chances * is_right) - shares(chances))
        return np.bincount(columns, counts * excess[rows], len(weights)) + _PULL_TO_ZERO * weights

    # The traits with the largest weights are kept, and fitted again without the others.
    kept = np.argsort(-abs(_descend(gradient, len(column_of))), kind="stable")[:_MOST_WEIGHTS]
    is_kept = np.isin(columns, kept)
    rows, columns, counts = rows[is_kept], columns[is_kept], counts[is_kept]
    weights = zip(column_of, _descend(gradient, len(column_of)), strict=True)
    return {trait: weight for trait, weight in weights if round(weight, 2)}


def _descend(gradient, size):
    """Adam's method, with a step that shrinks to nothing."""
    weights, mean, square = np.zeros((3, size))
    for step in range(1, _STEPS + 1):
        slope = gradient(weights)
        mean, square = 0.8 * mean + 0.2 * slope, 0.99 * square + 0.01 * slope**2
        direction = mean / (1 - 0.8**step) / (np.sqrt(square / (1 - 0.99**step)) + 1e-8)
        weights -= 0.1 * (1 - step / _STEPS) * direction
    return weights


def tuning_sets():
    """Each file of formulas, with how much its mistakes count."""
    for path in map(formula_file, TUNING):
        yield path, IN_LIBRARIES
    for path in sorted(FOLDER.glob("tuning_*")):
        yield path, IN_SHEETS if "calcpad" in path.name else BY_A_MODEL


def write_weights(choices):
    rows = [f"{weight:.2f}\t{trait}\n" for trait, weight in fitted_weights(choices).items()]
    WEIGHTS.write_text("".join(rows), encoding="utf-8")
    print(f"{len(rows)} weights, fitted to {len({each.formula for each in choices})} formulas")


if __name__ == "__main__":
    write_weights(
        [
            choice
            for path, importances in tuning_sets()
            for formula in read_formulas(path)
            for choice in choices_in(formula, importances)
        ]
    )
