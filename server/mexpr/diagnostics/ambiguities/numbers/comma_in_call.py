"""`max(1,500)` and `round(3,85)`: a comma that may be part of a number."""

import re
from collections.abc import Iterator
from itertools import groupby

from mexpr.diagnostics.rule import Rule, Subject, reading
from mexpr.evaluation.meanings import argument_counts, meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Call, Node
from mexpr.values.builtins.declaration import Builtin

# Numbers with nothing but commas between them.
_RUN = deferred(r"(?<![\w.,])\d+(?:,\d+)+(?:\.\d+)?(?![\d_.]|,\d)")
_THOUSANDS = deferred(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d+)?|[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?")
_DECIMAL = deferred(r"\d+,\d+")
# In a longer run, the part that can only be one number.
_ZEROS = deferred(r"\d+(?:,0\d\d)+(?!\d)")
_FINANCE = ("pmt", "pv", "fv", "nper", "rate", "npv", "irr")
_NO_COUNT = deferred(r"\d+,0\d+")


def _check(subject: Subject) -> Iterator[Problem]:
    statement = subject.statement
    for call in statement.references:
        if not isinstance(call, Call) or len(call.arguments) < 2:
            continue
        function = meaning_of(subject.result, call.callee.name)
        if not isinstance(function, Result | Builtin):
            continue
        separators = {argument.end for argument in call.arguments[:-1]}
        is_spaced = any(statement.text[at : at + 2] == ", " for at in separators)
        runs = [
            (sign, run, commas)
            for run in _RUN.finditer(statement.text, call.arguments[0].start, call.end)
            if separators.issuperset(commas := _commas_in(run))
            and (
                sign := _meant_sign(run[0], subject.builtin_name(call), is_spaced, len(separators))
            )
        ]
        for sign, alike in groupby(sorted(runs, key=lambda each: each[0]), lambda each: each[0]):
            _, matches, places = zip(*alike, strict=True)
            commas = [at for each in places for at in each]
            is_whole = sign == "." or all(_THOUSANDS.fullmatch(each[0]) for each in matches)
            # Their arguments are pasted without spaces, and are often a few hundred.
            is_whole &= is_spaced or subject.builtin_name(call) not in _FINANCE
            if is_whole and len(call.arguments) - len(commas) in argument_counts(function):
                yield _problem(subject, list(matches), commas, sign)
            elif zeros := [*_ZEROS.finditer(statement.text, matches[0].start(), matches[-1].end())]:
                commas = [at for each in zeros for at in _commas_in(each)]
                if len(call.arguments) - len(commas) in argument_counts(function):
                    yield _problem(subject, zeros, commas, "_")


def _commas_in(run: re.Match[str]) -> list[int]:
    return [at for at, character in enumerate(run[0], run.start()) if character == ","]


def _meant_sign(run: str, builtin: str, is_spaced: bool, separators: int) -> str:
    """What the commas would be if the run is one number; empty if nothing suggests that it is."""
    if _THOUSANDS.fullmatch(run):
        return "_"
    if not _DECIMAL.fullmatch(run):
        return "_" if _ZEROS.search(run) else ""
    # Nobody rounds a whole number to some places, or writes an argument as `05`.
    is_pointless = builtin == "round" and separators == 1 and not run.endswith(",0")
    return "." if is_spaced or is_pointless or _NO_COUNT.fullmatch(run) else ""


def _problem(subject: Subject, runs: list[re.Match[str]], commas: list[int], sign: str) -> Problem:
    numbers = Node(runs[0].start(), runs[-1].end())
    readings = [(", ", "separate arguments"), (sign, "one number" if sign == "_" else "a decimal")]
    if sign == "." or len(commas) > 1 or ",0" in runs[0][0]:
        readings.reverse()
    fixes = tuple(
        reading(subject.statement, numbers, label, *(Edit(at, at + 1, text) for at in commas))
        for text, label in readings
    )
    first = runs[0][0]
    message = f"{quote(first)} is read as {first.count(',') + 1} arguments, not as one number."
    return Problem(RULE.code, message, numbers.start, numbers.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_COMMA,
    summary="In a call a comma separates arguments, though it may group thousands or be a point.",
    example="max(1,500)",
    mended="max(1, 500)",
    is_warning=True,
    check=_check,
)
