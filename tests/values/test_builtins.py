"""The edges of the built-ins, which random arguments do not find."""

from fractions import Fraction

import pytest
from mpmath import mp

import mexpr
from tests.support.expectations import check_sheet
from tests.support.sheets import only_diagnostic, values
from tests.values import oracle


def cases(text):
    return pytest.mark.parametrize("line", [line.strip() for line in text.strip().split("\n")])


@cases("""
    (27/8)^(-2/3) == 4/9                #=> = true
    root(-32, 5)                        #=> = -2
    root(8, 1.5)                        #=> = 4
    sqrt(1e99998)                       #=> = 1e49999
    1^pi                                #=> = 1
    pi^0 + 0^pi + 0 * pi + 0 / pi       #=> = 1
    (-1)^(10^50 + 1)                    #=> = -1
    log(8, 4)                           #=> = 1.5
    log(4/9, 27/8) == -2/3              #=> = true
    log2(2^-300000)                     #=> = -300000
    log(1, pi)                          #=> = 0
    hypot(2, 3, 6)                      #=> = 7
    stdev(1, 2, 3)                      #=> = 1
    acos(1) + acosh(1) + atan2(0, pi)   #=> = 0
    lgamma(1) + lgamma(2) + erf(0)      #=> = 0
    gamma(21)                           #=> = 2432902008176640000
    25205! / 25204!                     #=> = 25205
    ncr(300000, 150000) mod 2           #=> = 0
    ncr(10^50, 10^50 - 1)               #=> = 1e50
    npr(3, 4) + ncr(3, 4)               #=> = 0
    lcm(1e99999, 7^99999, 0)            #=> = 0
    mod(1/3, pi) == 1/3                 #=> = true
    max(2, sqrt(4 - 1e-2000))           #=> = 2
    max(sqrt(2)^2, 2, 5)                #=> = 5
    median(pi, pi, 4, 5, 6)             #=> = 4
    trunc(sin(e - e))                   #=> = 0
    floor(exp(1000)) mod 10             #=> = 8
    floor(-1e-100000000000000000)       #=> = -1
    round(0.125, 1e20)                  #=> = 0.125
    round(125, -1e20)                   #=> = 0
    round(2^-200, 200) == 2^-200        #=> = true
    round(2^-200, 199) == 2^-200        #=> = false
    2^400000 / 2^399999                 #=> = 2
""")
def test_a_rational_result_is_exact(line):
    check_sheet(line)


@cases("""
    (sqrt(3)^2)!                        #=> ≈ 6
    ncr(sqrt(5)^2, 2)                   #=> ≈ 10
    isprime(sqrt(7)^2)                  #=> ≈ true
    round(pi, sqrt(2)^2)                #=> ≈ 3.14
    round(1.25 sqrt(2)^2)               #=> ≈ 3
    (-2)^(sqrt(3)^2)                    #=> ≈ -8
    root(-8, sqrt(3)^2)                 #=> ≈ -2
    sign(sin(e - e))                    #=> ≈ 0
    ceil(sqrt(2)^2)                     #=> ≈ 2
    mod(2e, e)                          #=> ≈ 0
    0^sin(e - e)                        #=> ≈ 1
    acos(cos(pi))                       #=> ≈ 3.14159265359
    acosh(sqrt(2)^2 / 2)                #=> ≈ 0
    atan2(sin(e - e), -1)               #=> ≈ 3.14159265359
    stdev(e, e)                         #=> ≈ 0
    ln(sin(e - e))                      #=> error domain-error
    atanh(cos(pi))                      #=> error domain-error
    gamma(cos(pi))                      #=> error domain-error
    cot(pi)                             #=> error domain-error
    log(2, sqrt(2)^2 / 2)               #=> error domain-error
    sin(e - e)^-1                       #=> error division-by-zero
    1 mod sin(e - e)                    #=> error division-by-zero
""")
def test_what_rests_on_the_assumption(line):
    check_sheet(line)


@cases("""
    max(1e200000, 1e200000)             #=> ≈ 1e200000
    clamp(1e200000, 0, 1e200000)        #=> ≈ 1e200000
    floor(1e4500 sqrt(2)^2)             #=> ≈ 2e4500
    ceil(9^9^9)                         #=> ≈ 4.28124773176e369693099
    round(1e100000000000000000, 5)      #=> ≈ 1e100000000000000000
    round(pi, 1e20)                     #=> ≈ 3.14159265359
    hypot(3e99999999999999999, 4e99999999999999999)     #=> ≈ 5e99999999999999999
    mean(9e100000000000000000, 7e100000000000000000)    #=> ≈ 8e100000000000000000
    1e100 + (5 sin(exp(10^6)))^2        #=> ≈ 1e100
    (1 + 1e-50000)^1e50000              #=> ≈ 2.71828182846
    npr(2^16700, 99) / 2^(16700 * 99) + sign(sin(e - e)) #=> ≈ 1
    lcm(1e99999, 3^99999) / 3^99999     #=> ≈ 1e99999
    tanh(1e200000) + erf(1e200000)      #=> ≈ 2
    erfc(-9^9^9) + expm1(-9^9^9)        #=> ≈ 1
    sin(1e200000)                       #=> error precision-lost
    1e200000 mod 7                      #=> error precision-lost
    1e5000 sin(e - e)                   #=> error precision-lost
    hypot(1e4500 pi + 1e-600 - 1e4500 pi, 0)    #=> error precision-lost
    exp(1e18)                           #=> error too-large
    0.5^1e18                            #=> error too-large
    (10^17)!                            #=> error too-large
    gamma(1e5000)                       #=> error too-large
    ncr(1e5000, 1e30)                   #=> error too-large
    erfc(1e9)                           #=> error too-large
""")
def test_huge_tiny_and_wide_arguments(line):
    check_sheet(line)


