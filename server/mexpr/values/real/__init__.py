"""Real numbers: exact rationals, multiples of π, and balls with a proven error bound."""
