"""What a value is known to be beyond its number and unit, and the cautions that rest on that.

A sense never changes a number. It lets the operation that meets a value tell whether people would
expect another answer. A number has it in its form, and a quantity in its unit.
"""

from enum import Enum, auto

from mexpr.values.faults import Fault


class Sense(Enum):
    # One plus or minus percentages.
    FACTOR = auto()
    # An angle, or a rate of turning, in which a turn counts 2π. It was written in one of these.
    # A length or a time that was multiplied by π, such as a circumference, has the first too.
    RADIANS = auto()
    DEGREES = auto()
    TURNS = auto()
    # A count, or a rate, in which a cycle counts 1. The second is known to be one of turning.
    CYCLES = auto()
    TURNS_AS_CYCLES = auto()
    # Hertz that were never written, as in `1 / (R C)`, may be either.
    UNSETTLED = auto()
    # Kelvins that count from absolute zero, and kelvins between two temperatures.
    POINT = auto()
    DIFFERENCE = auto()


ANGULAR = (Sense.RADIANS, Sense.DEGREES, Sense.TURNS)
CYCLIC = (Sense.CYCLES, Sense.TURNS_AS_CYCLES)


class Caution(Fault):
    """A warning from an operation that has a value. A rule words it and offers the readings."""

    def __init__(self, code: str, position: int, complaint: str = "has two readings") -> None:
        super().__init__(code, complaint)
        # Of the operand that it is about.
        self.position = position


class PercentageOfOne(Caution):
    """`100 + 10%`"""

    def __init__(self) -> None:
        super().__init__("percent-addition", 1)


class PaceInHours(Caution):
    """`45:30 / 10 km`"""

    def __init__(self) -> None:
        super().__init__("ambiguous-unit", 0)


class AngleCaution(Caution):
    def __init__(self, position: int) -> None:
        super().__init__("ambiguous-angle", position)


class RoundedRadians(AngleCaution):
    """`round(12.345°, 1)`"""

    def __init__(self, unit: str) -> None:
        super().__init__(0)
        self.unit = unit


class PlainBesideDegrees(AngleCaution):
    """`90 - 30°`"""


class ConvertedTwice(AngleCaution):
    """`radians(60°)`"""


class PeriodOfRadian(AngleCaution):
    """`1 / 3000 rpm`"""


class UncancelledAngle(AngleCaution):
    """`2 mm/rev * 3 rad`"""

    def __init__(self, position: int, unit: str) -> None:
        super().__init__(position)
        self.unit = unit


class TurnDoubt(AngleCaution):
    """An operand lacks a factor of 2π, or has one too many, if it counts what it seems to."""

    def __init__(self, position: int, lacks_turn: bool, is_in_turns: bool = False) -> None:
        super().__init__(position)
        self.lacks_turn = lacks_turn
        # Whether its unit has turns in it, as `rpm` has.
        self.is_in_turns = is_in_turns


class KelvinCaution(Caution):
    """`scale` is the other side's unit, such as °C."""

    def __init__(self, position: int, scale: str) -> None:
        super().__init__("ambiguous-unit", position)
        self.scale = scale


class DifferenceAsPoint(KelvinCaution):
    """`300 K - 280 K -> °C`"""


class PointAsDifference(KelvinCaution):
    """`30 °C - 303.15 K`"""
