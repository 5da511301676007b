"""Measures recovery from one planted mistake: `python -m tests.benchmarks.recovery --help`.

Each formula is set between unrelated statements, above a line that uses it. A mutant with no error
is still legal, and is dropped. A fix restores the value if the sheet then has no error and every
statement shows what it showed before the mistake.
"""

import sys
from argparse import ArgumentParser
from pathlib import Path
from random import Random
from typing import NamedTuple

import mexpr
from tests.benchmarks.formula_sets import BELOW, FOLDER, errors_of, read_formulas
from tests.benchmarks.mutations import BRACKET_MISTAKES, LOST_CLOSER, mutants
from tests.benchmarks.published_formulas import HELD_OUT, formula_file
from tests.support.sheets import fixed

# For each set, the percentage of lost closers that the first fix should restore.
_TARGETS = {"realistic.mexpr": 87, "held_out.txt": 90, "with_units.txt": 90, "everyday.mexpr": 80}
_TARGET_FOR_OTHERS = 80


class Outcome(NamedTuple):
    mistake: str
    text: str
    has_one_error: bool
    spares_the_rest: bool
    first_fix_restores: bool
    some_fix_restores: bool
    closing_at_end_restores: bool


def _values(report):
    return [(each["value"], each["unit"]) for each in report["statements"]]


def _unrelated(report, formula):
    below = 3 + len(formula.text.splitlines())
    lines = {1, 2, *range(below, below + len(BELOW))}
    return [statement for statement in report["statements"] if statement["line"] in lines]


def outcomes(formula, only_closers=False):
    """One outcome for each mutant of `formula`, or None where the mutant is still legal."""
    sound = mexpr.evaluate(formula.sheet(formula.text))
    assert not errors_of(sound), formula.text

    def is_restored(sheet):
        report = mexpr.evaluate(sheet)
        return not errors_of(report) and _values(report) == _values(sound)

    for mistake, texts in mutants(formula.text, Random(formula.text)).items():
        for text in texts if mistake == LOST_CLOSER or not only_closers else ():
            sheet = formula.sheet(text)
            report = mexpr.evaluate(sheet)
            if not (errors := errors_of(report)):
                yield None
                continue
            fixes = errors[0]["fixes"][:5]
            rank = next((at for at, fix in enumerate(fixes) if is_restored(fixed(sheet, fix))), -1)
            closer = "]" if text.count("[") > text.count("]") else ")"
            yield Outcome(
                mistake,
                text,
                len(errors) == 1,
                _unrelated(report, formula) == _unrelated(sound, formula),
                rank == 0,
                rank >= 0,
                mistake == LOST_CLOSER and is_restored(formula.sheet(text + closer)),
            )


def _share(results):
    """Rounded down, so that only all of them read as 100%."""
    return f"{1000 * sum(results) // len(results) / 10}% ({sum(results)}/{len(results)})"


def _print_measures(kept, first_fix_target):
    """Returns whether every target is met."""
    closers = [each for each in kept if each.mistake == LOST_CLOSER]
    brackets = [each for each in kept if each.mistake in BRACKET_MISTAKES]
    measures = [
        ("Exactly one error", [each.has_one_error for each in kept], 99),
        ("Unrelated statements keep their values", [each.spares_the_rest for each in kept], 100),
        (
            "Lost closer: the first fix restores",
            [each.first_fix_restores for each in closers],
            first_fix_target,
        ),
        ("Lost closer: one of five does", [each.some_fix_restores for each in closers], 92),
        ("Any bracket mistake: one of five does", [b.some_fix_restores for b in brackets], 90),
    ]
    met = [100 * sum(results) >= target * len(results) for _, results, target in measures]
    for (title, results, target), is_met in zip(measures, met, strict=True):
        print(f"{title:42}{_share(results):22}target {target}%: {'met' if is_met else 'MISSED'}")
    baseline = [each.closing_at_end_restores for each in closers]
    print(f"{'Baseline: always closing at the end':42}{_share(baseline)}")
    return all(met)


def _print_by_mistake(kept):
    print(f"{'Mistake':20}{'Exactly one error':22}{'First fix restores':22}One of five does")
    for mistake in dict.fromkeys(each.mistake for each in kept):
        alike = [each for each in kept if each.mistake == mistake]
        print(
            f"{mistake:20}{_share([each.has_one_error for each in alike]):22}"
            f"{_share([each.first_fix_restores for each in alike]):22}"
            f"{_share([each.some_fix_restores for each in alike])}"
        )


def _measure(path, options):
    formulas = read_formulas(path)
    planted = [outcome for formula in formulas for outcome in outcomes(formula, options.closers)]
    kept = [outcome for outcome in planted if outcome]
    legal = planted.count(None)
    print(f"{path.name}: {len(formulas)} formulas, {len(kept)} mutants, {legal} more still legal\n")
    all_met = _print_measures(kept, _TARGETS.get(path.name, _TARGET_FOR_OTHERS))
    print()
    if not options.closers:
        _print_by_mistake(kept)
        print()
    for each in kept if options.misses else ():
        if not (each.has_one_error and each.spares_the_rest):
            print(f"Not one error, after a {each.mistake}: {each.text!r}")
        elif each.mistake == LOST_CLOSER and not each.first_fix_restores:
            print(f"Wrong first fix: {each.text!r}")
    return all_met


def _measure_published():
    """Lost closers in the held-out formulas that others wrote. Their misses are never listed."""
    everything = []
    print(f"{'Source':34}{'First fix restores':22}{'One of five does':22}Closing at the end")
    for path in (FOLDER / "held_out_calcpad.txt", *map(formula_file, HELD_OUT)):
        formulas = read_formulas(path)
        kept = [each for formula in formulas for each in outcomes(formula, True) if each]
        everything += kept
        _print_source(f"{path.stem} ({len(formulas)})", kept)
    _print_source("All", everything)


def _print_source(title, kept):
    print(
        f"{title:34}{_share([each.first_fix_restores for each in kept]):22}"
        f"{_share([each.some_fix_restores for each in kept]):22}"
        f"{_share([each.closing_at_end_restores for each in kept])}",
        flush=True,
    )


def main():
    parser = ArgumentParser(description="Plants mistakes in formulas, and measures the recovery.")
    parser.add_argument("sets", nargs="*", type=Path, default=[FOLDER / name for name in _TARGETS])
    parser.add_argument("--closers", action="store_true", help="plant only lost closers")
    parser.add_argument("--misses", action="store_true", help="list the mutants that went wrong")
    parser.add_argument("--published", action="store_true", help="use formulas that others wrote")
    options = parser.parse_args()
    if options.published:
        _measure_published()
        return 0
    met = [_measure(path, options) for path in options.sets]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
