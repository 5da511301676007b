"""Exact and ball arithmetic, the built-ins, and display. Only this package imports flint."""
