"""Live calculation sheets in plain text. `evaluate` is the only public name."""

from typing import TYPE_CHECKING

__all__ = ["evaluate"]

if TYPE_CHECKING:
    from mexpr.api import evaluate
else:

    def __getattr__(name: str) -> object:
        # On demand, so that the command is ready for Ctrl-C before anything slow is imported.
        if name != "evaluate":
            raise AttributeError(f"module 'mexpr' has no attribute {name!r}")
        from mexpr.api import evaluate

        return evaluate

    def __dir__() -> list[str]:
        return [*globals(), *__all__]
