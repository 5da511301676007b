"""Formulas that a spreadsheet computes otherwise."""
