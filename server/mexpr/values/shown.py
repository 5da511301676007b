"""A value as text, in one style."""

from dataclasses import dataclass, field
from typing import NamedTuple

from mexpr.values.style import Style


class Details(NamedTuple):
    """What a value shows besides its text, if it is not a plain number."""

    kind: str
    # As the JSON has them: without the unit, and the unit as displayed.
    value: str
    unit: str | None = None
    # Where the text is rounded though the value is not (`$897.57`), or the other way round (`1/3`).
    is_text_exact: bool | None = None
    # Whether the text needs brackets inside a formula, as `3 + 4i` and `5 m` do.
    is_compound: bool = False
    # If it has one: as the JSON has it, and the texts on both sides of the `±`.
    uncertainty: str | None = None
    sides: tuple[str, str] | None = None
    # The part of the text that is the user's own, such as the names of rows.
    quoted: str = ""


@dataclass(slots=True)
class Shown:
    """`text` can be pasted back, unless a list is cut. `exact` says that `value` drops no digit."""

    text: str
    exact: bool
    assumed: bool = False
    details: Details | None = None
    # The value itself and the style of `text`, so that it can be displayed in another.
    source: object = field(default=None, compare=False, repr=False)
    style: Style | None = field(default=None, compare=False, repr=False)

    @property
    def value(self) -> str:
        return self.details.value if self.details else self.text

    @property
    def is_text_exact(self) -> bool:
        if self.details and self.details.is_text_exact is not None:
            return self.details.is_text_exact and not self.assumed
        return self.exact

    @property
    def sign(self) -> str:
        return "=" if self.is_text_exact else "≈"

    @property
    def with_sign(self) -> str:
        """As it stands after a formula: `= 5 m` or `≈ 0.333333`."""
        return f"{self.sign} {self.text}{' (assumed)' * self.assumed}"

    @property
    def marked(self) -> str:
        """As it stands alone: `5 m` or `≈ 0.333333`."""
        return self.text if self.is_text_exact else f"≈ {self.text}"
