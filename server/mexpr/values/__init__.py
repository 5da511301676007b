"""The kinds of value, their arithmetic and their display. Only this package imports flint."""
