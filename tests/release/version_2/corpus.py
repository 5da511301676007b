"""Seeded sheets with every kind of value, and with the words that later versions give a meaning."""

import random
import re
from collections.abc import Iterator

KEYWORDS = (
    "use as off then else am pm clock sci eng digits digit decimals decimal comma light weekly pay"
    " Jan Mar March May Sep Dec m2 m3 cm4 mm2"
)
FUNCTIONS = (
    "read table sweep plot all any interp fit stderr slope_stderr between worst nominal uncertainty"
)
UNITS = "m s h kg km mm cm kN N V A W L g min day days months year inch mpg rev"
NEW_WORDS = f"{KEYWORDS} {FUNCTIONS}".split()

# What fills each `<slot>` of a template. `<w>` is one of the words that the sheet defines.
_SLOTS = {
    "n": "2|3|5|12|20|45|60|250|1234|0.5|1.5|9.81|0.004|12345.678|2e6",
    "d": "2|3|4|5|6|7|8|9",
    "length": "m|mm|cm|km|ft|mi|inch",
    "time": "s|ms|min|h|days|weeks|months|years",
    "mass": "g|kg|lb|tonne",
    "unit": "m|mm|cm^3|L|s|h|day|kg|N|kN|N m|MPa|N/mm^2|W|kWh|V|mA|kΩ|kB|GiB|Mbit/s|km/h|Hz|mol|K",
    "degrees": "°C|°F|K|degC",
    "turning": "rpm|Hz|rad/s|rev/s|deg/s",
    "money": "$<n>|$<n>|€<n>|<n> EUR|$<d>,<d>00|$<d>k",
    "date": "2027-0<d>-1<d>|2024-02-29|202<d>-01-31|199<d>-12-0<d>",
    "list": "[<n>, <n>, <n>]|[<d>, <d>, 1<d>]|(<d>..1<d>)",
}
_AMOUNTS = """
<n> <unit> | <n> <unit> * <n> <unit> | <n> <unit> / <n> <unit> | <n> / <n> <unit> | (<n> <unit>)^2
<n> <length> + <n> <length> | <n> <length> -> <length> | <n> <length> / <n> <time> -> km/h
<n> <length> -> ft + in | <n> <time> -> h + min + s | <n> <time> -> years + months + days
<d> ft <d> in | <d> h <d>0 min * <d> | <d>/<d> <length> | <d> 1/4 cups * 1.5 -> fraction
sqrt(<n> <length>^2) | round(<n> <unit> / 7, <d>)
floor(<n> <mass> / <n> <time>) | ceil(<n> <unit>)
round(<n> <length>, 1 cm) | max(<n> <mass>, <n> <mass>) | <n> <mass> + <d>% | <n> <mass> * gravity
<n> <time> < <n> <time> | <n> L / <n> km -> L/100km | round(<n> TB / (<n> Mbit/s), 1)
<n> <degrees> -> <degrees> | <n> <degrees> - <n> <degrees> | <n> °C + <n> K | <n> K - <n> K -> °C
mean(<n> <degrees>, <n> <degrees>) | stdevp([<n>, <n>] <degrees>) -> °C | <n> K * <n> J/K
<n> <turning> -> <turning> | <n> N m * <n> <turning> | <n> <turning> * <n> <time> | <n> rev / <n> s
<n> N m * (<n> rpm -> Hz) -> kW | 2 * pi * <n> Hz -> rpm
<d> / <n> ms -> rpm | <n> mm/rev * <n> rev
<n>° | <n>° + <n>° | <n>° / <d> | <n>° -> deg | round(<n>°, <d>) | floor(<n>°) | <n>° + <d>%
round(<n>°, 0.1°) -> deg | sin(<d>0°) | <n> <length> * <n>° | atan(<n>) -> deg | <n>° mod 360°
<n>% | <n>% + <n>% | <n>% / <d> | <n> + <n>% | <n> * <n>% | <n>% of <n> | <n> / <n> -> % | -<n>%
<n> <mass> - (<d>% + <d>%) | <n> <mass> + <d>% / 2
<n> <mass> + (true ? <d>% : <d>%) | max(<d>%, <n>%)
0xFF + <d> | 0b1100 & 0b<d> | 0x1<d> * 0x1<d> | 0x1<d> / <d> | 1<d> -> hex | <n> / 8 -> fraction
<n> / 7 | <n>^1<d> | <n>^-<d> | sqrt(<n>) | round(<n>, <d>) | <d>0! | (<n> + <d>i) / (<d> - i)
<n> +- <n> | <n> <length> +- <n> <length> | <n> - -<n> | true ? <d>:<d>0 | false ? 1<d>:3<d>
<money> | <money> / <d> | <money> + <money> | <money> - <d>% | <money> / <n> <time> | <money> -> EUR
<money>/month * <n> <time> | <money> / <money> | round(<money> / 7, 2) | ¥<n> / <d> | -<money> * <n>
pmt(<d>% / 12, <d>0, <money>) | fv(<d>%, <d>, -<money>) | npv(<d>%, <list>) | irr([-100, <d>0, 90])
<date> | <date> - <date> | <date> + <d> <time> | <date> - <date> -> <time> | <date> < <date>
<date> - <date> -> weeks + days | weekday(<date>)
<date> - <date> >= <d> years | max(<date>, <date>)
(<date> - <date>) * $<n>/month | floor((<date> - <date>) / 1 year) | <date> + (<date> - <date>)
<list> | <list> <unit> | <list> / <d> | <list> <length> -> <length> | <list> * <money> | <list>[2]
max(<list>, <n>) | min(<n>, <list>) | sum(<list> <mass>) | stdev(<list>) | <list> == <list>
[<n>%, <n>%] | [<n>°, <n>°] | sum([<n>%, <n>%]) | [x^2 for x in <list> if x > <d>] | cumsum(<list>)
percentile(<list>, <d>0%) | sort(<list> <degrees>) | range(0 m, 1 m, <d>0 cm) | (1..<d>0) / 3
"""
_CALCULUS = """
solve(<d>x + <n> == <n>, x) | solve(x^2 == <n>, x, 1) | solve(x^3 - <d>x == 0, x, -5, 5)
solve(x^2 - 1<d>x + <d> == 0, x) | solve(exp(x) == <n>, x) | solve(cos(x) == x / <d>, x, 1)
solve(<n> km/h * t == <n> <length>, t) | solve(<money> * (1 + r)^<d> == $3M, r, 5%) -> %
solve(<date> + n * 1 day == <date>, n) | solve((x - <d>)^2 == 0, x, 0, 20)
solve(sin(x) == 0.5, x, 20°)
integrate(<n> m/s^2 * t, t, 0 s, <d> s) | integrate(1/x, x, 1, <d>)
integrate(abs(x - <d>), x, 0, 9)
derivative(x^<d>, x, <n>) | derivative(sqrt(x), x, <n>) | derivative(<n> kg * v^2, v, <d> m/s)
"""
_WITH_WORDS = """
<n> <w> | <n><w> | <w> <w> | <n> <w> <w> | <w> <w> <w> | <n> * <w> | <n>*<w>**2 | <n>*<w>/<w>**3
<n> <w>/<w> | <n> <w> / <w> | <n> <w>/<w>^2 | <n> km/<w>
<n> kN / <w> | <n> / (<w>/<w>^2) | <d>.<w>
<n> <w> (<n>) | <n>% * <w> | <d>% <w> $<n> | <n> <w> $<n> | <w> <w> <w> <w> <w> <w> | <list> <w>
true ? <d>:<d>0 <w> | false ? <w>:<w> | <w> (<w>) | <w>[<d>] | <w> +- <w> | <n> m <w> km | <w>: <n>
1<d> <w> - 1 | <w> -1<d> | <d> <w> - <d> <w> | <w> <d>:<d>0: <n> | <w> <w>: <w> | <w> = <w> + 1
"""
_AS_FUNCTIONS = (
    "<w>(a, b) = a^2 + <d> b | <w>(<n>, <n>) | <n> <w>(<d>, <d>) | <w>(<list>, <n> )[2]"
    " | <w>(a) = <d> a | <w>(<n> <length>)"
)
_AS_UNITS = (
    "unit <w> | <d> <w> / <n> s | 1 <w> = <d> m | <n> km -> <w> | <n> km to <w> | <d> <w> + 1 ft"
)
_OVER_LINES = (
    "v = 1<d>\n  | <d> | <d>\n  | 1<d> | 64",
    "v =\n  <w>\n  | <d>",
    "v = <w> > <w> ?\n  <d>:<d>0",
    "v = [\n  <n> <w>,\n  <n> <w>,\n]",
    "use\n<w>",
)
_LEDGERS = (
    "<money> | Item: <money> | v = <money> | Some: <d> * v | Tax: v * <d>% | VAT: <d>% | <date>",
    "<n> | Item: <n> | v = <n> | Some: <d> * v | <d>% | <n>° | 0x1<d> | <list> | <n> > <n>",
    "<n> <time> | <date> - <date> | Shift: <d> h <d>0 min | 1/<d> h",
)
# Errors in version 2, which a `total` passes over or waits for.
_AMONG_AMOUNTS = (
    *('use "steel.mexpr"', "@digits 4", "@decimal comma", "Mar 15 2027", "8:30", "25% off 80"),
    *("weekly pay = 600", "if 1 < 2 then 3 else 4", "3 ± 1", "cost of living", "use less water"),
)
_CORRECTED = (
    "2027-03-10 - 2009-03-10 -> years + months + days",
    "solve(T == 350 K, T, 20 °C)",
    "solve(max(8 - x, 0) == 0, x, 0, 50)",
    "solve(sin(2x) == 2 cos(x), x, 0, 6)",
    "a = b = 2 m",
    "solve(a * b == 10 m^2, a)",
    "derivative(a * b, a)",
    "integrate(a * b, a, 0 m, 6 m)",
)
_RATE = "1 EUR = 1.10 USD"


