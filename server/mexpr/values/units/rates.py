"""Exchange rates. Each currency stays a dimension, so a rate also serves amounts above it."""

from dataclasses import dataclass, field
from fractions import Fraction

from mexpr.values.units.dimensions import Dimension, combined


@dataclass(frozen=True, slots=True, eq=False)
class Rates:
    # Newest first: one of the first currency is so many of the second.
    given: tuple[tuple[str, Fraction, str], ...] = ()
    # For each currency that has a rate, its worth in the one that stands for all linked to it.
    worths: dict[str, tuple[Fraction, str]] = field(default_factory=dict)

    def including(self, currency: str, rate: Fraction, other: str) -> "Rates":
        """An older rate that newer ones settle already is dropped."""
        kept = []
        worths: dict[str, tuple[Fraction, str]] = {}
        for first, number, second in ((currency, rate, other), *self.given):
            first_worth, old = worths.setdefault(first, (Fraction(1), first))
            second_worth, new = worths.setdefault(second, (Fraction(1), second))
            if old != new:
                kept.append((first, number, second))
                change = number * second_worth / first_worth
                for each, (worth, common) in worths.items():
                    if common == old:
                        worths[each] = (worth * change, new)
        return Rates(tuple(kept), worths)

    def common(self, dimension: Dimension) -> Dimension:
        """The same for all dimensions that the rates convert between."""
        if not self.worths:
            return dimension
        return combined(
            (((self.worths[base][1] if base in self.worths else base, 1),), exponent)
            for base, exponent in dimension
        )


NO_RATES = Rates()
