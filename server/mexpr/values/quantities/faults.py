"""The ways in which an operation on quantities can fail. A rule adds the marks and the fixes."""

from mexpr.values.faults import Fault
from mexpr.values.units.dimensions import is_currency
from mexpr.values.units.nouns import noun_for
from mexpr.values.units.unit import Unit

CONVERT = "->"
_PHRASES = {
    "+": "is {} plus {}",
    "-": "is {} minus {}",
    "order": "compares {} with {}",
    "==": "compares {} with {}",
    "round": "rounds {} to a step that is {}",
    CONVERT: "converts {} to {}",
}


class Mismatch(Fault):
    """Two operands, at `positions` among all, need one dimension and have two."""

    def __init__(self, name: str, positions: tuple[int, int], units: tuple[Unit, Unit]) -> None:
        self.name = name
        self.positions = positions
        self.units = units
        words = [noun_for(unit) for unit in units]
        complaint = _PHRASES.get(name, "mixes {} with {}").format(*words)
        if self.currencies:
            complaint += ", and no exchange rate is given above"
        super().__init__("dimension-mismatch", complaint)

    @property
    def currencies(self) -> tuple[str, str] | None:
        """The two that an exchange rate would have to join, if that is all that is missing."""
        first, second = (set(unit.dimension) for unit in self.units)
        if len(first - second) == 1 == len(second - first):
            ((one, exponent),), ((other, power),) = first - second, second - first
            if exponent == power and is_currency(one) and is_currency(other):
                return one, other
        return None


class NotPlain(Fault):
    """An operand has a dimension, and must have none."""

    def __init__(self, operand: int, unit: Unit) -> None:
        complaint = f"is {noun_for(unit)}, where a plain number is needed"
        super().__init__("dimension-mismatch", complaint, operand)
        self.unit = unit


class TemperatureDoubt(Fault):
    """`positions` are those of the operands that are points on the `scale`, such as °C."""

    def __init__(
        self, complaint: str, name: str = "", positions: tuple[int, ...] = (), scale: str = ""
    ) -> None:
        super().__init__("ambiguous-temperature", complaint)
        self.scale = scale
        self.name = name
        self.positions = positions


class RoundedInOtherUnit(Fault):
    """A caution. The amount is rounded in its `own` unit, though it reads in the `shown` one."""

    def __init__(self, own: Unit, shown: Unit) -> None:
        super().__init__("ambiguous-unit", f"rounds in {own.text}, not in {shown.text}")
        self.own = own
        self.shown = shown
