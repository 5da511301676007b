"""What generated sheets are made of. A feature joins every law by adding its rows here.

A sort is a kind of value with its meaning, such as a length or a turning speed. In a formula,
`<length>` stands for an input, a variable or another formula of that sort.
"""

from typing import NamedTuple


class Sort(NamedTuple):
    # Separated by `|`. The spellings of one value in several units are joined by `=`.
    inputs: str
    # Separated by `|` or a line break.
    formulas: str
    # In which two results are compared, if they may come in different units.
    unit: str = ""


SORTS = {
    "number": Sort(
        "2 | 3 | 7 | 0.5 | 1.25 | 800 | 12345.678 | 0x1F",
        """<number> + <number> | <number> * <number> | <number> / <number> | sqrt(abs(<number>))
        round(<number>, 2) | <number> * <percentage> | <number> - <percentage> | abs(<complex>)
        <length> / <length> | <money> / <money> | sin(<angle>) | cos(<angle>) | <numbers>[2]
        <temperature> > <temperature> ? <number> : <number> | max(<numbers>, <number>)
        <condition> ? <number> : <number> | sum(<numbers>) | weekday(<date>)
        if <condition> then <number> else <number> | <number> -> 3 digits | <number> -> sci
        <number> -> 2 decimals | <area> / <area> | (<stress>) / (N/mm^2)""",
    ),
    "percentage": Sort(
        "5% | 19% | 2.5%",
        """<percentage> + <percentage> | <percentage> / 12 | -<percentage> | <length> / 9 km -> %
        <number> / 8 as %
        max(<percentage>, <percentage>) | <condition> ? <percentage> : <percentage>""",
    ),
    "complex": Sort("3 + 4i | 2i", "<complex> * <complex> | <complex> + <number>"),
    "condition": Sort(
        "true | false",
        """<length> < <length> | <temperature> >= <temperature> | <angle> > <angle>
        <turning> > <turning> | <date> < <date> | <span> >= 18 years | not <condition>
        any(<column> > <length>) | <condition> and <condition> | <money> == <money>""",
    ),
    "length": Sort(
        "2 m = 200 cm | 250 mm = 0.25 m = (250*mm) | 3 ft = 36 inch | 1.5 km = 1500 m",
        """<length> + <length> | <length> * <number> | <speed> * <time> | <length> + <percentage>
        <length> * <angle> | max(<length>, <length>) | round(<length>, 1 cm) | mean(<lengths>)
        hypot(<length>, <length>) | <length> -> mm | <lengths>[1]
        2 mm/rev * <turning> * <time> | parts["nut"].size | sum(<column>) | max(<column>)
        sum(parts[parts.size > <length>].size, 1 m) | fit(<number>, 1..3, <column>)
        interp(<temperature>, [0, 300, 2000] K, <column>) | <length> -> 3 digits
        if <condition> then <length> else <length> | <length> -> 2 decimals | <length> -> sci
        <area> / <length> | <length> as cm | <time> / <pace> | <length> x 6""",
        "m",
    ),
    "area": Sort(
        "4 m2 = 40000 cm2 = 4 m^2 | 1.5 inch² = (1.5*inch**2) = 967.74 mm2",
        "<length> * <length> | <area> + <area> | <area> -> cm2",
        "m^2",
    ),
    "stress": Sort(
        "2.5 kN/m2 = 2.5 kPa = (2500*kg/m/s**2) | 25 MPa = 25 N/mm2",
        "12 kN / <area> | 12 kN/m / <length> | <stress> to (N/mm^2)",
        "Pa",
    ),
    "economy": Sort("20 km/L = (5 L/100 km -> km/L) | 40 mpg", "<economy> -> L/100km", "km/L"),
    "mass": Sort("80 g = 0.08 kg | 2 kg = 2000 g", "<mass> + <mass> | <mass> - <percentage>", "kg"),
    "time": Sort(
        """2 h = 120 min = 2:00 | 90 s = 1.5 min = 1m 30s | 3 days = 72 h | 60 ms = 0.06 s
        8:30 = 8.5 h = 8:30am = 8h30 | 5:30 min = 330 s = 0:05:30 | 5:15 pm = 17:15 = 17.25 h
        9am to 1pm = 9:00 to 13:00 = 4 h | 22:00 to 6:30 = 10pm to 6:30am = 510 min""",
        """<time> + <time> | <length> / <speed> | 1 rev / <turning> | 1 / <revolving>
        <time> * <number> | 17:15 - <time> | <time> -> clock | <condition> ? <time> : <time>
        8:30 to 17:15 - <time> | <pace> * <length>""",
        "s",
    ),
    "pace": Sort("5:30 min/km = 330 s/km", "<time> / <length> | <pace> -> min/mi", "s/m"),
    "speed": Sort(
        "36 km/h = 10 m/s | 3 m/min = 0.05 m/s",
        "<length> / <time> | <speed> + <speed> | pi * <length> * <turning> | <speed> to (km/h)",
        "m/s",
    ),
    "torque": Sort(
        "200 N m = 0.2 kN m", "<mass> * gravity * <length> | <power> / <turning>", "N m"
    ),
    "power": Sort(
        "5 W = 0.005 kW | 3 kW = 3000 W",
        "200 N m * <turning> | <power> * <percentage> | 12 V * 2 A | <difference> / (4 K/W)",
        "W",
    ),
    "angle": Sort(
        "30° = (pi / 6) rad = 30 deg | 45° = 0.125 rev | 22.5° = (pi / 8) rad",
        """<angle> + <angle> | <angle> / 4 | atan(<number>) | round(<angle>, 1) | floor(<angle>)
        <angle> + <percentage> | <angle> -> deg | <turning> * <time> | max(<angle>, <angle>)
        round(<angle>, 0.1°)""",
        "rad",
    ),
    "turning": Sort(
        "1500 rpm = 25 Hz = 25 rev/s = (50 pi) rad/s | 120 rpm = 2 Hz = 720 deg/s",
        """<turning> + <turning> | <turning> * <number> | <turning> -> Hz | <turning> -> rad/s
        <angle> / <time> | 20 rev / <time> | <speed> / <length> | <turning> -> rpm""",
        "rpm",
    ),
    # One over radians per second is a time constant, so those are no other unit for this sort.
    "revolving": Sort("1500 rpm = 25 Hz = 25 rev/s = 9000 deg/s", "<revolving> * <number>", "rpm"),
    "temperature": Sort(
        "20 °C = 293.15 K = 68 °F | 350 K = 76.85 °C | 600 K = 326.85 °C",
        """<temperature> + <difference> | <temperature> - <difference> | <temperature> -> K
        mean(<temperature>, <temperature>) | max(<temperatures>) | <temperature> -> °F""",
        "°C",
    ),
    "difference": Sort(
        "5 K = 5 Δ°C = 9 Δ°F | 40 Δ°C = 40 K",
        """<temperature> - <temperature> | <power> * 4 K/W | stdevp(<temperatures>)
        <difference> * <number> | <difference> + <difference> | <difference> -> K""",
        "Δ°C",
    ),
    "money": Sort(
        "$90 | $1,250.50 | €100",
        """<money> + <money> | <money> * <number> | <money> - <percentage> | $400/day * <time>
        <percentage> of <money> | <money> -> USD | pmt(0.4%, 12, <money>)
        $1500/month * 2 months | 25% off <money> | <percentage> off <money>
        <percentage> von <money> | 3 @ $4 + <money>""",
        "USD",
    ),
    "date": Sort(
        "2027-03-10 = Mar 10 2027 = 10 March 2027 = March 10, 2027 | 2009-03-10 | 2024-02-29",
        "<date> + 3 days | <date> - 2 months | max(<date>, <date>)",
    ),
    "span": Sort("2027-03-10 - 2009-03-10", "<date> - <date> | <span> -> weeks", "days"),
    "measurement": Sort(
        "2 m ± 1 cm = 200 cm ± 0.01 m | 250 mm ± 1% = 0.25 m ± 1%",
        """<measurement> + <measurement> | <measurement> + <length> | <measurement> * <number>
        hypot(<measurement>, <length>) | <measurement> -> mm | <measurement> - <percentage>""",
        "m",
    ),
    "spread": Sort(
        "uncertainty(2 m ± 1 cm) = uncertainty(200 cm ± 0.01 m)",
        "uncertainty(<measurement>) | worst(<measurement>)[2] - nominal(<measurement>)",
        "m",
    ),
    "numbers": Sort(
        "[4, 8, 15] | 1..3",
        "[<number>, <number>, <number>] | <numbers> * <number> | [k^2 for k in <numbers>]",
    ),
    "lengths": Sort(
        "[0.2, 0.4] m = [20, 40] cm", "[<length>, <length>] | <lengths> + <length>", "m"
    ),
    "column": Sort(
        "parts.size",
        """<column> + <length> | <column> * <number> | <column> > <length> ? <column> : <length>
        parts[1..3].size | table(parts, <number>).size | sweep(k, <column>, k + <length>).k""",
        "m",
    ),
    "temperatures": Sort(
        "[290, 310] K = [16.85, 36.85] °C", "[<temperature>, <temperature>]", "°C"
    ),
}

