"""Reads a formula by the rules of another language, and writes it by ours.

A translation has the value of its source, or is not offered. So a reader knows a closed list of
constructs, each of which the tests compare with the real language or its documentation.
"""
