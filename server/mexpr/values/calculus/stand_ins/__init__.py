"""The kinds of value that stand for the unknown while a formula is tried out."""
