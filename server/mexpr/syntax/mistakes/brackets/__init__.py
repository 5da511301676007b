"""Brackets that do not pair."""
