"""Reads a formula by the rules of another language, and writes it by ours."""
