"""The one declaration of each built-in. Completion, hover and the reference page come from it."""

from collections.abc import Callable
from dataclasses import dataclass, field

from mexpr.values.builtins import angles, integers, powers, primes, rounding, special, statistics
from mexpr.values.real import arithmetic
from mexpr.values.real.numbers import Fault, Value
from mexpr.values.work import Work

MORE = "…"
UNLIMITED = 10**9


@dataclass(eq=False)
class Builtin:
    """In `signature`, `x?` may be left out and `…` stands for more. A constant has no brackets."""

    signature: str
    documentation: str
    example: str
    # None for `if`, whose arguments the evaluator must not all compute.
    implementation: Callable[..., Value] | None
    aliases: tuple[str, ...] = ()
    takes_condition: bool = False
    name: str = field(init=False)
    parameters: tuple[str, ...] | None = field(init=False)
    required: tuple[str, ...] = field(init=False)
    argument_counts: range = field(init=False)

    def __post_init__(self) -> None:
        self.name, bracket, rest = self.signature.partition("(")
        self.parameters = tuple(rest[:-1].split(", ")) if bracket else None
        self.required = tuple(name for name in self.parameters or () if name[-1] not in ("?", MORE))
        most = UNLIMITED if MORE in rest else len(self.parameters or ())
        self.argument_counts = range(len(self.required), most + 1)


def _assert(work: Work, condition: bool, evidence: str = "") -> bool:
    if not condition:
        raise Fault(
            "assertion-failed", f"does not hold: {evidence}" if evidence else "does not hold"
        )
    return True