def _templates(table: str) -> list[str]:
    return re.split(r" \| |\n", table.strip())


def _filled(template: str, rng: random.Random, words: list[str] | None = None) -> str:
    def fill(slot: re.Match) -> str:
        choices = words if slot[1] == "w" else _SLOTS[slot[1]].split("|")
        return _filled(rng.choice(choices), rng)

    return re.sub(r"<([a-z]+)>", fill, template)


def _definitions(words: list[str], rng: random.Random, template: str = "<d>") -> list[str]:
    return [f"{word} = {_filled(template, rng)}" for word in words]


def amounts(seed: int) -> list[str]:
    rng = random.Random(seed)
    return [_RATE, *(_filled(template, rng) for template in _templates(_AMOUNTS))]


def one_line_sheets() -> Iterator[tuple[str, list[str]]]:
    """Named sheets of a statement a line. Only the lines that have a value are worth keeping."""
    rng = random.Random(1)
    for seed in range(4):
        yield f"amounts-{seed}", amounts(seed)
    yield "calculus", [_filled(template, rng) for template in _templates(_CALCULUS) * 2]
    with_words, units = _templates(_WITH_WORDS), UNITS.split()
    for name, words, value in (
        ("new-words", NEW_WORDS, "<d>"),
        ("unit-names", units, "<d>"),
        ("unit-names-with-units", units, "<d> <unit>"),
    ):
        lines = [_filled(template, rng, words) for template in with_words * 3]
        yield f"variables-{name}", _definitions(words, rng, value) + lines
    for few in ("m s", "m", "km h", "am pm", "as off", "then else", "weekly pay", "light year"):
        lines = [_filled(template, rng, few.split()) for template in with_words]
        yield f"variables-{few.replace(' ', '-')}", _definitions(few.split(), rng) + lines
    templates = ("1<d> <w>", "<n> * <w>", "<n> km <w>", "<w> (<d>%) <w>")
    lines = [_filled(template, rng, [word]) for word in NEW_WORDS for template in templates]
    yield "every-word", _definitions(NEW_WORDS, rng) + lines
    yield "nothing-defined", [f"{n} {word}" for word in NEW_WORDS for n in (5, "5 *", "2 km ->")]
    lines = ["if = 2", "then = 3", "else = 5", "x = 7", "if x then x else x", "if x > then x"]
    yield "if-then-else", lines
    for name, words, table in (
        ("functions", [*FUNCTIONS.split(), "use", "as", "clock", "Mar"], _AS_FUNCTIONS),
        ("units", KEYWORDS.split(), _AS_UNITS),
    ):
        yield name, [_filled(each, rng, [word]) for word in words for each in _templates(table)]
    lines = []
    for template in with_words:
        pair = rng.sample(NEW_WORDS + units, 2)
        lines += [f"f({', '.join(pair)}) = {_filled(template, rng, pair)}", "f(3, 7)"]
    yield "parameters", lines


def whole_sheets() -> Iterator[tuple[str, list[str]]]:
    """Named sheets in which the lines without a value matter too."""
    rng = random.Random(2)
    statements = [_filled(template, rng, NEW_WORDS) for template in _OVER_LINES * 3]
    yield "over-lines", _definitions(NEW_WORDS, rng) + "\n".join(statements).split("\n")
    lines = [_RATE]
    for ledger in _LEDGERS * 8:
        first, *others = _templates(ledger)
        block = [f"v = {first}", *rng.choices(others, k=2)]
        lines += ["", *(_filled(template, rng) for template in block), "total"]
    yield "totals", lines
    blocks = (("## Block", "40", odd, "60", "total") for odd in _AMONG_AMOUNTS)
    yield "among-amounts", [line for block in blocks for line in block]
    yield "corrected", list(_CORRECTED)
