"""Miswritten numbers and dates. `syntax/numerals.py` and `syntax/dates.py` find them."""
