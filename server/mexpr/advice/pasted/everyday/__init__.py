"""Dates, times, measures and amounts as people jot them down."""
