"""What each operator does to real numbers. Other kinds know an operator by its name here."""

from flint import fmpq

from mexpr.values.builtins import angles, integers, powers, rounding
from mexpr.values.builtins.integers import count_argument, whole_argument
from mexpr.values.builtins.powers import power
from mexpr.values.faults import DomainError
from mexpr.values.forms import DEGREES, PERCENT, bare, forming, has_unit, with_form
from mexpr.values.kinds import Operation, Value, apply
from mexpr.values.real import arithmetic
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.decisions import compare
from mexpr.values.real.numbers import HUNDRED, TWO, ZERO, Real, from_integer
from mexpr.values.style import Form
from mexpr.values.work import Work


def _bits(work: Work, number: Real) -> int:
    """A whole number for a bitwise operator. A negative one has endless ones on its left."""
    whole = whole_argument(work, number)
    work.spend(2 + whole.bit_length() // 200)
    return int(whole)


def _either(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) | _bits(work, second))


def _differing(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) ^ _bits(work, second))


def _both(work: Work, first: Real, second: Real) -> Real:
    return from_integer(_bits(work, first) & _bits(work, second))


def _inverted(work: Work, number: Real) -> Real:
    return from_integer(~_bits(work, number))


def _shifted_left(work: Work, number: Real, places: Real) -> Real:
    whole, count = whole_argument(work, number), count_argument(work, places)
    return multiply(work, fmpq(whole), power(work, TWO, fmpq(count))) if whole else ZERO


def _shifted_right(work: Work, number: Real, places: Real) -> Real:
    whole = _bits(work, number)
    return from_integer(whole >> min(int(count_argument(work, places)), whole.bit_length()))


ADD = Operation("+", arithmetic.add)
SUBTRACT = Operation("-", arithmetic.subtract)
MULTIPLY = Operation("*", arithmetic.multiply)
DIVIDE = Operation("/", arithmetic.divide)
POWER = Operation("^", powers.power)
NEGATE = Operation("negate", arithmetic.negate)
# -1, 0 or 1, as the first is under, equal to or over the second.
ORDER = Operation("order", lambda work, first, second: fmpq(compare(work, first, second)))
EQUAL = Operation("==", lambda work, first, second: not compare(work, first, second))


_RADIANS = Operation("radians", angles.radians)


def _percentage(work: Work, number: Value) -> Value:
    return with_form(apply(work, DIVIDE, bare(number), HUNDRED), Form(PERCENT))


def _as_discount(work: Work, share: Value) -> Value:
    """`$10 off $80` and `10 off 80` could subtract, so they are refused."""
    is_over_whole = type(share) is fmpq and share > 1
    if is_over_whole or has_unit(share):
        raise DomainError("needs a percentage before it. To take off an amount, subtract it")
    return share


def _in_degrees(work: Work, number: Value) -> Value:
    return with_form(apply(work, _RADIANS, number), Form(DEGREES))


INFIX = {
    **{each.name: each for each in (ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER)},
    # The empty operator is juxtaposition.
    **dict.fromkeys(("of", ""), MULTIPLY),
    **dict.fromkeys(("%", "mod"), Operation("mod", rounding.mod)),
    "|": Operation("|", _either),
    "xor": Operation("xor", _differing),
    "&": Operation("&", _both),
    "<<": Operation("<<", _shifted_left),
    ">>": Operation(">>", _shifted_right),
}
# An operator that does what a built-in does has that built-in's name.
UNARY = {
    "+": Operation("plus", lambda work, number: number),
    "-": NEGATE,
    "√": Operation("sqrt", powers.sqrt),
    "∛": Operation("cbrt", powers.cbrt),
    "!": Operation("factorial", integers.factorial),
    "%": forming("percent", _percentage),
    "°": forming("in degrees", _in_degrees),
    "~": Operation("~", _inverted),
}
AS_DISCOUNT = forming("off", _as_discount)
# These are another operator with a fixed right side.
SHORTHANDS = {"∜": (POWER, fmpq(1, 4))}
