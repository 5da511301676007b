"""Degrees, radians and turns."""
