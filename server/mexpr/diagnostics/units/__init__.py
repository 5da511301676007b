"""Mistakes with units, money and dates."""
