from fractions import Fraction

import pytest
from mpmath import mp

import mexpr
from tests.support.expectations import check_sheet
from tests.values import oracle


@pytest.mark.parametrize("name", ["sin", "cos", "tan", "cot", "sec", "csc"])
def test_every_fifteenth_degree_is_exact_just_where_it_is_rational(name):
    angles = range(-720, 721, 15)
    report = mexpr.evaluate("\n".join(f"{name}({angle}°)" for angle in angles))
    for angle, statement in zip(angles, report["statements"], strict=True):
        with mp.workdps(60):
            value = getattr(mp, name)(mp.pi * angle / 180 + mp.mpf("1e-50"))
            if abs(value) > 1e30:
                expected = (None, False)
            elif abs(2 * value - mp.nint(2 * value)) < 1e-40:
                expected = oracle.expected_text(Fraction(int(mp.nint(2 * value)), 2), 12)
            else:
                expected = (oracle.rounded_text(oracle.as_fraction(value), 12), False)
        assert (statement["value"], statement["exact"]) == expected, angle


def test_pi_is_carried_through_arithmetic_and_back_from_the_inverse_functions():
    check_sheet("""
sin(10^1000 * pi + pi / 6)          #=> = 0.5
x = 3pi / 4 - pi / 4                #=> ≈ 1.57079632679
cos(-x)                             #=> = 0
sqrt(4 pi^2) / pi                   #=> = 2
mod(7pi, 2pi) == pi                 #=> = true
max(pi, 180°) / pi                  #=> = 1
degrees(acos(-0.5))                 #=> = 120
degrees(asin(-1))                   #=> = -90
degrees(atan(-1))                   #=> = -45
degrees(atan2(-2, -2))              #=> = -135
degrees(atan2(3, 0))                #=> = 90
pi + 1e-300 - pi                    #=> ≈ 1e-300
same(y) = y
same(pi * (1 + 1e-60)) / pi - same(pi) / pi     #=> = 1e-60
""")


def test_only_a_ball_that_goes_on_shrinking_is_assumed_to_be_zero():
    check_sheet("""
1 - erf(10^5)                       #=> ≈ 0; assumed
1 - erf(200)                        #=> error precision-lost
tanh(10^4) < 1                      #=> ≈ false; assumed
ans ? 1 : 2                         #=> ≈ 2; assumed
1e-3000 * cos(exp(10^7)) == 0       #=> error precision-lost
1e-6000 * cos(exp(10^7))            #=> error precision-lost
floor(1e-3000 * cos(exp(10^7)))     #=> error precision-lost
""")
