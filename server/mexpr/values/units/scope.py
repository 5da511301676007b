"""The user's units and exchange rates, as they stand at some line."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import lru_cache

from mexpr.values.faults import Fault
from mexpr.values.units.currencies import DECIMALS
from mexpr.values.units.dimensions import COUNTED, PHYSICAL, Dimension
from mexpr.values.units.plurals import has_plural, plural_of, spellings_of
from mexpr.values.units.rates import NO_RATES, Rates
from mexpr.values.units.standard import find
from mexpr.values.units.unit import CACHE_SIZE, NamedUnit

MAX_USER_UNITS = 1_000
MAX_RATES = 200


@dataclass(frozen=True, slots=True, eq=False)
class UnitScope:
    # By symbol. One that has the symbol of a unit in the table replaces it in every spelling.
    units: dict[str, NamedUnit] = field(default_factory=dict)
    rates: Rates = NO_RATES
    # Weak references to what gave the rates, which apply without being named.
    rate_sources: tuple[Callable[[], object], ...] = ()

    def find(self, name: str) -> NamedUnit | None:
        standard = find(name)
        if not self.units or name in self.units:
            return self.units.get(name, standard)
        for other in spellings_of(name):
            # `ms` is no plural, and `unit bars` leaves the bar alone.
            if other in self.units and (not standard or len(name) > max(len(other), 2)):
                return self.units[other]
        if not standard:
            return None
        own = self.units.get(standard.symbol)
        return own if own and own.dimension == standard.dimension else standard

    def names(self) -> list[str]:
        """Of the user's units, the plurals last."""
        plurals = [plural_of(name) for name, unit in self.units.items() if unit.has_plural]
        return [*self.units, *plurals]

    def declaring(self, names: Iterable[str]) -> "UnitScope":
        """With things to count, each a new dimension."""
        return self._with({name: _own_unit(name, ((COUNTED + name, 1),)) for name in names})

    def defining(
        self,
        name: str,
        dimension: Dimension,
        size: Fraction,
        pi_power: int,
        months: Fraction | None,
    ) -> "UnitScope":
        """With a unit of that size in base units, or with a rate if both sides are currencies."""
        old = self.find(name)
        if old and not dimension and name in DECIMALS:
            complaint = f"is a currency, so its rate needs another: `1 {name} = … {_other(name)}`"
            raise Fault("dimension-mismatch", complaint)
        if old and not pi_power and _is_exchangeable(dimension) and _is_currency_or_count(old):
            (base, _), (other, _) = old.dimension[0], dimension[0]
            if len(self.rates.given) >= MAX_RATES:
                raise Fault("limit-exceeded", f"is over the limit of {MAX_RATES} exchange rates")
            if base != other:
                return replace(self, rates=self.rates.including(base, size, other))
        # `1 days = 8 h` means the day, but `1 pt = 1/72 in` does not mean the pint.
        symbol = old.symbol if old and old.dimension == dimension else name
        return self._with({symbol: _own_unit(symbol, dimension, size, pi_power, months)})

    def joining(self, other: "UnitScope") -> "UnitScope":
        """With the units and rates of a used sheet, which count as the newer."""
        rates = self.rates
        for given in reversed(other.rates.given):
            rates = rates.including(*given)
        if len(rates.given) > MAX_RATES:
            raise Fault("limit-exceeded", f"is over the limit of {MAX_RATES} exchange rates")
        sources = tuple(dict.fromkeys((*self.rate_sources, *other.rate_sources)))
        return replace(self._with(other.units), rates=rates, rate_sources=sources)

    def _with(self, units: dict[str, NamedUnit]) -> "UnitScope":
        if len(joined := self.units | units) > MAX_USER_UNITS:
            raise Fault("limit-exceeded", f"is over the limit of {MAX_USER_UNITS:,} units")
        return replace(self, units=joined)


def _other(currency: str) -> str:
    return "EUR" if currency == "USD" else "USD"


def _is_exchangeable(dimension: Dimension) -> bool:
    return len(dimension) == 1 and dimension[0][1] == 1 and dimension[0][0] not in PHYSICAL


def _is_currency_or_count(named: NamedUnit) -> bool:
    return named.dimension in (((named.symbol, 1),), ((COUNTED + named.symbol, 1),))


@lru_cache(CACHE_SIZE)
def _own_unit(
    symbol: str,
    dimension: Dimension,
    size: Fraction = Fraction(1),
    pi_power: int = 0,
    months: Fraction | None = None,
) -> NamedUnit:
    is_inflected = bool(dimension) and has_plural(symbol)
    return NamedUnit(symbol, dimension, size, pi_power, is_inflected, months=months)


STANDARD = UnitScope()
