"""The Python interface."""

import os
from _thread import allocate_lock
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction

from mexpr.disk import Disk
from mexpr.markdown import text_of
from mexpr.sheet.report import Report, report_of
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import DEFAULT_DIGITS, MAX_DIGITS, is_digit_count
from mexpr.values.work import own_precision
from mexpr.workspace.paths import is_markdown
from mexpr.workspace.workspace import Workspace

# flint's precision is shared by all threads. `threading` would take a millisecond to import.
_ONE_AT_A_TIME = allocate_lock()


def evaluate(
    text: str,
    digits: int | None = None,
    *,
    inputs: Mapping[str, str | float | Decimal | Fraction] | None = None,
    markdown: bool | None = None,
    path: str | os.PathLike[str] | None = None,
) -> Report:
    """Computes a sheet. Mistakes in it are reported in the result, never raised.

    `inputs` replace the first definitions of variables, and raise `ValueError` if they cannot.
    `path` is where the text is taken to stand: without it, no file is read. Its ending says
    whether the text is Markdown, unless `markdown` does.
    """
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    if digits is not None and not is_digit_count(digits):
        raise ValueError(f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits!r}")
    formulas = {name: _formula(name, value) for name, value in (inputs or {}).items()}
    path = None if path is None else os.fsdecode(path)
    lines = text_of(text, is_markdown(path or "") if markdown is None else markdown)
    with _ONE_AT_A_TIME, own_precision():
        value_digits = digits or DEFAULT_DIGITS
        workspace = Workspace(Disk(), value_digits)
        sheet = workspace.new_sheet(lines, path) if path else Sheet(lines, value_digits)
        try:
            if path:
                workspace.open(sheet)
            if formulas:
                from mexpr.workspace.inputs import set_inputs

                set_inputs(sheet, formulas)
            sheet.settle_once()
            return report_of(sheet, digits)
        finally:
            sheet.close()
            workspace.close_all()


def _formula(name: object, value: object) -> str:
    """A number is spelt with no decimal sign, which a sheet may have its own choice of."""
    if not isinstance(name, str):
        raise TypeError(f"the name of an input must be a str, not {type(name).__name__}")
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, str | int | Fraction):
        return str(value)
    if not isinstance(value, float | Decimal):
        raise TypeError(f"the input {name!r} must be a str or a number, not {type(value).__name__}")
    sign, figures, exponent = Decimal(str(value)).as_tuple()
    if not isinstance(exponent, int):
        raise ValueError(f"cannot set `{name}`: {value} is not a finite number")
    return f"{'-' * sign}{''.join(map(str, figures))}e{exponent}"
