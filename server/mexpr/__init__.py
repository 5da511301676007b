"""Live calculation sheets in plain text. `evaluate` is the only public name."""

from mexpr.api import evaluate

__all__ = ["evaluate"]
