"""Moved."""

from mexpr.problems import Code

__all__ = ["Code"]
