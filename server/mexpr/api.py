"""The Python interface."""

from _thread import allocate_lock

from mexpr.sheet.report import Report, report_of
from mexpr.sheet.sheet import Sheet
from mexpr.values.real.display import DEFAULT_DIGITS, MAX_DIGITS, is_digit_count
from mexpr.values.work import own_precision

# flint's precision is shared by all threads. `threading` would take a millisecond to import.
_ONE_AT_A_TIME = allocate_lock()


def evaluate(text: str, digits: int = DEFAULT_DIGITS) -> Report:
    """Computes a sheet. Mistakes in it are reported in the result, never raised."""
    if not isinstance(text, str):
        raise TypeError(f"text must be a str, not {type(text).__name__}")
    if not is_digit_count(digits):
        raise ValueError(f"digits must be a whole number from 1 to {MAX_DIGITS}, not {digits!r}")
    with _ONE_AT_A_TIME, own_precision():
        sheet = Sheet(text, digits)
        try:
            sheet.settle_once()
            return report_of(sheet)
        finally:
            sheet.close()
