"""In both styles every digit shown is right, `≈` marks a dropped one, and the text pastes back."""

import os
import random
import re
from fractions import Fraction

import mpmath
import pytest

import mexpr
from mexpr.sheet.sheet import Sheet
from mexpr.values.kinds import restyled
from mexpr.values.reading_back import is_right
from mexpr.values.style import FULL, READABLE

COUNT = 60 * int(os.environ.get("MEXPR_TEST_SCALE", "1"))
STYLES = {
    "readable": READABLE,
    "full": FULL,
    "readable to 3": READABLE.with_digits(3),
    "full with @digits 4": FULL.with_chosen_digits(4),
}
# How a number is written into a formula, and what each unit of the result is worth.
WRITINGS = {
    "{} * 1": {"": 1},
    "({})%": {"%": 1},
    "{} * $1": {"$": 1},
    "{} * €1/month": {"€/month": 1},
    "{} -> 2 decimals": {"": 1},
    "{} -> 4 digits": {"": 1},
    "{} -> eng": {"": 1},
    "{} * 1 kB": {"B": Fraction(1, 1000), "kB": 1}
    | {f"{prefix}B": 1000**power for power, prefix in enumerate("MGTPEZ", 1)},
}


def near_an_edge(rng):
    """A formula, and its value if that is rational, or else mpmath's."""
    figures = rng.choice(("9" * rng.randint(1, 14), str(rng.randrange(1, 10**6)), "1"))
    literal = f"{rng.choice(('', '-'))}{figures}{rng.choice(('', '5', '49', '51'))}"
    literal += f"e{rng.randint(-14, 8)}"
    exact = Fraction(literal)
    return rng.choice(
        (
            (f"({literal})", exact),
            (f"({literal} / 7)", exact / 7),
            (f"({literal} * sqrt(2))", mpmath.mpf(literal) * mpmath.sqrt(2)),
            (f"({literal} * exp(1e-20))", mpmath.mpf(literal) * mpmath.exp("1e-20")),
        )
    )


def shown_of(text):
    [(_, result)] = Sheet(text).results()
    return result.shown


def parts_of(text):
    """The number, the worth of its last digit, and the rest."""
    text = re.sub("[_,\u202f]", "", text)
    number = re.search(r"\d+(?:\.(\d+))?(?:e(-?\d+))?", text)
    last_place = Fraction(10) ** (int(number[2] or 0) - len(number[1] or ""))
    sign, rest = -1 if text[0] == "-" else 1, text.replace(number[0], "", 1).lstrip("-")
    return sign * Fraction(number[0]), last_place, rest.strip()


@pytest.mark.parametrize("writing", WRITINGS)
def test_every_digit_is_right_and_a_dropped_one_is_marked(writing):
    rng = random.Random(writing)
    with mpmath.workdps(80):
        for formula, true in (near_an_edge(rng) for _ in range(COUNT)):
            proven = shown_of(writing.format(formula))
            for name, style in STYLES.items():
                shown = restyled(proven, style)
                number, last_place, unit = parts_of(shown.text)
                # The full style shows a percentage as a decimal.
                worth = WRITINGS[writing].get(unit) or {"({})%": 100}[writing]
                about = (formula, name, shown.with_sign)
                is_rational = isinstance(true, Fraction)
                error = abs(number * worth - (true if is_rational else Fraction(str(true))))
                assert error <= last_place * worth / 2, about
                assert error == 0 or not shown.is_text_exact, about
                if style.is_readable and is_rational:
                    assert shown.is_text_exact == (error == 0), about
                assert is_right(shown.text, shown.is_text_exact, proven), about


@pytest.mark.parametrize(
    "formula",
    [
        *("1e6 / 7", "-12345.678 m", "$1e6 / 7", "€1e4 / 7", "1e4 CHF / 7", "1e4 KRW * 3"),
        *("[$1e4, $2]", "[€1e4, €2]", "[1e4, 2] CHF", "[12345.6, 1e5] kg", "0xDEAD_BEEF", "400°"),
        *("(1e5 + 2e5i) / 3", "5.4%/year", "2 1/4 cups * 1.5 -> fraction", "€1e4 -> 0 decimals"),
        *("1e5 in / 7 -> ft + in", "47000 Ω -> eng", "2 kB * 500/s * 1 day"),
    ],
)
def test_a_readable_result_pastes_back(formula):
    text = restyled(shown_of(formula), READABLE).text
    report = mexpr.evaluate(text)
    assert not report["diagnostics"]
    suffix = formula[formula.index(" ->") :] if " ->" in formula else ""
    assert restyled(shown_of(text + suffix), READABLE).text == text


@pytest.mark.parametrize(
    ("formula", "written", "is_current"),
    [
        ("2/3", "≈ 0.67", True),
        ("2/3", "≈ 0.66", False),
        ("2/3", "= 0.666667", False),
        ("2/3", "≈ 0.66666666666666666667", True),
        ("3.14 * 1", "= 3", False),
        ("5.4% / 12", "= 0.0045", True),
        ("5.4% / 12", "= 0.45%", True),
        ("5.4% / 12", "= 0.45", False),
        ("1 TB / (100 Mbit/s)", "= 80_000 s", True),
        ("1 TB / (100 Mbit/s)", "≈ 22.2 h", True),
        ("1 TB / (100 Mbit/s)", "≈ 22.2 min", False),
        ("$1e4 / 3", "≈ $3_333.33", True),
        ("$1e4 / 3", "≈ $3,333", True),
        ("$1e4 / 3", "≈ $3,333.34", False),
        ("-2/3", "≈ 0.67", False),
        ("(1..50) / 3", "≈ [0.33, 0.67, …] (50 items)", True),
        ("(1..51) / 3", "≈ [0.33, 0.67, …] (50 items)", False),
    ],
)
def test_a_written_result_is_right_to_the_digits_that_it_shows(formula, written, is_current):
    assert is_right(written[2:], written[0] == "=", shown_of(formula)) == is_current
