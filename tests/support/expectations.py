"""Checks the `#=>` comments in a sheet. Several on a line are separated by `;`.

= V, ≈ V, ~ V             the value: exact, rounded, or either
none                      no value
error [CODE] [at COLUMN]  likewise `warning`; a line has just the diagnostics that it lists
fix V                     one of the fixes gives the statement this value
"""

from decimal import Decimal

import mexpr
from tests.support.sheets import fixed

MARK = "#=>"


def _comparable(value):
    return value if value in (None, "true", "false") else Decimal(value)


def _statement_on(report, line):
    starting_here = (each for each in report["statements"] if each["line"] == line)
    return next(starting_here, {"value": None})


def _matches(diagnostic, severity, wanted):
    code, _, column = wanted.partition(" at ")
    actual = (diagnostic["severity"], diagnostic["code"], str(diagnostic["column"]))
    return actual == (severity, code or actual[1], column or actual[2])


def check_line(text, report, line):
    written = text.split("\n")[line - 1].partition(MARK)[2]
    expectations = [each.strip().partition(" ")[::2] for each in written.split(";") if each.strip()]
    statement = _statement_on(report, line)
    diagnostics = [each for each in report["diagnostics"] if each["line"] == line]
    listed = [each for each in expectations if each[0] in ("error", "warning")]
    assert len(diagnostics) == len(listed), (line, diagnostics)
    for diagnostic, (severity, wanted) in zip(diagnostics, listed, strict=True):
        assert _matches(diagnostic, severity, wanted), (line, diagnostic)
    for kind, wanted in expectations:
        if kind in ("none", "error"):
            assert statement["value"] is None, (line, statement)
        elif kind == "fix":
            reports = [
                mexpr.evaluate(fixed(text, fix)) for each in diagnostics for fix in each["fixes"]
            ]
            outcomes = [_comparable(_statement_on(each, line)["value"]) for each in reports]
            assert _comparable(wanted) in outcomes, (line, outcomes)
        elif kind != "warning":
            assert _comparable(statement["value"]) == _comparable(wanted), (line, statement)
            assert statement["exact"] in {"=": [True], "≈": [False], "~": [True, False]}[kind], line


def check_sheet(text):
    report = mexpr.evaluate(text)
    for line in range(1, text.count("\n") + 2):
        check_line(text, report, line)