def tiny(exponent):
    return mp.mpf(10) ** -exponent


@pytest.mark.parametrize(
    ("text", "dps", "expected"),
    [
        ("sin(1e30000)", 30_100, lambda: mp.sin(10**30000)),
        ("tan(1e6000 + 1/3)", 6_100, lambda: mp.tan(10**6000 + mp.mpf(1) / 3)),
        ("ln(1 + 1e-20000)", 50, lambda: tiny(20000)),
        ("acos(1 - 1e-20000)", 50, lambda: mp.sqrt(2 * tiny(20000))),
        ("asin(-1 + 1e-20000)", 50, lambda: -mp.pi / 2),
        ("acosh(1 + 1e-20000)", 50, lambda: mp.sqrt(2 * tiny(20000))),
        ("atanh(1 - 1e-20000)", 50, lambda: mp.ln(2 / tiny(20000)) / 2),
        ("gamma(-3 + 1e-20000)", 50, lambda: -1 / (6 * tiny(20000))),
        ("lgamma(1 + 1e-20000)", 50, lambda: -mp.euler * tiny(20000)),
        ("lgamma(2 - 1e-20000)", 50, lambda: (mp.euler - 1) * tiny(20000)),
        ("lgamma(-1e6000 - 1/2)", 50, lambda: -mp.loggamma(1 / tiny(6000))),
        ("erfc(85)", 50, lambda: mp.erfc(85)),
        ("25206!", 50, lambda: mp.factorial(25206)),
        ("ncr(1e6, 5e5)", 50, lambda: mp.binomial(10**6, 5 * 10**5)),
        ("npr(1e40, 6000)", 100, lambda: mp.ff(10**40, 6000)),
    ],
)
def test_a_long_rational_keeps_the_digits_that_matter(text, dps, expected):
    with mp.workdps(dps):
        value = oracle.as_fraction(+expected())
    assert values(text) == [oracle.rounded_text(value, 12)]


@pytest.mark.parametrize("edge", ["0.999", "0.9990001", "-0.9995"])
@pytest.mark.parametrize("name", ["asin", "acos", "atanh"])
def test_both_formulas_near_the_ends_of_the_unit_interval(name, edge):
    with mp.workdps(150):
        value = oracle.as_fraction(oracle.FUNCTIONS[name](Fraction(edge)))
    [statement] = mexpr.evaluate(f"{name}({edge})", 100)["statements"]
    assert statement["value"] == oracle.rounded_text(value, 100)


@cases("""
    isprime(-7) or isprime(1)           #=> = false
    isprime(3825123056546413051)        #=> = false
    isprime(318665857834031151167461)   #=> = false
    isprime(10^100 + 267)               #=> = true
    isprime(2^4423 - 1)                 #=> = true
    isprime(2^4421 - 1)                 #=> = false
    isprime(2^4096 + 1)                 #=> = false
    isprime(10^99999 + 2)               #=> = false
    isprime(10^999 + 7)                 #=> error limit-exceeded
""")
def test_primes(line):
    check_sheet(line)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("sqrt(-4)", "`sqrt` needs a number that is not negative, not -4."),
        ("√-pi", "`√` needs a number that is not negative, not about -3.14159."),
        ("2.5!", "`!` needs a whole number from 0 up, not 2.5."),
        ("pow(-8, 0.5)", "`pow` has no real value for a negative number (-8) to the power 0.5."),
        ("(-8)^0.5", "`^` has no real value for a negative number (-8) to the power 0.5."),
        ("root(-8, 2)", "`root` needs an odd degree for a negative number (-8), not 2."),
        ("root(8, 0)", "`root` needs a degree other than 0, not 0."),
        ("ARCSIN(2)", "`ARCSIN` needs a number from -1 to 1, not 2."),
        ("acosh(0.5)", "`acosh` needs a number from 1 up, not 0.5."),
        ("atanh(1)", "`atanh` needs a number between -1 and 1, not 1."),
        ("atan2(0, 0)", "`atan2` has no value when both its arguments are 0."),
        ("tan(90°)", "`tan` has a pole at about 1.5708."),
        ("gamma(-2)", "`gamma` has a pole at -2."),
        ("log2(-1e200000)", "`log2` needs a number over 0, not about -1e200000."),
        ("log1p(-1)", "`log1p` needs a number over -1, not -1."),
        ("log(8, 1)", "`log` needs a base over 0 and other than 1, not 1."),
        ("gcd(4, 1/3)", "`gcd` needs a whole number, not about 0.333333."),
        ("round(1, 0.5)", "`round` needs a whole number, not 0.5."),
        ("binomial(-5, 2)", "`binomial` needs a whole number from 0 up, not -5."),
        ("clamp(1, 3, 2)", "`clamp` needs its low end (3) not to be over its high end (2)."),
        ("f(x) = ln(x)\nf(0)", "In `f(0)`: `ln` needs a number over 0, not 0."),
    ],
)
def test_a_domain_error_names_the_function_and_the_value(text, message):
    diagnostic = only_diagnostic(text)
    assert (diagnostic["code"], diagnostic["message"]) == ("domain-error", message)
