"""Runs the mexpr that is imported, which is a released one while its answers are recorded."""

import io
import sys
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import NamedTuple


class Outcome(NamedTuple):
    status: int
    output: str


def run(*words: str) -> Outcome:
    """A command whose standard output is no terminal."""
    from mexpr.cli.main import main

    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()):
        try:
            status = main(list(words))
        except SystemExit as stop:
            status = stop.code
    return Outcome(status, output.getvalue())


def import_release(checkout: Path):
    sys.path.insert(0, str(checkout / "server"))
    import mexpr

    if not Path(mexpr.__file__).is_relative_to(checkout):
        sys.exit(f"{checkout} is not a checkout of mexpr")
    return mexpr


def without_mistakes(evaluate, lines: list[str]) -> list[str]:
    report = evaluate("\n".join(lines))
    broken = {each["line"] for each in report["diagnostics"] if each["severity"] == "error"}
    kept = [text for number, text in enumerate(lines, 1) if number not in broken]
    return without_mistakes(evaluate, kept) if broken else kept


def valued_statements(report) -> dict[int, list[dict]]:
    """By their line, counted from 0."""
    found: dict[int, list[dict]] = {}
    for statement in report["statements"]:
        if statement["value"] is not None:
            found.setdefault(statement["line"] - 1, []).append(statement)
    return found
