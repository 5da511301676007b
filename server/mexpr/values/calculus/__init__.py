"""Proven roots, integrals and derivatives."""
