"""Random equations, integrals, derivatives and complex expressions, with mpmath's answers."""

from collections.abc import Callable
from dataclasses import dataclass

from mpmath import mp, mpc, mpf


@dataclass
class Formula:
    text: str
    at: Callable


@dataclass
class Problem:
    text: str
    # Takes the value that is shown, since an equation may have several roots.
    answer: Callable


def _real_power(x, exponent):
    return abs(x) ** exponent


# Each is smooth for every real argument.
_WRAPPERS = [
    ("sin({})", mp.sin),
    ("cos({})", mp.cos),
    ("atan({})", mp.atan),
    ("tanh({})", mp.tanh),
    ("asinh({})", mp.asinh),
    ("erf({})", mp.erf),
    ("exp(-({})^2)", lambda u: mp.exp(-(u**2))),
    ("2^sin({})", lambda u: 2 ** mp.sin(u)),
    ("ln(1 + ({})^2)", lambda u: mp.log(1 + u**2)),
    ("hypot({}, 1)", lambda u: mp.hypot(u, 1)),
    ("1/(2 + cos({}))", lambda u: 1 / (2 + mp.cos(u))),
    ("gamma(2 + sin({}))", lambda u: mp.gamma(2 + mp.sin(u))),
    ("asin(sin({})/2)", lambda u: mp.asin(mp.sin(u) / 2)),
    ("acosh(2 + ({})^2)", lambda u: mp.acosh(2 + u**2)),
    ("atan2(1, {})", lambda u: mp.atan2(1, u)),
    ("({})^2", lambda u: u**2),
]
_OPERATORS = {"+": mp.fadd, "-": mp.fsub, "*": mp.fmul}
# Of the distance from one place, where each has a kink, a step, a peak or a singularity.
_AWKWARD = [
    ("abs({})", abs),
    ("sign({})", mp.sign),
    ("max({}, 0)", lambda d: max(d, 0)),
    ("({} < 0 ? 2 : 3)", lambda d: 2 if d < 0 else 3),
    ("floor(({})/100)", lambda d: mp.floor(d / 100)),
    ("cbrt({})", lambda d: mp.sign(d) * _real_power(d, mpf(1) / 3)),
    ("sqrt(abs({}))", lambda d: _real_power(d, mpf(1) / 2)),
    ("abs({})^-0.5", lambda d: _real_power(d, -mpf(1) / 2)),
    ("ln(abs({}))", lambda d: mp.log(abs(d))),
    ("sin({0})/({0})", mp.sinc),
    ("exp(-1e8 ({})^2)", lambda d: mp.exp(-(10**8) * d**2)),
    ("1/(1e-8 + ({})^2)", lambda d: 1 / (mpf(10) ** -8 + d**2)),
]
_COMPLEX_FUNCTIONS = {
    **{
        name: getattr(mp, name)
        for name in ["sqrt", "exp", "ln", "sin", "cos", "tan", "sinh", "cosh", "tanh"]
    },
    **{
        name: getattr(mp, name)
        for name in ["asin", "acos", "atan", "asinh", "acosh", "atanh", "cbrt"]
    },
    **{
        name: getattr(mp, name)
        for name in ["gamma", "erf", "erfc", "re", "im", "arg", "conj", "sign"]
    },
    **{name: getattr(mp, name) for name in ["sec", "csc", "cot", "expm1", "log1p", "log10"]},
    "abs": abs,
}


def _number(rng, low=-3, high=3):
    text = f"{rng.uniform(low, high):.{rng.choice((1, 2, 4))}f}"
    return text if float(text) else "0.7"


def smooth(rng, depth):
    if depth == 0:
        slope, offset = _number(rng, -2, 2), _number(rng)
        return Formula(f"{slope} * x + {offset}", lambda x: mpf(slope) * x + mpf(offset))
    inner = smooth(rng, depth - 1)
    if rng.random() < 0.65:
        text, function = rng.choice(_WRAPPERS)
        return Formula(text.format(inner.text), lambda x: function(inner.at(x)))
    other, (symbol, operate) = smooth(rng, depth - 1), rng.choice(list(_OPERATORS.items()))
    text = f"({inner.text}) {symbol} ({other.text})"
    return Formula(text, lambda x: operate(inner.at(x), other.at(x)))


def _quad(function, cuts):
    """mpmath's tolerance is absolute, so a small integral is scaled up."""
    size = abs(first := mp.quad(function, cuts))
    return first if size > 1e-6 else size and size * mp.quad(lambda x: function(x) / size, cuts)


