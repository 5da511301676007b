"""Moved."""

from mexpr.syntax.outlines import heading_level

__all__ = ["heading_level"]
