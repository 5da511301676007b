"""Loans and cash flows."""
