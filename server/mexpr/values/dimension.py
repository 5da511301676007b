"""What a value measures, whatever its kind."""

from collections.abc import Hashable

from mexpr.values.forms import bare
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.lists import List
from mexpr.values.quantities.quantity import Quantity


def dimension_of(value: Value) -> Hashable:
    """Equal for two values if one could take the other's place. A list has that of its items."""
    value = bare(value)
    if isinstance(value, List) and value.items:
        value = value.items[0]
    if isinstance(value, Quantity):
        return value.unit.dimension
    if isinstance(value, Kind) and value.rank is Rank.DATE:
        return Rank.DATE
    return bool if isinstance(value, bool) else ()