# The sorts that may be items of a list.
ITEM_SORTS = tuple(
    each
    for each in SORTS
    if each not in ("condition", "date", "numbers", "lengths", "column", "temperatures")
)

# Kinds of value that no operator compares, so that only the law on every pair meets them.
OTHER_KINDS = {"table": "parts", "row": "parts[1]", "plot": "plot(parts)"}

# The lines that a sheet starts with, each with a pattern for the sheets that need it.
PREAMBLE = {
    "1 EUR = 1.10 USD": "[$€]",
    "parts =\n  | part | size (m) |\n  | nut | 0.3 |\n  | rod | 250 cm |\n  | bar | 7 |": "parts",
}
# Lines that tie a sheet together, or change what the lines below them mean.
TIES = ("1 EUR = 1.20 USD", "## Heading", "# A note", "")

# An equation in `x` with the bounds of a search for it. `<d>` is a digit from 1 to 9.
EQUATIONS = (
    ("(x - <d>) * (x - <d>) * (x + <d>)", "0", "-10", "10"),
    ("(x - <d>)^2 * (x - <d>.5)", "0", "0", "10"),
    ("x^3 - <d> x", "<d>", "-10", "10"),
    ("max(<d> - x, 0)", "0", "0", "50"),
    ("min(x * <d>0%, <d>)", "1", "0", "100"),
    ("abs(x - <d>)", "<d>", "-20", "20"),
    ("max(x - <d>.<d>, 0) + min(x + <d>/7, 0)", "0", "-20", "20"),
    ("max(<d>.5 - x^2, 0)", "0", "0", "10"),
    ("(x^3 - 3x^2 + 3x - 1) * (x - <d>.5)", "0", "0", "10"),
    ("solve(y^3 + y == x, y)", "1.<d> + x / 100", "0", "20"),
    ("x", "<d>0 °F", "200 K", "400 K"),
    ("sin(2x)", "2 cos(x)", "0", "6"),
    ("cos(<d> x)", "0.<d>", "0", "6"),
    ("exp(x / <d>)", "<d> + x", "-10", "40"),
    ("x", "3<d>0 K", "0 °C", "400 °C"),
    ("40 °C + x * <d> K/W", "37<d> K", "0 W", "100 W"),
    ("x * <d> km/h", "<d>00 m", "0 min", "100 min"),
    ("$1000 * (1 + x)^<d>", "$1<d>00", "0%", "100%"),
)
