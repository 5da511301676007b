"""Warnings about notations that people read in two ways."""
