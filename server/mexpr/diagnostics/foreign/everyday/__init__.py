"""Notation from receipts, notes and other calculators."""
