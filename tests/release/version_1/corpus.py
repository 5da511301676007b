"""Seeded sheets that put today's soft words wherever later notation could catch them."""

import random
import re
from collections.abc import Iterator

SYMBOLS = "m s h k M i j in C F K g t L N V A W J B b d c T H u x y r n"
UNITS = "kg km cm mm ft min day days year month week Hz rpm kW kWh degC USD EUR bn rad mi lb"
KEYWORDS = "to per unit for if xor thousand million billion percent hex bin oct fraction today"
FUNCTIONS = (
    "rate solve integrate derivative range len sort reverse cumsum variance percentile slope pmt"
    " pv fv nper npv irr re im arg conj weekday normcdf gravity planck boltzmann speed_of_light"
)
WORDS = f"{SYMBOLS} {UNITS} {KEYWORDS} {FUNCTIONS}".split()

# `@` stands for a word, `N` for a number and `D` for a digit from 2 to 9.
_WITH_WORDS = """
N @ | N@ | N @ / N @ | N@/N@ | N @/@ | N @/@^2 | N @ @ | N @/@ @ | N @*@ | N @·@ | N @² | N @^-D
N @ + N @ | N / N @ | D/D @ | 1/45 @ | 1/D@ | -N @^2 | (N + N) @ | (@ + N) @/@ | N / (N) @
@ @ | @ / @ | @ @ @ | @ / @ @ | 0.5 @ @^2 | @ to @ | N @ to @ | N @ in @ | @ in @ | N in | N in @
N in to @ | N to @ + @ | N @ per @ | N per @ | @ per @ / @ | unit @ | unit @ + N | @ xor @
D xor @ | @ for @ in @ | [@ for @ in @] | [@ @ for @ in @ if @] | sum(@ for @ in @) | N / N percent
Nk | NM | Nbn | N / Dk | Dk^2 | N million | N / D million | N thousand @ | N percent of @ | Nm | NB
N + N percent | Di | N + Dj | N / Di | Di^2 | i^2 | e^(i pi) | N°C | N °F | N° @ | N°C + N°C | N K
N degC | N / N°C | N deg @ | N @ deg | N USD | N USD / N EUR | @[D] | @[D]^2 | 1/@[D] | @ [D]
@[-D] | @[1+@]^2 | -@[D]! | (@)[D]^2 | [@][D] | @[D][D] | D^@[D] | sqrt(@)[D]^2 | √@[D] | @{D}
@ > @ ? @ : @ | @<@?N:N | true ? @: @ | @ > N ? N @ : N @ | false ? @ : true ? N : @ | @ - -@
@->@ | @ >-@ | @ <-@ | N @ == N @ | N @ < N @ | max(N @, N @) | round(N @, D) | sqrt(N @) | N% of @
N @ + N% | N @ mod D | N @ % D @ | D! @ | 2^D @ | 2^D@ | N @^D @ | =N @ / N @ | @; N @ | sin(N @)
1e3@ | 0x1F @ | 1,234.5 @ | [1,234.5] @ | N @ to hex | N in hex | N to fraction | N @ # to: @
N @ * N @ / N @ | @ * N @/@ | N (@) / N (@) | not @ > @ | N.@ | ans @ | N @ / ans
"""
_WITHOUT_WORDS = """
D deg | N deg | Ndeg | 1/45 deg | D/D deg | N / N deg | N deg / N deg | N deg^2 | N° | 1/N° | N°²
sin(N°) | cos(D0 deg) | tan(45°) | sin(D0) | cos(60)° | acos(0.5) deg | degrees(asin(1/2)) | N pi
sin(pi/D) | cos(D pi) | radians(N°) | degrees(N°) | pi/pi | N/D pi | D pi / D pi | floor(D pi)
pi^D/pi | (pi + D) - pi | D pi mod pi | sqrt(pi^2) | tau / D | atan2(D, D) | N e | Ne | N e-D
e^2pi | [N] | [N + N] | [N]^2 | D[D] | D[D]^2 | 1/D[D] | (N)[D] | [D][D] | [[N]] | {N} | [-N]
[1,234.5] | [2,500.5 + 1] | [1,234,567.5] | (1,234,567) | 1,234.5 + N | {1,234,567} | pi[D]^2
2027 - 01 - 01 | 2027 -01-01 | 2027-01 - 0D | 1899-12-1D | 2200-01-1D | 2027-D-D | 12027-01-1D
2027-01-011 | 2027-01-01.5 | 11/30/2025 | 1D-0D-2027 | 2027/01/1D | 2027-01 | D.-D | D. + .D
N > N ? N : N | true ? D:D | false?D:D | true ? false ? D : D : D | (true ? N : N) + D | 0.8(D)
(N) | 1.38×10−2D | 0x10 ^ 0x02 | 0b101 + 0o17 | 0xB | 0xFF e | =-D^2 | =D^D^2 | =log(N) | D%D
N + N% | 1 + D% + N% | N% of N | N - D% | N % -D | round(D,85) | max(1,234) | min(N, N) | D!
sum(N, N, N) | mean(N, N) | median(N, N, N) | stdev(N, N, N) | min(N) | Min(N, N) | D min(N, N)
N / D min(N, N) | N/D(D) | sqrt(N) | (-8)^(1/3) | √N | ln(N) | gcd(D, 1D) | D <-D | D >-D | N^D
D!=D | N < N < N | not true | true and N > N | abs(-N) | sqrt(D)^2 | floor(sqrt(D)^2) | exp(-N)
1e-D | 1_000 * N | 10^(D D) | N ÷ D × D − D | D² | D⁻¹ | ans + N | N ans | sin(pi) | 10^40 / D
"""
_OVER_LINES = (
    "v = N @\n    + N @",
    "v = N @ /\n    N @",
    "v = (N\n    @)",
    "v = max(\n    N @,\n    N @,\n)",
    "v = [\n    N @\n    + @\n]",
    "v = @ > @\n    ? @\n    : @",
    "v = @ > @ ?\n    @ :\n    N @",
    "v = @ > @ ?\n    @: N",
    "v = (@ > @ ?\n@ : @)",
    "N @\n    to @",
    "N\n    in @",
    "N\n@",
    "unit\n@",
)
_IN_FUNCTIONS = (
    "f(x) = x[1+r]^2",
    "f(x) = 1/x[2]",
    "f(m, s) = 10 m / 2 s",
    "f(in, to) = 3 in to in",
    "f(k, M) = 5k / 2M",
    "f(i, j) = 1/2i + 3j^2",
    "f(C, F) = 20°C + 70 °F",
    "f(h, min) = 1/2 h + 45 min",
    "f(per, day) = 12 per day",
    "f(for, in) = [for for in in in]",
    "f(xor, percent) = 6 xor percent + 5 percent",
    "f(million, USD) = 1 / 2 million USD",
    "f(unit, hex) = unit hex",
    "f(rate, len) = rate len / 2 rate",
    "f(kg, m) = kg > m ? kg: m",
)
_LEDGER = ("N", "N", "v = N", "N @", "@", "w = N @ / N @", "N%", "N°", "ans * D", "N > N", "# a: N")
_AMONG_AMOUNTS = (
    "Monthly costs",
    "Things to buy",
    "Costs:",
    "Rent: 1200",
    "Bus pass: $49",
    "25 for parking",
    "Gas and water = 80",
    "5 km",
    "## Heading",
    "",
    "f(x) = x",
    "assert(1 > 2)",
    "2027-01-31",
    "[120,240,360]",
)
_CORRECTED = (
    "2027-01-31",
    "2027-13-45",
    "1900-01-01 + 5",
    "2199-12-31 - 2199-01-01",
    "[120,240,360]",
    "mean([1,234,567])",
    "1e-3000 * cos(exp(10^7))",
    "1 - erf(200)",
    "tanh(10^4) < 1",
)
_NUMBERS = ("2", "3", "5", "10", "12", "20", "45", "60", "100", "250", "0.5", "1.5", "9.81")


