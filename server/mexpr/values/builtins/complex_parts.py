"""The imaginary unit, and the parts of a complex number. Here they are given real numbers."""

from mexpr.values.builtins.angles import pi
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import DomainError
from mexpr.values.kinds import Value
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ONE, ZERO, Real
from mexpr.values.work import Work


def _imaginary_unit(work: Work) -> Value:
    from mexpr.values.complex import Complex

    return Complex(ZERO, ONE)


def _arg(work: Work, number: Real) -> Real:
    sign = sign_of(work, number)
    if not sign:
        raise DomainError("has no value at 0")
    return ZERO if sign > 0 else pi(work)


# fmt: off
BUILTINS = [
    Builtin("i", "The imaginary unit. After a number, `j` is the same.", "(1 + 2i) * i",
            _imaginary_unit),
    Builtin("re(z)", "The real part.", "re(3 + 4i)", lambda work, number: number),
    Builtin("im(z)", "The imaginary part.", "im(3 + 4i)", lambda work, number: ZERO),
    Builtin("arg(z)", "The angle of `z`, over `-pi` and up to `pi`.", "arg(1 + i)", _arg),
    Builtin("conj(z)", "`z` with the sign of its imaginary part changed.", "conj(3 + 4i)",
            lambda work, number: number),
]
# fmt: on
