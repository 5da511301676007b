"""Draws plots and tables, as shapes, as SVG and as text."""