def _shapes(table: str) -> list[str]:
    return re.split(r" \| |\n", table.strip())


def _filled(shape: str, words: list[str], rng: random.Random) -> str:
    choices = {"@": words, "N": _NUMBERS, "D": "23456789"}
    return re.sub(r"@|N|(?<!US)D", lambda slot: rng.choice(choices[slot[0]]), shape)


def _definitions(words: list[str], rng: random.Random) -> list[str]:
    return [f"{word} = {rng.choice(_NUMBERS[:4] + _NUMBERS[-2:])}" for word in words]


def one_line_sheets() -> Iterator[tuple[str, list[str]]]:
    """Named sheets of a statement a line. Only the lines that have a value are worth keeping."""
    rng = random.Random(1)
    with_words, without = _shapes(_WITH_WORDS), _shapes(_WITHOUT_WORDS)
    for name, words in (("symbols", SYMBOLS), ("units", UNITS), ("all", " ".join(WORDS))):
        lines = [_filled(shape, words.split(), rng) for shape in with_words * 4]
        yield f"variables-{name}", _definitions(WORDS, rng) + lines
    shapes = ("N @", "N / D@", "N @ / N @", "@ @", "@[D]^2", "@ = @ + 1")
    lines = [_filled(shape, [word], rng) for word in WORDS for shape in shapes]
    yield "every-word", _definitions(WORDS, rng) + lines
    for number in range(6):
        few = rng.sample(WORDS, 3)
        lines = [_filled(shape, few, rng) for shape in with_words]
        yield f"few-variables-{number}", _definitions(few, rng) + lines
    shapes = ("@(a) = a^2 + D", "N @(D)", "N / D @(D)", "@(D)[D]^2", "(N) @ (D)")
    yield "functions", [_filled(shape, [word], rng) for word in WORDS for shape in shapes]
    lines = ["r = 0.25"]
    for head in _IN_FUNCTIONS:
        lines += [head, "f(3, 7)" if "," in head.partition("=")[0] else "f(3)"]
    for shape in with_words:
        pair = rng.sample(WORDS, 2)
        lines += [f"f({', '.join(pair)}) = {_filled(shape, pair, rng)}", "f(3, 7)"]
    yield "parameters", lines
    yield "nothing-defined", [_filled(shape, [], rng) for shape in without * 4]
    yield "constants", [_filled(shape, ["pi", "e", "deg", "tau"], rng) for shape in with_words * 2]
    redefined = ["deg = 3", "pi = 3", "e = 2", "total = 7", "ans = 5", "total", "2 total"]
    yield "built-ins-hidden", redefined + [_filled(shape, [], rng) for shape in without]


def whole_sheets() -> Iterator[tuple[str, list[str]]]:
    """Named sheets in which the lines without a value matter too."""
    rng = random.Random(2)
    statements = [_filled(shape, WORDS, rng) for shape in _OVER_LINES * 8]
    yield "over-lines", _definitions(WORDS, rng) + "\n".join(statements).split("\n")
    lines = _definitions(WORDS, rng)
    for _ in range(50):
        block = [_filled(shape, WORDS, rng) for shape in rng.choices(_LEDGER, k=3)]
        lines += [
            "",
            "1",
            *block,
            "total",
            _filled(rng.choice(("total @", "ans / D @")), WORDS, rng),
        ]
    yield "totals", lines
    yield (
        "among-amounts",
        [line for odd in _AMONG_AMOUNTS for line in ("## Block", "40", odd, "60", "total")],
    )
    yield "corrected", list(_CORRECTED)
