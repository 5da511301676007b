"""Everyday notation that the language does not take."""
