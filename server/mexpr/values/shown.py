"""A value as text."""

from dataclasses import dataclass


def with_digits_grouped(number: str) -> str:
    whole, point, decimals = number.partition(".")
    if len(whole) < 4 or "e" in number:
        return number
    return f"{int(whole):_}{point}{decimals}"


@dataclass(slots=True)
class Details:
    """What a value shows besides its text, if it is not a plain number."""

    kind: str
    # As the JSON has them: without the unit, and the unit as displayed.
    value: str
    unit: str | None = None
    # The text with its digits grouped, if that differs.
    grouped: str | None = None
    # For a hint, if the text is too long: without grouping, and with it.
    brief: tuple[str, str] | None = None
    # Where the text is rounded though the value is not (`$897.57`), or the other way round (`1/3`).
    is_text_exact: bool | None = None
    # Whether the text needs brackets inside a formula, as `3 + 4i` and `5 m` do.
    is_compound: bool = False


@dataclass(slots=True)
class Shown:
    """`text` can be pasted back. `exact` says that `value` is the value itself."""

    text: str
    exact: bool
    assumed: bool = False
    details: Details | None = None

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

    def number(self, grouped: bool) -> str:
        """Short enough to stand in a line."""
        details = self.details
        if details is None:
            return with_digits_grouped(self.text) if grouped else self.text
        if details.brief:
            return details.brief[grouped]
        return (grouped and details.grouped) or self.text

    def label(self, grouped: bool) -> str:
        if self.details is None and not self.assumed:
            number = with_digits_grouped(self.text) if grouped else self.text
            return f"= {number}" if self.exact else f"≈ {number}"
        return f"{self.sign} {self.number(grouped)}{' (assumed)' * self.assumed}"
