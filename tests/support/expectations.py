"""Checks the `#=>` comments in a sheet. Several on a line are separated by `;`.

= V, ≈ V, ~ V             the value, with its unit if it has one: exact, rounded, or either
none                      no value
shows TEXT                the result as displayed, without digit grouping
reads TEXT                the readable result with its sign; a space stands for any space
spread V                  the uncertainty
assumed                   the result is marked as resting on the assumption
error [CODE] [at COLUMN]  likewise `warning`; a line has just the diagnostics that it lists
fix V, first V, never V   some fix gives the statement this value; the first does; none does
flagged, maybe            the line has a diagnostic of any code; it may have a warning
safe V                    the value is V, or some fix makes it so; the line may have diagnostics
mends                     the first fix leaves the sheet without an error

A line `#---` starts a new sheet.
"""

import re
from collections import Counter
from decimal import Decimal
from functools import partial
from pathlib import Path

import mexpr
from tests.support.sheets import fixed

MARK, NEW_SHEET = "#=>", "#---\n"
_NUMBER = r"-?[\d.]+(?:e[+-]?\d+)?"
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")

# Sheets name their files from the folder of the cases.
evaluate = partial(mexpr.evaluate, path=Path(__file__).parents[1] / "cases" / "sheet.mexpr")


def _powers(unit):
    """So that the order of a unit's factors, their plurals and the spelling of a power are free."""
    above, _, below = (unit or "").translate(_LOWERED).partition("/")
    powers = Counter()
    for sign, side in ((1, above), (-1, below)):
        for name, power in re.findall(r"([^\s\d*·^()/-]+)\^?(-?\d*)", side):
            powers[re.sub("(?<=...)s$", "", name)] += sign * int(power or 1)
    return dict(powers)


def _comparable(value, unit):
    if value is None:
        return None
    return Decimal(value) if re.fullmatch(_NUMBER, value) else value.replace(" ", ""), _powers(unit)


def _wanted(text):
    measured = re.fullmatch(rf"({_NUMBER}|\[.*\]) ([^-+].*)", text)
    return _comparable(*measured.groups()) if measured else _comparable(text, None)


def _statement_on(report, line):
    starting_here = (each for each in report["statements"] if each["line"] == line)
    return next(starting_here, {"value": None, "unit": None})


def _got(statement):
    return _comparable(statement["value"], statement["unit"])


def _after(text, fix, line):
    above = (edit for edit in fix["edits"] if (edit["line"], edit["column"]) <= (line, 1))
    line += sum(edit["text"].count("\n") for edit in above)
    return _got(_statement_on(evaluate(fixed(text, fix)), line))


def _matches(diagnostic, severity, wanted):
    code, _, column = wanted.partition(" at ")
    actual = (diagnostic["severity"], diagnostic["code"], str(diagnostic["column"]))
    return actual == (severity, code or actual[1], column or actual[2])


def check_line(text, report, line):
    written = text.split("\n")[line - 1].partition(MARK)[2]
    expectations = [each.strip().partition(" ")[::2] for each in written.split(";") if each.strip()]
    statement = _statement_on(report, line)
    diagnostics = [each for each in report["diagnostics"] if each["line"] == line]
    fixes = [fix for each in diagnostics for fix in each["fixes"]]
    listed = [each for each in expectations if each[0] in ("error", "warning")]
    kinds = {kind for kind, _ in expectations}
    if not kinds & {"flagged", "safe", "maybe"}:
        assert len(diagnostics) == len(listed), (line, diagnostics)
    assert len(diagnostics) >= len(listed), (line, diagnostics)
    for diagnostic, (severity, wanted) in zip(diagnostics, listed, strict=False):
        assert _matches(diagnostic, severity, wanted), (line, diagnostic)
    for kind, wanted in expectations:
        if kind in ("none", "error"):
            assert statement["value"] is None, (line, statement)
        elif kind in ("fix", "first", "never"):
            outcomes = [_after(text, fix, line) for fix in fixes[: 1 if kind == "first" else None]]
            assert (_wanted(wanted) in outcomes) == (kind != "never"), (line, outcomes)
        elif kind == "safe":
            outcomes = [_got(statement), *(_after(text, fix, line) for fix in fixes)]
            assert _wanted(wanted) in outcomes, (line, outcomes)
        elif kind == "flagged":
            assert diagnostics, (line, statement)
        elif kind == "maybe":
            assert all(each["severity"] == "warning" for each in diagnostics), (line, diagnostics)
        elif kind == "mends":
            left = evaluate(fixed(text, fixes[0]))["diagnostics"]
            assert all(each["severity"] != "error" for each in left), (line, left)
        elif kind == "shows":
            assert statement["text"] == wanted, (line, statement)
        elif kind == "reads":
            assert re.sub(r"\s", " ", statement["display"] or "") == wanted, (line, statement)
        elif kind == "spread":
            assert Decimal(statement["uncertainty"]) == Decimal(wanted), (line, statement)
        elif kind == "assumed":
            assert statement["assumed"], (line, statement)
        elif kind != "warning":
            assert _got(statement) == _wanted(wanted), (line, statement)
            assert statement["exact"] in {"=": [True], "≈": [False], "~": [True, False]}[kind], line


def check_sheet(text):
    for sheet in text.split(NEW_SHEET):
        report = evaluate(sheet)
        for line in range(1, sheet.count("\n") + 2):
            check_line(sheet, report, line)
