"""What `solve`, `integrate` and `derivative` are given in place of their first two arguments."""

from typing import Protocol

from mexpr.values.kinds import Value


class Formula(Protocol):
    """An expression in one unknown. Of an equation, it is the left side less the right."""

    @property
    def is_equation(self) -> bool: ...

    @property
    def unknown(self) -> str: ...

    @property
    def current(self) -> Value | None:
        """What the unknown holds now, if it is a variable or a parameter."""

    @property
    def is_outermost(self) -> bool:
        """False inside the formula of another call, where nobody hears a warning."""

    @property
    def depends_on_unknown(self) -> bool: ...

    def __call__(self, unknown: Value) -> Value:
        """Computes it with the caller's `Work`, and raises a `Fault` where it has no value."""

    def warn_at(self, unknown: Value) -> None:
        """Passes on what its operations warn of at one value. Other trials are silent."""
