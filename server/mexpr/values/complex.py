"""Complex numbers and their functions, with the usual principal values.

The parts are real numbers, and most functions are formulas in them, so `exp(i * pi)` is exact.

A number stays complex when its imaginary part is 0: `sqrt(-4 + 0i)` has a value. It is then shown
as a real number, and serves as one.
"""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from flint import acb, arb, fmpq

from mexpr.values import kinds
from mexpr.values.builtins.angles import pi
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.calculus.domains.composites import ALGEBRAIC, clear_sign
from mexpr.values.faults import DomainError, Fault, Undecided, out_of_range
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.operands import Operand
from mexpr.values.real.arithmetic import division_by_zero
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import HALF, ONE, ZERO, Real, from_ball, in_range
from mexpr.values.shown import Details, Shown
from mexpr.values.style import EXPONENTIAL, Notation, Style
from mexpr.values.work import Work

# A longer whole exponent goes through the logarithm.
_MOST_EXPONENT_BITS = 400
# These are left to flint. The last three take long for a large argument.
_ON_BALLS = ("asin", "acos", "atan", "asinh", "acosh", "atanh", "gamma", "erf", "erfc")
_LARGEST_SPECIAL_ARGUMENT = 10**8


@dataclass(frozen=True, slots=True, eq=False)
class Complex(Kind):
    rank = Rank.COMPLEX
    noun = "a complex number"
    # While a formula is tried out, either may stand for its unknown.
    real: Value
    imaginary: Value

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        return _carry_out(work, operation, arguments)

    def display(self, work: Work, style: Style) -> Shown:
        parts = (self.real, self.imaginary)
        real, imaginary = (kinds.display(work, each, style) for each in parts)
        exact, assumed = real.exact and imaginary.exact, real.assumed or imaginary.assumed
        if imaginary.text == "0":
            return Shown(real.text, exact, assumed, real.details)
        if real.details or imaginary.details:
            return _with_uncertain_parts(real, imaginary)
        text = _written(real.text, imaginary.text)
        return Shown(text, exact, assumed, Details("complex", text, is_compound=True))

    def takes(self, notation: Notation) -> bool:
        return notation in EXPONENTIAL

    def identity(self) -> Hashable:
        return kinds.identity_of(self.real), kinds.identity_of(self.imaginary)

    @property
    def is_exact(self) -> bool:
        return kinds.is_exact(self.real) and kinds.is_exact(self.imaginary)

    @property
    def bits(self) -> int:
        return kinds.bits_of(self.real) + kinds.bits_of(self.imaginary)

    @property
    def magnitude(self) -> Real | None:
        return kinds.magnitude_of(self.real) if self.imaginary == 0 else None

    def remarks(self, work: Work, style: Style) -> list[str]:
        return [] if self.imaginary == 0 else polar_form(work, self, style)


def imaginary_unit(work: Work) -> Value:
    return Complex(ZERO, ONE)


def angle_of_real(work: Work, number: Real) -> Real:
    sign = sign_of(work, number)
    if not sign:
        raise DomainError("has no value at 0")
    return ZERO if sign > 0 else pi(work)


def parts_of(value: Value) -> tuple[Value, Value]:
    return (value.real, value.imaginary) if isinstance(value, Complex) else (value, ZERO)


def polar_form(work: Work, value: Value, style: Style) -> list[str]:
    """Of a complex number, which may have a unit. Empty if it is not known well enough."""
    try:
        size, angle = (kinds.apply(work, BUILTINS[name], value) for name in ("abs", "arg"))
        parts = (size, kinds.apply(work, BUILTINS["degrees"], angle), angle)
        shown = [kinds.display(work, each, style) for each in parts]
    except Fault:
        return []
    length, degrees, radians = (each.marked for each in shown)
    return [f"In polar form: `{length}` at an angle of `{degrees}°` (`{radians}` rad)."]


def _with_uncertain_parts(real: Shown, imaginary: Shown) -> Shown:
    parts = (real, imaginary)
    first, second = (f"({each.text})" if each.details else each.text for each in parts)
    is_text_exact = real.is_text_exact and imaginary.is_text_exact
    details = Details("complex", _written(real.value, imaginary.value), None, is_text_exact, True)
    spreads = ((each.details and each.details.uncertainty) or "0" for each in parts)
    details = details._replace(uncertainty=_written(*spreads))
    exact, assumed = real.exact and imaginary.exact, real.assumed or imaginary.assumed
    return Shown(_written(first, second), exact, assumed, details)