def _slope(function, place):
    slope = mp.diff(function, place)
    with mp.workdps(700):
        return slope if abs(slope) > 1e-100 else mp.diff(function, place)


def _power(base, exponent):
    """mpmath has no complex power of 0."""
    return mp.power(base, exponent if base else exponent.real)


def integral(rng):
    start, end = _number(rng, -3, 0), _number(rng, 0.8, 3)
    formula = smooth(rng, rng.choice((1, 2)))
    if rng.random() < 0.4:
        cuts = lambda: mp.linspace(mpf(start), mpf(end), 9)  # noqa: E731
        text = f"integrate({formula.text}, x, {start}, {end})"
        return Problem(text, lambda _: _quad(formula.at, cuts()))
    place, (text, awkward) = rng.choice((start, end, _number(rng, 0, 0.7))), rng.choice(_AWKWARD)

    def from_place(bound):
        """In the sixth root of the distance, in which the roots above are smooth."""
        way, reach = mp.sign(mpf(bound) - mpf(place)), mp.root(abs(mpf(bound) - mpf(place)), 6)

        def height(u):
            return formula.at(mpf(place) + way * u**6) * awkward(way * u**6) * 6 * u**5

        return way and way * _quad(height, mp.linspace(0, reach, 13))

    text = f"integrate(({formula.text}) * ({text.format(f'x - {place}')}), x, {start}, {end})"
    return Problem(text, lambda _: from_place(end) - from_place(start))


def derivative(rng):
    formula, place, (text, awkward) = smooth(rng, 3), _number(rng), rng.choice(_AWKWARD[:10])
    text = f"derivative(({formula.text}) * ({text.format('x - 0.12345')}), x, {place})"

    def height(x):
        return formula.at(x) * awkward(x - mpf("0.12345"))

    return Problem(text, lambda _: _slope(height, mpf(place)))


def equation(rng):
    """Its right side is the left side's value at some place, to six digits."""
    formula, place, scale = (
        smooth(rng, rng.choice((1, 2, 3))),
        _number(rng),
        rng.choice((0, 0, 9, -30)),
    )
    text, awkward = rng.choice(
        [*_AWKWARD[:9], ("1/({})", lambda d: 1 / d), *[("0", lambda d: 0)] * 6]
    )

    def left(x):
        return formula.at(x) + awkward(x - mpf("0.12345"))

    level = mp.nstr(left(mpf(place)), 6)
    side = f"{formula.text} + {text.format('x - 0.12345')}".replace("x ", f"(x * 1e{scale}) ")
    places = rng.choice(
        (f", 1e{-scale}" * bool(scale), f", {_number(rng)}e{-scale}", f", -4e{-scale}, 4e{-scale}")
    )

    def root_near(shown):
        """Halves a change of sign within the rounding, and makes sure that it is no jump."""
        middle = shown * mpf(10) ** scale
        if abs(left(middle) - mpf(level)) < mp.eps * 1000:
            return shown
        low, high = middle * (1 - mpf("1e-11")), middle * (1 + mpf("1e-11"))
        is_under = left(low) < mpf(level)
        for _ in range(70):
            middle = (low + high) / 2
            low, high = (middle, high) if (left(middle) < mpf(level)) == is_under else (low, middle)
        gaps = [left(each) - mpf(level) for each in (low, high)]
        assert gaps[0] * gaps[1] <= 0, "no change of sign"
        assert abs(gaps[0] - gaps[1]) < 1e-15, "a jump or a pole"
        return middle / mpf(10) ** scale

    return Problem(f"solve({side} == {level}, x{places})", root_near)


def _complex_formula(rng, depth):
    if depth == 0:
        real, imaginary = (rng.choice((_number(rng), _number(rng), "0", "-2")) for _ in "xy")
        imaginary = "1" if real == imaginary == "0" else imaginary
        return Formula(f"({real} + {imaginary}i)", lambda: mpc(real, imaginary))
    inner = _complex_formula(rng, depth - 1)
    if rng.random() < 0.6:
        name, function = rng.choice(list(_COMPLEX_FUNCTIONS.items()))
        return Formula(f"({name}({inner.text}) + 0i)", lambda: mpc(function(inner.at())))
    other = _complex_formula(rng, 0)
    symbol, operate = rng.choice([*_OPERATORS.items(), ("/", mp.fdiv), ("^", _power)])
    return Formula(
        f"({inner.text} {symbol} {other.text})", lambda: mpc(operate(inner.at(), other.at()))
    )


def complex_expression(rng):
    formula = _complex_formula(rng, rng.choice((1, 2, 3)))
    return Problem(formula.text, lambda _: formula.at())
