"""Measures recovery from one planted mistake: `python -m tests.benchmarks.recovery`.

Each formula of formulas.mexpr is set between unrelated statements, above a line that uses it. A
mutant with no error is still legal, and is dropped. A fix restores the value if the sheet then has
no error and every statement shows what it showed before the mistake.
"""

import re
import sys
from pathlib import Path
from random import Random
from typing import NamedTuple

import mexpr
from tests.benchmarks.mutations import BRACKET_MISTAKES, LOST_CLOSER, mutants
from tests.support.sheets import fixed

_HEAD = re.compile(r"(\w+)(\([\w, ]*\))? = ")
_ABOVE = "above = 6 * 7"
# The first two could pass for the rest of an unfinished formula.
_BELOW = ("-2 + 44", "(above + 8) / 2", "below = above - 1")


class Formula(NamedTuple):
    givens: str
    text: str
    use: str

    def sheet(self, text):
        return "\n".join([self.givens, _ABOVE, text, *_BELOW, self.use])


class Outcome(NamedTuple):
    mistake: str
    has_one_error: bool
    spares_the_rest: bool
    first_fix_restores: bool
    some_fix_restores: bool
    closing_at_end_restores: bool


def read_formulas():
    paragraphs = Path(__file__).with_name("formulas.mexpr").read_text("utf-8").split("\n\n")
    for givens, *lines in (text.splitlines() for text in paragraphs if not text.startswith("#")):
        head = _HEAD.match(lines[0])
        use = "" if not head else lines.pop() if head[2] else head[1]
        yield Formula(givens, "\n".join(lines), use)


def _errors(report):
    return [each for each in report["diagnostics"] if each["severity"] == "error"]


def _values(report):
    return [statement["value"] for statement in report["statements"]]


def _unrelated(report, formula):
    below = 3 + len(formula.text.splitlines())
    lines = {1, 2, *range(below, below + len(_BELOW))}
    return [statement for statement in report["statements"] if statement["line"] in lines]


def outcomes(formula):
    """One outcome for each mutant of `formula`, or None where the mutant is still legal."""
    sound = mexpr.evaluate(formula.sheet(formula.text))
    assert not _errors(sound), formula.text

    def is_restored(sheet):
        report = mexpr.evaluate(sheet)
        return not _errors(report) and _values(report) == _values(sound)

    for mistake, texts in mutants(formula.text, Random(formula.text)).items():
        for text in texts:
            sheet = formula.sheet(text)
            report = mexpr.evaluate(sheet)
            if not (errors := _errors(report)):
                yield None
                continue
            fixes = errors[0]["fixes"][:5]
            rank = next((at for at, fix in enumerate(fixes) if is_restored(fixed(sheet, fix))), -1)
            closer = "]" if text.count("[") > text.count("]") else ")"
            yield Outcome(
                mistake,
                len(errors) == 1,
                _unrelated(report, formula) == _unrelated(sound, formula),
                rank == 0,
                rank >= 0,
                mistake == LOST_CLOSER and is_restored(formula.sheet(text + closer)),
            )


def _share(results):
    """Rounded down, so that only all of them read as 100%."""
    return f"{1000 * sum(results) // len(results) / 10}% ({sum(results)}/{len(results)})"


def _print_measures(kept):
    """Returns whether every target is met."""
    closers = [each for each in kept if each.mistake == LOST_CLOSER]
    brackets = [each for each in kept if each.mistake in BRACKET_MISTAKES]
    measures = [
        ("Exactly one error", [each.has_one_error for each in kept], 99),
        ("Unrelated statements keep their values", [each.spares_the_rest for each in kept], 100),
        ("Lost closer: the first fix restores", [each.first_fix_restores for each in closers], 65),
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


def main():
    formulas = list(read_formulas())
    planted = [outcome for formula in formulas for outcome in outcomes(formula)]
    kept = [outcome for outcome in planted if outcome]
    print(
        f"{len(formulas)} formulas, {len(kept)} mutants, {planted.count(None)} more still legal\n"
    )
    all_met = _print_measures(kept)
    print()
    _print_by_mistake(kept)
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
