"""A number that is shown in another form, such as hexadecimal. It computes as the number does."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.integers import whole_argument
from mexpr.values.faults import DomainError
from mexpr.values.kinds import Kind, Operation, Rank, Value, mention
from mexpr.values.real.arithmetic import multiply
from mexpr.values.real.display import exact_text, show
from mexpr.values.real.numbers import HUNDRED, Real
from mexpr.values.real.pi_multiples import split_pi
from mexpr.values.shown import Details, Shown, with_digits_grouped
from mexpr.values.work import Work

# A literal may have 10,000 digits, and what is shown must paste back.
_MOST_BITS = 10_000
_BASES = {"hex": ("0x", "X"), "bin": ("0b", "b"), "oct": ("0o", "o")}


@dataclass(frozen=True, slots=True, eq=False)
class InForm(Kind):
    rank = Rank.DISPLAY_FORM
    noun = "a number"
    number: Real
    form: str

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        plain = [each.number if isinstance(each, InForm) else each for each in arguments]
        return kinds.apply(work, operation, *plain)

    def show(self, work: Work, digits: int) -> Shown:
        plain = show(work, self.number, digits)
        is_exact, grouped = True, None
        if self.form == "%":
            percent = show(work, multiply(work, self.number, HUNDRED), digits)
            text, grouped = f"{percent.text}%", f"{with_digits_grouped(percent.text)}%"
            is_exact = percent.exact
        elif self.form == "fraction":
            text = exact_text(self.number, _MOST_BITS) or plain.text
        else:
            whole = int(whole_argument(work, self.number))
            text, grouped = in_base(whole, self.form, False), in_base(whole, self.form, True)
        details = Details("number", plain.text, None, grouped, None, is_exact, "/" in text)
        return Shown(text, plain.exact, plain.assumed, details)

    def identity(self) -> Hashable:
        return kinds.identity_of(self.number), self.form

    @property
    def is_exact(self) -> bool:
        return kinds.is_exact(self.number)

    @property
    def bits(self) -> int:
        return kinds.bits_of(self.number)

    @property
    def magnitude(self) -> Real:
        return self.number

    def notes(self, work: Work, digits: int, grouped: bool) -> list[str]:
        return [f"As a decimal: `{show(work, self.number, digits).number(grouped)}`"]


def in_base(whole: int, form: str, grouped: bool) -> str:
    prefix, letter = _BASES[form]
    return f"{'-' * (whole < 0)}{prefix}{abs(whole):{'_' * grouped}{letter}}"


def _showing_in(form: str) -> Operation:
    def convert(work: Work, number: Real) -> Value:
        if form in _BASES:
            number = fmpq(whole_argument(work, number))
        if form != "%":
            parts = split_pi(number)
            if parts is None:
                raise DomainError(f"needs an exact number, not {mention(work, number)}")
            if parts[0].height_bits() > _MOST_BITS:
                raise DomainError(f"shows numbers of up to {_MOST_BITS:,} bits")
        return InForm(number, form)

    return Operation(f"-> {form}", convert)


FORMS = {form: _showing_in(form) for form in (*_BASES, "%", "fraction")}
