"""A complex number. Its parts are real numbers, so each is exact if it can be.

It stays complex when its imaginary part is 0: `sqrt(-4 + 0i)` has a value. It is then shown as a
real number, and serves as one.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from mexpr.values import kinds
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, Operation, Rank, Value
from mexpr.values.real.numbers import ZERO, Real
from mexpr.values.shown import Details, Shown, with_digits_grouped
from mexpr.values.work import Work


@dataclass(frozen=True, slots=True, eq=False)
class Complex(Kind):
    rank = Rank.COMPLEX
    noun = "a complex number"
    # While a formula is tried out, either may stand for its unknown.
    real: Value
    imaginary: Value

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        from mexpr.values.complex_functions import carry_out

        return carry_out(work, operation, arguments)

    def show(self, work: Work, digits: int) -> Shown:
        real, imaginary = (kinds.show(work, each, digits) for each in (self.real, self.imaginary))
        exact, assumed = real.exact and imaginary.exact, real.assumed or imaginary.assumed
        if imaginary.text == "0":
            return Shown(real.text, exact, assumed)
        text = _written(real.text, imaginary.text)
        grouped = _written(with_digits_grouped(real.text), with_digits_grouped(imaginary.text))
        return Shown(
            text, exact, assumed, Details("complex", text, None, grouped, None, None, True)
        )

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

    def notes(self, work: Work, digits: int, grouped: bool) -> list[str]:
        return [] if self.imaginary == 0 else polar_form(work, self, digits, grouped)


def parts_of(value: Value) -> tuple[Value, Value]:
    return (value.real, value.imaginary) if isinstance(value, Complex) else (value, ZERO)


def polar_form(work: Work, value: Value, digits: int, grouped: bool) -> list[str]:
    """Of a complex number, which may have a unit. Empty if it is not known well enough."""
    try:
        size, angle = (kinds.apply(work, BUILTINS[name], value) for name in ("abs", "arg"))
        parts = (size, kinds.apply(work, BUILTINS["degrees"], angle), angle)
        shown = [kinds.show(work, each, digits) for each in parts]
    except Fault:
        return []
    length, degrees, radians = ("≈ " * (not each.exact) + each.number(grouped) for each in shown)
    return [f"In polar form: `{length}` at an angle of `{degrees}°` (`{radians}` rad)."]


def _written(real: str, imaginary: str) -> str:
    size = imaginary.removeprefix("-")
    term, is_negative = "i" if size == "1" else f"{size}i", size != imaginary
    if real == "0":
        return "-" * is_negative + term
    return f"{real} {'-' if is_negative else '+'} {term}"