# fmt: off
GROUPS: dict[str, list[Builtin]] = {
    "Constants": [
        Builtin("pi", "A circle's circumference over its diameter.", "2 pi", angles.pi, ("π",)),
        Builtin("e", "The base of the natural logarithm.", "e^2", powers.e),
        Builtin("deg", "One degree in radians.", "sin(45 deg)", angles.degree),
    ],
    "Rounding": [
        Builtin("abs(x)", "The size of `x`, without its sign.", "abs(-3)", arithmetic.absolute),
        Builtin("sign(x)", "-1, 0 or 1, as `x` is negative, zero or positive.", "sign(-3)",
                rounding.sign),
        Builtin("floor(x)", "Rounds down to a whole number.", "floor(-2.5)", rounding.floor),
        Builtin("ceil(x)", "Rounds up to a whole number.", "ceil(2.1)", rounding.ceil),
        Builtin("trunc(x)", "Rounds toward zero to a whole number.", "trunc(-2.7)",
                rounding.trunc),
        Builtin("frac(x)", "The part after the decimal point, with the sign of `x`.",
                "frac(-2.75)", rounding.frac),
        Builtin("round(x, places?)", "Rounds half away from zero, to 0 places unless told.",
                "round(1.005, 2)", rounding.round_half_away),
        Builtin("clamp(x, low, high)", "`x`, kept between `low` and `high`.", "clamp(12, 0, 10)",
                rounding.clamp),
    ],
    "Powers": [
        Builtin("sqrt(x)", "The square root.", "sqrt(9/4)", powers.sqrt),
        Builtin("cbrt(x)", "The real cube root.", "cbrt(-27)", powers.cbrt),
        Builtin("root(x, n)", "The real `n`th root.", "root(32, 5)", powers.root),
        Builtin("pow(x, y)", "`x` to the power `y`, like `x^y`.", "pow(2, 10)", powers.power),
        Builtin("hypot(x, y, …)", "The length of the vector with these components.",
                "hypot(3, 4)", statistics.hypot),
        Builtin("exp(x)", "`e` to the power `x`.", "exp(1)", powers.exp),
        Builtin("expm1(x)", "`exp(x) - 1`.", "expm1(1e-9)", powers.expm1),
        Builtin("ln(x)", "The natural logarithm.", "ln(2)", powers.ln),
        Builtin("log1p(x)", "`ln(1 + x)`.", "log1p(5%)", powers.log1p),
        Builtin("log2(x)", "The logarithm to base 2.", "log2(1024)", powers.log2),
        Builtin("log10(x)", "The logarithm to base 10.", "log10(0.001)", powers.log10),
        Builtin("log(x, base?)", "The logarithm to `base`, or to base 10 if none is given.",
                "log(243, 3)", powers.log),
    ],
    "Angles": [
        Builtin("sin(x)", "The sine of an angle in radians.", "sin(30°)", angles.sin),
        Builtin("cos(x)", "The cosine of an angle in radians.", "cos(0)", angles.cos),
        Builtin("tan(x)", "The tangent of an angle in radians.", "tan(1)", angles.tan),
        Builtin("sec(x)", "The secant, `1 / cos(x)`.", "sec(60°)", angles.sec),
        Builtin("csc(x)", "The cosecant, `1 / sin(x)`.", "csc(1)", angles.csc),
        Builtin("cot(x)", "The cotangent, `cos(x) / sin(x)`.", "cot(1)", angles.cot),
        Builtin("asin(x)", "The angle from `-pi/2` to `pi/2` whose sine is `x`.", "asin(1)",
                angles.asin, ("arcsin",)),
        Builtin("acos(x)", "The angle from 0 to `pi` whose cosine is `x`.", "acos(0.5)",
                angles.acos, ("arccos",)),
        Builtin("atan(x)", "The angle between `-pi/2` and `pi/2` whose tangent is `x`.",
                "atan(1)", angles.atan, ("arctan",)),
        Builtin("atan2(y, x)", "The direction of the point (`x`, `y`), up to `pi` either way.",
                "atan2(1, -1)", angles.atan2),
        Builtin("sinh(x)", "The hyperbolic sine.", "sinh(1)", angles.sinh),
        Builtin("cosh(x)", "The hyperbolic cosine.", "cosh(1)", angles.cosh),
        Builtin("tanh(x)", "The hyperbolic tangent.", "tanh(1)", angles.tanh),
        Builtin("asinh(x)", "The inverse hyperbolic sine.", "asinh(1)", angles.asinh),
        Builtin("acosh(x)", "The inverse hyperbolic cosine.", "acosh(2)", angles.acosh),
        Builtin("atanh(x)", "The inverse hyperbolic tangent.", "atanh(0.5)", angles.atanh),
        Builtin("degrees(x)", "Turns radians into degrees.", "degrees(1)", angles.degrees),
        Builtin("radians(x)", "Turns degrees into radians.", "radians(180)", angles.radians),
    ],
    "Integers": [
        Builtin("factorial(n)", "The product of 1 to `n`, like `n!`.", "factorial(5)",
                integers.factorial),
        Builtin("gcd(a, b, …)", "The greatest common divisor.", "gcd(12, 18)", integers.gcd),
        Builtin("lcm(a, b, …)", "The least common multiple.", "lcm(4, 6)", integers.lcm),
        Builtin("isprime(n)", "Whether `n` is prime, with proof.", "isprime(97)",
                primes.isprime),
        Builtin("mod(a, b)", "The remainder of `a / b`, with the sign of `b`.", "mod(-7, 3)",
                rounding.mod),
        Builtin("ncr(n, k)", "The ways to choose `k` of `n` things, in any order.", "ncr(52, 5)",
                integers.ncr, ("binomial",)),
        Builtin("npr(n, k)", "The ways to line up `k` of `n` things.", "npr(5, 2)", integers.npr),
    ],
    "Special": [
        Builtin("gamma(x)", "The gamma function: `(x - 1)!` for whole numbers.", "gamma(0.5)",
                special.gamma),
        Builtin("lgamma(x)", "`ln(abs(gamma(x)))`.", "lgamma(100)", special.lgamma),
        Builtin("erf(x)", "The error function.", "erf(1)", special.erf),
        Builtin("erfc(x)", "`1 - erf(x)`.", "erfc(5)", special.erfc),
    ],
    "Any number of arguments": [
        Builtin("min(x, …)", "The smallest argument.", "min(3, 1, 2)", statistics.minimum),
        Builtin("max(x, …)", "The largest argument.", "max(3, 1, 2)", statistics.maximum),
        Builtin("sum(x, …)", "The arguments, added up.", "sum(1, 2, 3)", statistics.total),
        Builtin("product(x, …)", "The arguments, multiplied.", "product(2, 3, 4)",
                statistics.product),
        Builtin("mean(x, …)", "The arithmetic mean.", "mean(1, 2, 6)", statistics.mean,
                ("average",)),
        Builtin("median(x, …)", "The middle argument, or the mean of the middle two.",
                "median(5, 1, 4, 2)", statistics.median),
        Builtin("stdev(x, y, …)", "The standard deviation of a sample.", "stdev(2, 4, 6)",
                statistics.stdev),
    ],
    "Logic": [
        Builtin("if(condition, then, otherwise)", "Computes only the branch that is chosen.",
                "if(2 > 1, 10, 1/0)", None),
        Builtin("assert(condition)", "An error unless `condition` is true.", "assert(2 > 1)",
                _assert, takes_condition=True),
    ],
}
# fmt: on

BUILTINS = {
    name: builtin
    for group in GROUPS.values()
    for builtin in group
    for name in (builtin.name, *builtin.aliases)
}


def find_builtin(name: str) -> Builtin | None:
    """Functions and `pi` match in any letter case; the other constants only as written."""
    if name in BUILTINS:
        return BUILTINS[name]
    builtin = BUILTINS.get(name.lower()) if name.isascii() else None
    return builtin if builtin and (builtin.parameters or builtin.name == "pi") else None
