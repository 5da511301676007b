"""What is left when two units are multiplied. A unit never cancels within itself: `h/day`."""

from itertools import combinations

from mexpr.values.units.dimensions import Exponent
from mexpr.values.units.rates import Rates
from mexpr.values.units.unit import Factors, NamedUnit, dimension_of, gathered, spelt_out

_MOST_FACTORS_TO_SEARCH = 7
_HOUR = 3600

_Side = dict[NamedUnit, Exponent]


def cancelled(first: Factors, second: Factors, rates: Rates) -> Factors:
    if not dimension_of(first) and not dimension_of(second):
        # `h/day * day/week` is in h/week.
        return gathered(first + second)
    left, right = dict(first), dict(second)
    _cancel(left, right, rates)
    if _gains_by_spelling_out(left, right, rates):
        left, right = (dict(spelt_out(gathered(side.items()))) for side in (left, right))
        _cancel(left, right, rates)
    # `m * cm` is in m², and `mm * m²` in m³.
    for named in list(right):
        if alike := _alike(named, left, rates):
            if right[named] > left[alike[0]] > 0:
                right[named] += left.pop(alike[0])
            else:
                left[alike[0]] += right.pop(named)
    _drop_what_amounts_to_a_number(left, right, rates)
    return gathered([*left.items(), *right.items()])


def _alike(named: NamedUnit, side: _Side, rates: Rates) -> list[NamedUnit]:
    dimension = rates.common(named.dimension)
    return [other for other in side if side[other] and rates.common(other.dimension) == dimension]


def _cancel(left: _Side, right: _Side, rates: Rates) -> None:
    """The higher power survives, so that `N·m / mm³` is in N/mm²."""
    for named in right:
        if left.get(named):
            left[named] += right[named]
            right[named] = 0
    for named in right:
        for other in _alike(named, left, rates):
            if left[other] * right[named] < 0:
                rest = left[other] + right[named]
                left[other], right[named] = (rest, 0) if rest * left[other] > 0 else (0, rest)
    for side in (left, right):
        for named in [named for named in side if not side[named]]:
            del side[named]


def _gains_by_spelling_out(left: _Side, right: _Side, rates: Rates) -> bool:
    """`mph * h` does. `kWh / day` is better as it is."""
    first, second = spelt_out(gathered(left.items())), spelt_out(gathered(right.items()))
    for named, exponent in first:
        for other, power in second:
            is_alike = rates.common(named.dimension) == rates.common(other.dimension)
            above, below = (named, other) if exponent > 0 else (other, named)
            is_daily = above.symbol == "h" and below.size > _HOUR
            if is_alike and exponent * power < 0 and not is_daily:
                return True
    return False


def _drop_what_amounts_to_a_number(left: _Side, right: _Side, rates: Rates) -> None:
    """Such as the litres and metres of `kg/m³ * L`."""
    factors = [(side, named) for side in (left, right) for named in side if named.dimension]
    if len(factors) > _MOST_FACTORS_TO_SEARCH:
        return
    for count in range(2, len(factors) + 1):
        for some in combinations(factors, count):
            dimension = dimension_of(tuple([(named, side[named]) for side, named in some]))
            if some[0][0] is not some[-1][0] and not rates.common(dimension):
                for side, named in some:
                    del side[named]
                return
