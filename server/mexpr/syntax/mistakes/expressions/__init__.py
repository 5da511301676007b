"""Operators and operands out of place."""
