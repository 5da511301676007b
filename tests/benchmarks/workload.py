"""The sheets that the speed benchmark uses."""

import re

# Each loan's principal comes from the loan above, so an edit reaches every line below it.
_LOAN = """\
years{n} = {years}
rate{n} = {rate} / 100 / 12
principal{n} = {price} + round(100 * offset{previous}, 2)
payment{n} = principal{n} * rate{n} / (1 - (1 + rate{n})^-(12 * years{n}))
interest{n} = payment{n} * 12 * years{n} - principal{n}
side{n} = sqrt(payment{n}^2 + interest{n} / {years})
angle{n} = atan(payment{n} / side{n}) + {n} * pi / 180
height{n} = side{n} * sin(angle{n}) + cbrt(interest{n}) * cos(angle{n})
offset{n} = abs(height{n}) / (1 + sqrt(side{n}))
max(offset{n}, offset{previous}) / exp(rate{n})
"""
LINES_PER_LOAN = _LOAN.count("\n")


def sheet_of(line_count):
    loans = (
        _LOAN.format(
            n=n,
            previous=n - 1,
            years=(10, 15, 20, 25, 30)[n % 5],
            rate=f"{2 + n * 37 % 500 / 100:.2f}",
            price=100_000 + n * 7919 % 400_000,
        )
        for n in range(1, line_count // LINES_PER_LOAN + 1)
    )
    return "offset0 = 0\n" + "".join(loans)


RUNAWAYS = (
    "run(n, k) = n < 1 ? k : run(n - 1, 2k) + run(n - 1, 2k + 1)\n"
    + "".join(f"run(60, {k})\n" for k in range(20))
    + "6 * 7\n"
)

# What stands in braces is left out of the sheet without units.
_BEAM = """\
span# = 6.#{ m}
width# = 300{ mm} + 0.0#{ m}
load# = 12{ kN/m} + 2.5{ kPa} * width#
moment# = load# * span#^2 / 8{ -> kN m}
stress# = moment# / 557{ cm^3 -> MPa}
sag# = 5 * load# * span#^4 / (384 * 210{ GPa} * 8356{ cm^4})
spare# = max(span# / 300 - sag#, 1{ mm})
mass# = 42.2{ kg/m} * span#
hours# = 45{ min} + mass# / 90{ kg/h}
cost# = mass# * {$}1.90{/kg} + hours# * {$}85{/h}
"""


def beams(line_count, has_units):
    """With units, every line has one written out."""
    block = re.sub("{(.*?)}", r"\1" if has_units else "", _BEAM)
    return "".join(block.replace("#", str(n)) for n in range(line_count // _BEAM.count("\n")))


# Every kind of line that an everyday sheet has.
_MIXED = """\
## Job {n}
day rate {n} = ${rate}/h
hours{n} = 17:15 - 8:30 - 45 min

Labour: hours{n} * day rate {n}
Materials: 15% off $1,250.00
Travel: {n} km * $0.42/km
cost{n} = total + 19%
due{n} = 2027-03-15 + {days} days

span{n} = 6.{n} m  # between the walls
moment{n} = 12.5 kN/m * span{n}^2 / 8 -> kN m
stress{n} = moment{n} / 557 cm^3
assert(stress{n} < 235 MPa)
rise{n} = span{n} * tan(25°)
readings{n} = [4.1, 3.9, 4.{n}, 4.2] mm
mean(readings{n}) + 2 stdev(readings{n})
growth{n}(years) = (1 + 4.5%)^years
cost{n} * growth{n}(10)
sqrt({n}) / 3 + ln(2)
"""


def mixed(line_count):
    jobs = range(1, line_count // _MIXED.count("\n") + 1)
    return "".join(_MIXED.format(n=n, rate=60 + n % 40, days=14 + n % 30) for n in jobs)


def for_mathjs(text):
    """The same sheet in math.js's spelling: there `min` is a function, and `/h` divides all."""
    text = re.sub(r"\$([\d.]+)", r"\1 USD", text)
    text = text.replace("/ 90 kg/h", "/ (90 kg/h)")
    return text.replace("->", "to").replace(" min ", " minute ")


def chained_functions(count):
    links = (f"f{n}(x) = f{n - 1}(x) + 1\nf{n}(1)\n" for n in range(1, count))
    return "f0(x) = x\n" + "".join(links)


def needing_digits(count):
    """Each variable takes nearly all its work limit for the digits that the last line needs."""
    variables = "".join(f"v{n} = slow({n + 140})\n" for n in range(count))
    every = " + ".join(f"v{n}" for n in range(count))
    slow = "slow(n) = n == 0 ? 0 : slow(n - 1) + erfc(1 / n)\n"
    return f"{slow}{variables}x = {every}\nx + 1e-2000 > x\n"