def _written(real: str, imaginary: str) -> str:
    size = imaginary.removeprefix("-")
    term, is_negative = "i" if size == "1" else f"{size}i", size != imaginary
    if real == "0":
        return "-" * is_negative + term
    return f"{real} {'-' if is_negative else '+'} {term}"


class _Parts(NamedTuple):
    x: Operand
    y: Operand

    @property
    def whole(self) -> Operand:
        return Operand(self.x.work, Complex(self.x.value, self.y.value))

    @property
    def is_zero(self) -> bool:
        if any(clear_sign(each.work, each.value) for each in self):
            return False
        is_plain = all(isinstance(each.value, fmpq | arb) for each in self)
        return is_plain and self.x.is_zero and self.y.is_zero


def _carry_out(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    name = operation.name
    work.spend(8)
    if formula := _FORMULAS.get(name):
        answer = formula(
            *(_Parts(*(Operand(work, part) for part in parts_of(each))) for each in arguments)
        )
        return answer.whole.value if isinstance(answer, _Parts) else answer.value
    if composite := ALGEBRAIC.get(name):
        return composite(*(Operand(work, Complex(*parts_of(each))) for each in arguments)).value
    if name in _ON_BALLS:
        return _on_ball(work, operation, arguments[0])
    return kinds.apply(
        work, operation, *(_real(work, arguments, at) for at in range(len(arguments)))
    )


def _real(work: Work, arguments: Sequence[Value], at: int) -> Value:
    real, imaginary = parts_of(arguments[at])
    if not Operand(work, imaginary).is_zero:
        raise Fault("type-error", "is a complex number, where a real one is needed", at)
    return real


def _on_ball(work: Work, operation: Operation, number: Value) -> Value:
    name, (real, imaginary) = operation.name, parts_of(number)
    if not isinstance(real, fmpq | arb) or not isinstance(imaginary, fmpq | arb):
        raise Fault("type-error", "cannot be computed from an unknown that makes it complex")
    # On a cut, a part that is taken for zero must be zero.
    real, imaginary = (each if sign_of(work, each) else ZERO for each in (real, imaginary))
    if imaginary == 0:
        try:
            return Complex(kinds.apply(work, operation, real), ZERO)
        except DomainError:
            if name == "gamma":
                raise
    if (name, abs(real), abs(imaginary)) in (("atanh", ONE, ZERO), ("atan", ZERO, ONE)):
        raise DomainError(f"has a pole at {kinds.mention(work, number)}")
    box = acb(work.special(real), work.special(imaginary))
    if name in _ON_BALLS[-3:]:
        work.spend(4 * work.special_cost)
        if not abs(box) < _LARGEST_SPECIAL_ARGUMENT:
            raise out_of_range() if abs(box) > _LARGEST_SPECIAL_ARGUMENT else Undecided()
    box = getattr(box, name)()
    return Complex(in_range(from_ball(box.real)), in_range(from_ball(box.imag)))


def _multiply(z: _Parts, w: _Parts) -> _Parts:
    return _Parts(z.x * w.x - z.y * w.y, z.x * w.y + z.y * w.x)


def _divide(z: _Parts, w: _Parts) -> _Parts:
    if w.y.value == 0:
        return _Parts(z.x / w.x, z.y / w.x)
    above, below = _multiply(z, _Parts(w.x, -w.y)), w.x**2 + w.y**2
    return _Parts(above.x / below, above.y / below)


def _size(z: _Parts) -> Operand:
    if z.x.value == 0 or z.y.value == 0:
        return (z.x + z.y).call("abs")
    return z.x.call("hypot", z.y)


def _angle(z: _Parts) -> Operand:
    if z.is_zero:
        raise DomainError("has no value at 0")
    return z.y.call("atan2", z.x)


def _polar(size: Operand, angle: Operand) -> _Parts:
    return _Parts(size * angle.call("cos"), size * angle.call("sin"))


def _logarithm(z: _Parts) -> _Parts:
    angle = _angle(z)
    return _Parts((z.x**2 + z.y**2).call("ln") / 2, angle)


def _square_root(z: _Parts) -> _Parts:
    """The part that is found first is the one that loses no digits."""
    if clear_sign(z.x.work, z.x.value) > 0:
        real = ((_size(z) + z.x) / 2) ** HALF
        return _Parts(real, z.y / real / 2)
    imaginary = ((_size(z) - z.x) / 2) ** HALF * (-1 if z.y.compare(0) < 0 else 1)
    return _Parts(z.y / imaginary / 2, imaginary)


def _power(z: _Parts, w: _Parts) -> _Parts:
    one = _Parts(Operand(z.x.work, 1), Operand(z.x.work, 0))
    exponent = w.x.value if w.y.value == 0 else None
    if exponent == 0:
        return one
    if z.is_zero:
        if w.x.compare(0) <= 0:
            raise division_by_zero()
        return _Parts(one.y, one.y)
    if (
        isinstance(exponent, fmpq)
        and exponent.q <= 2
        and exponent.height_bits() <= _MOST_EXPONENT_BITS
    ):
        base, product = z if exponent.q == 1 else _square_root(z), one
        for bit in f"{int(abs(exponent.p)):b}":
            product = _multiply(product, product)
            product = _multiply(product, base) if bit == "1" else product
        return product if exponent > 0 else _divide(one, product)
    size, angle = _size(z), _angle(z)
    return _polar(size**w.x * (-w.y * angle).call("exp"), w.x * angle + w.y * size.call("ln"))


def _turned(z: _Parts) -> _Parts:
    """Times `i`."""
    return _Parts(-z.y, z.x)


def _turned_back(z: _Parts) -> _Parts:
    return _Parts(z.y, -z.x)


def _sine(z: _Parts) -> _Parts:
    return _Parts(z.x.call("sin") * z.y.call("cosh"), z.x.call("cos") * z.y.call("sinh"))


def _cosine(z: _Parts) -> _Parts:
    return _Parts(z.x.call("cos") * z.y.call("cosh"), -z.x.call("sin") * z.y.call("sinh"))


def _tangent(z: _Parts) -> _Parts:
    below = (z.x.call("cos") ** 2 + z.y.call("sinh") ** 2) * 2
    if below.value == 0:
        raise DomainError("has a pole there")
    return _Parts((z.x * 2).call("sin") / below, (z.y * 2).call("sinh") / below)


def _equal(z: _Parts, w: _Parts) -> Operand:
    differences = (z.x - w.x, z.y - w.y)
    is_apart = any(clear_sign(each.work, each.value) for each in differences)
    return Operand(z.x.work, not is_apart and all(each.is_zero for each in differences))


def _round(z: _Parts, *places: _Parts) -> _Parts:
    if not all(each.y.is_zero for each in places):
        raise Fault("type-error", "is a complex number, where a real one is needed", 1)
    counts = [each.x for each in places]
    return _Parts(z.x.call("round", *counts), z.y.call("round", *counts))


_FORMULAS: dict[str, Callable[..., _Parts | Operand]] = {
    "+": lambda z, w: _Parts(z.x + w.x, z.y + w.y),
    "-": lambda z, w: _Parts(z.x - w.x, z.y - w.y),
    "*": _multiply,
    "/": _divide,
    "^": _power,
    "==": _equal,
    "negate": lambda z: _Parts(-z.x, -z.y),
    "re": lambda z: z.x,
    "im": lambda z: z.y,
    "conj": lambda z: _Parts(z.x, -z.y),
    "abs": _size,
    "arg": _angle,
    "sign": lambda z: z if z.is_zero else z.whole / _size(z),
    "round": _round,
    "exp": lambda z: _polar(z.x.call("exp"), z.y),
    "expm1": lambda z: z.whole.call("exp") - 1,
    "ln": _logarithm,
    "log1p": lambda z: _logarithm(_Parts(z.x + 1, z.y)),
    "sin": _sine,
    "cos": _cosine,
    "tan": _tangent,
    "sinh": lambda z: _turned_back(_sine(_turned(z))),
    "cosh": lambda z: _cosine(_turned(z)),
    "tanh": lambda z: _turned_back(_tangent(_turned(z))),
}
