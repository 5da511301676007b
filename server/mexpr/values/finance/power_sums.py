"""All positive roots of a sum of powers, such as a polynomial.

There are no more of them than changes of sign among the coefficients. Dividing by a power and
differentiating removes one change, and the roots of the result separate those of the sum.
"""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

from flint import arb, arb_poly, fmpq

from mexpr.values.builtins.powers import power
from mexpr.values.calculus.refining import refined_root
from mexpr.values.faults import Undecided
from mexpr.values.finance.annuities import polynomial_at
from mexpr.values.operands import Operand
from mexpr.values.real import aggregates
from mexpr.values.real.arithmetic import add, divide, multiply, subtract
from mexpr.values.real.decisions import sign_of
from mexpr.values.real.numbers import ONE, TWO, ZERO, Real
from mexpr.values.work import Work

# A rational longer than this is no simple root, and is not worth trying exactly.
_SIMPLE_BITS = 64


class PowerSum:
    def __init__(
        self, work: Work, terms: Sequence[tuple[Real, Real]], is_zero_at_one: bool = False
    ) -> None:
        """Each term is an exponent and its coefficient, in rising order of exponents.

        With more than four terms, the exponents are whole.
        """
        work.spend(4 * len(terms))
        self._work = work
        # Balls for coefficients would not show it.
        self._is_zero_at_one = is_zero_at_one
        signed = [(term, sign) for term in terms if (sign := sign_of(work, term[1]))]
        self.terms = [term for term, _ in signed]
        self._signs = [sign for _, sign in signed]
        self._changes = [at for at, (a, b) in enumerate(pairwise(self._signs)) if a != b]

    @cached_property
    def _dense(self) -> list[tuple[list[Real], arb_poly]] | None:
        """Of many whole powers, the coefficients from the lowest up and from the highest down."""
        if len(self.terms) <= 4:
            return None
        self._work.spend(3 * len(self.terms))
        exponents = [int(each.p) for each, _ in self.terms if isinstance(each, fmpq)]
        degrees = [each - exponents[0] for each in exponents]
        coefficients: list[Real] = [ZERO] * (degrees[-1] + 1)
        for degree, (_, coefficient) in zip(degrees, self.terms, strict=True):
            coefficients[degree] = coefficient
        balls = [self._work.ball(each) for each in coefficients]
        return [(coefficients, arb_poly(balls)), (coefficients[::-1], arb_poly(balls[::-1]))]

    def __call__(self, x: Real) -> Real:
        """Up to a positive factor. It is exact only where that may show a simple root."""
        if self._is_zero_at_one and x == 1:
            return ZERO
        rough = self._at(self._work.ball(x))
        is_simple = isinstance(x, fmpq) and x.height_bits() <= _SIMPLE_BITS
        return self._at(x) if is_simple and self._work.ball(rough).contains(0) else rough

    def _at(self, x: Real) -> Real:
        """Over 1 it is divided by its highest power, which would make it too steep to follow."""
        work = self._work
        is_large = work.ball(x).mid() > 1
        if self._dense is None:
            shift = self.terms[-1 if is_large else 0][0]
            terms = [
                multiply(work, factor, power(work, x, subtract(work, degree, shift)))
                for degree, factor in self.terms
            ]
            return aggregates.total(work, terms)
        coefficients, balls = self._dense[is_large]
        x = divide(work, ONE, x) if is_large else x
        if isinstance(x, fmpq):
            value = polynomial_at(Operand(work, x), coefficients).value
            assert isinstance(value, fmpq | arb)
            return value
        work.spend(4 + len(coefficients) * (1 + 4 * work.product_cost) // 3)
        return balls(x)

    def roots(self) -> list[Real]:
        """In rising order. One that is multiple is given once."""
        chain = [self]
        while len(chain[-1]._changes) > 1:
            chain.append(chain[-1]._with_one_change_fewer())
        roots: list[Real] = []
        while chain and self._changes:
            roots = chain.pop()._roots_around(roots)
        return roots

    def _with_one_change_fewer(self) -> "PowerSum":
        work, at = self._work, self._changes[0]
        middle = divide(work, add(work, self.terms[at][0], self.terms[at + 1][0]), TWO)
        terms = [
            (exponent, multiply(work, coefficient, subtract(work, exponent, middle)))
            for exponent, coefficient in self.terms
        ]
        return PowerSum(work, terms)

    def _roots_around(self, turns: list[Real]) -> list[Real]:
        """Between two turns, and beyond the outer ones, there is at most one root."""
        work, roots = self._work, []
        marks = [(turn, sign_of(work, self(turn))) for turn in turns or (ONE,)]
        ends = [(None, self._signs[0]), *marks, (None, self._signs[-1])]
        for (left, before), (right, after) in pairwise(ends):
            if before * after < 0:
                low, high = (None if each is None else _near(each) for each in (left, right))
                roots.append(refined_root(work, self, *self._bracket(low, high, before)))
            elif not after and right is not None:
                roots.append(right)
        return roots

    def _bracket(self, low: fmpq | None, high: fmpq | None, first_sign: int) -> tuple[fmpq, fmpq]:
        """Makes an open end finite, and then the ends no more than a factor of 2 apart."""
        stride = 1
        while low is None or high is None or high > 2 * low:
            if low is None:
                assert high is not None
                trial = high / TWO**stride
            elif high is None:
                trial = low * TWO**stride
            else:
                trial = low * TWO ** max(1, int((high / low).floor()).bit_length() // 2)
            if (stride := 2 * stride) > 2**14 and (low is None or high is None):
                raise Undecided
            self._work.spend(10 + trial.height_bits() // 100)
            if sign_of(self._work, self(trial)) == first_sign:
                low = trial
            else:
                high = trial
        return low, high


def _near(number: Real) -> fmpq:
    return number if isinstance(number, fmpq) else number.mid().fmpq()
