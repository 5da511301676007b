"""What every kind of value can do, and which kind carries out an operation on several.

Real numbers are flint's own types and booleans are Python's. Any other kind is a subclass of
`Kind`, in a module of its own. One kind may hold another, and hands on to it with `apply`: a list
holds quantities, and a quantity holds a real or a complex number.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sequence
from enum import IntEnum, auto
from typing import ClassVar, TypeAlias, cast

from flint import arb, fmpq

from mexpr.values.decimal_comma import with_decimal_comma
from mexpr.values.faults import Fault, Undecided
from mexpr.values.real import display as real_display
from mexpr.values.real import memo_keys, numbers
from mexpr.values.real.numbers import Real
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.shown import Details, Shown
from mexpr.values.style import DEFAULT_DIGITS, READABLE, Notation, Style, for_programs, ungrouped
from mexpr.values.work import LAST_PRECISION, MAX_STEPS, Work, own_precision, precisions_for

REAL_TYPES = frozenset({fmpq, arb, PiMultiple})


class Operation:
    """An operator or a built-in function. Kinds tell them apart by `name`."""

    def __init__(
        self,
        name: str,
        implementation: Callable[..., Value],
        takes_any: bool = False,
        takes_forms: bool = False,
    ) -> None:
        self.name = name
        # Takes a `Work` and real numbers; or, with `takes_any`, values of all kinds as they are.
        self.implementation = implementation
        self.takes_any = takes_any
        # Whether those values still have their forms.
        self.takes_forms = takes_forms


class Rank(IntEnum):
    """Among the operands, the kind of the highest rank carries out the operation."""

    COMPLEX = auto()
    # What stands for the unknown while a formula is solved, integrated or differentiated.
    UNKNOWN = auto()
    UNCERTAIN = auto()
    QUANTITY = auto()
    DATE = auto()
    LIST = auto()
    TABLE = auto()
    PLOT = auto()
    FORM = auto()


# A member of an enumeration takes as long to look up as a call.
_LIST, _FORM = Rank.LIST, Rank.FORM


class Kind:
    """An immutable value that is neither a real number nor a boolean."""

    __slots__ = ()
    rank: ClassVar[Rank]
    # As in "`x` is a list".
    noun: ClassVar[str]
    counts_toward_total: ClassVar[bool] = True

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        """`self` is the first of its kind among the arguments, of which none is a boolean."""
        raise NotImplementedError

    def display(self, work: Work, style: Style) -> Shown:
        """Raises `Undecided` if the value is not known well enough."""
        raise NotImplementedError

    def identity(self) -> Hashable:
        """Equal only for values that give equal results and look alike."""
        raise NotImplementedError

    @property
    def is_exact(self) -> bool:
        """Whether more precision would change nothing."""
        raise NotImplementedError

    @property
    def bits(self) -> int:
        """About how much memory it takes."""
        raise NotImplementedError

    @property
    def magnitude(self) -> Real | None:
        """The one real number that its JSON `value` is, if there is one."""
        return None

    @property
    def estimate(self) -> Real | None:
        """Its magnitude, or its nominal value if it has a tolerance. For drawing and ranking."""
        return self.magnitude

    def takes(self, notation: Notation) -> bool:
        """Whether it can be written in that notation."""
        return True

    @property
    def is_duration(self) -> bool:
        return False

    def remarks(self, work: Work, style: Style) -> list[str]:
        """What a hover says besides the value, with code in backticks."""
        return []

    def refusal(self, arguments: Sequence[Value]) -> Fault:
        """For an operation that has no meaning for this kind."""
        at = next(index for index, each in enumerate(arguments) if each is self)
        return Fault("type-error", f"is {self.noun}, where a number is needed", at)


Value: TypeAlias = Real | bool | Kind


def apply(work: Work, operation: Operation, *arguments: Value) -> Value:
    leader = None
    for each in arguments:
        if type(each) in REAL_TYPES:
            continue
        if isinstance(each, Kind):
            if leader is None or each.rank > leader.rank:
                leader = each
        elif not operation.takes_any:
            at = next(index for index, other in enumerate(arguments) if other is each)
            raise Fault("type-error", f"is {str(each).lower()}, where a number is needed", at)
    if leader is not None and (
        not operation.takes_any or (leader.rank is _FORM and not operation.takes_forms)
    ):
        return leader.apply(work, operation, arguments)
    value = operation.implementation(work, *arguments)
    return numbers.in_range(value) if type(value) is arb else value


def display(work: Work, value: Value, style: Style) -> Shown:
    """Raises `Undecided` if `value` is not known to the digits that the style shows."""
    if style.has_decimal_comma:
        with_points = display(work, value, style._replace(has_decimal_comma=False))
        return with_decimal_comma(with_points, style.is_readable)
    # A test with `isinstance` that fails takes five times as long as one of the type.
    if type(value) is fmpq or type(value) is arb:
        return real_display.display(work, value, style)
    if isinstance(value, Kind):
        return value.display(work, style)
    if isinstance(value, bool):
        text = str(value).lower()
        return Shown(text, not work.assumed, work.assumed, Details("boolean", text))
    return real_display.display(work, value, style)


def show(work: Work, value: Value, digits: int) -> Shown:
    """As programs get it. Once this succeeds, the value is known well enough for `restyled`."""
    style = for_programs(digits)
    shown = display(work, value, style)
    shown.source, shown.style = value, style
    return shown


def displayed(value: Value, style: Style, is_assumed: bool = False) -> Shown | None:
    """A value as it stands, outside any computation. None if it is not known well enough."""
    # The text of a list may take more steps in one style than it did in another.
    work = Work(limit=4 * MAX_STEPS)
    with own_precision():
        for precision in precisions_for(style.digits):
            # Short of the last precision, nothing is taken for zero.
            if precision < LAST_PRECISION or is_assumed:
                work.restart(precision)
                work.assumed = is_assumed
                try:
                    return display(work, value, style)
                except Undecided:
                    continue
    return None


def restyled(shown: Shown, style: Style) -> Shown:
    """What `show` gave, in another style; or as it is, if that needs digits that are unknown."""
    if type(shown.source) in REAL_TYPES and ungrouped(style) == shown.style:
        return real_display.grouped(shown, style)
    return displayed(cast("Value", shown.source), style, shown.assumed) or shown


def mention(work: Work, value: Value) -> str:
    """A value for use in a message."""
    try:
        shown = display(work, value, READABLE)
        # "Needs a whole number, not about 3" would make no sense.
        if not shown.is_text_exact and sum(map(str.isdigit, shown.text)) < READABLE.digits - 1:
            shown = display(work, value, READABLE.precise(DEFAULT_DIGITS))
    except Undecided:
        if work.precision < LAST_PRECISION:
            raise
        return "this number"
    return ("" if shown.is_text_exact else "about ") + shown.text


def noun_of(value: Value) -> str:
    if isinstance(value, Kind):
        return value.noun
    return str(value).lower() if isinstance(value, bool) else "a number"


def is_exact(value: Value) -> bool:
    return value.is_exact if isinstance(value, Kind) else not isinstance(value, arb)


def is_list(value: Value | None) -> bool:
    return isinstance(value, Kind) and value.rank is _LIST


def bits_of(value: Value) -> int:
    """About how much memory a value takes."""
    if type(value) is fmpq or type(value) is arb:
        return numbers.bits_of(value)
    if isinstance(value, Kind):
        return value.bits
    return 1 if isinstance(value, bool) else numbers.bits_of(value)


def identity_of(value: Value) -> Hashable:
    if isinstance(value, Kind):
        return value.rank, value.identity()
    return value if isinstance(value, bool) else memo_keys.identity_of(value)


def magnitude_of(value: Value | None) -> Real | None:
    """A real number itself, or the number that stands before a unit."""
    if isinstance(value, Kind):
        return value.magnitude
    return None if isinstance(value, bool) else value


def estimate_of(value: Value | None) -> Real | None:
    return value.estimate if isinstance(value, Kind) else magnitude_of(value)


def rough_float(value: Value | None) -> float | None:
    """For drawing and ranking only: never for a digit that is shown."""
    number = estimate_of(value)
    return None if number is None else real_display.rough_float(number)
