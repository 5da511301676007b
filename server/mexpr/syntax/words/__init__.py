"""Decides what the soft words of a statement are: units, scales, keywords, or just names."""
