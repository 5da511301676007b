"""Reads the text of a data file, as people and spreadsheets save it, into a table."""
