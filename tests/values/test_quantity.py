import subprocess
import sys

import pytest

import mexpr
from tests.support.sheets import codes


def last(text):
    report = mexpr.evaluate(text)
    assert report["diagnostics"] == []
    return report["statements"][-1]


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("8 h/day * 5 days/week * $50/h", "$2000/week"),
        ("60 W * 5 h/day", "300 Wh/day"),
        ("30 kWh / 1 day", "30 kWh/day"),
        ("6 kWh / 3 h", "2 kW"),
        ("1500 W * 2 h", "3 kWh"),
        ("5 kW * 1000 h", "5000 kWh"),
        ("3000 mAh * 3.7 V", "11.1 Wh"),
        ("3000 mAh / 200 mA", "15 h"),
        ("300 mi / 30 mpg", "10 gal"),
        ("6 L/100km * 750 km", "45 L"),
        ("45 L / (0.06 L/km -> L/100km)", "750 km"),
        ("800 kg/m^3 * 5 L", "4 kg"),
        ("5 mg/kg * 70 kg", "350 mg"),
        ("400 ppm * 2 kg", "0.0008 kg"),
        ("500 N m / 2000 mm^3", "250 N/mm²"),
        ("25 mm/h * 100 m^2", "2.5 m³/h"),
        ("12e-6/°C * 30 K * 10 m", "0.0036 m"),
        ("[1, 2] days", "[1, 2] days"),
        ("10 N / 2 kg", "5 m/s²"),
        ("36 km/h / 5 s", "2 m/s²"),
        ("16 bit * 8 kHz", "128000 bit/s"),
        ("1 / 20 ms", "50 Hz"),
        ("1 / 50 Hz", "20 ms"),
        ("1 / (1 / 1 kΩ + 1 / 4 kΩ)", "800 Ω"),
        ("1000 V * 1 A", "1 kW"),
        ("1e-30 V * 1 A", "1e-30 W"),
        ("sqrt(1 ha)", "100 m"),
        ("sqrt(4 km) -> mm^(1/2)", "2000 mm^(1/2)"),
        ("root(8 m^3, 3)", "2 m"),
        ("hypot(3 m, 400 cm)", "5 m"),
        ("100 min mod 1 h", "40 min"),
        ("clamp(5 m, 0, 300 cm)", "3 m"),
        ("product(2 m, 3 m, 4)", "24 m²"),
        ("atan2(1 m, 100 cm) -> deg", "45°"),
        ("round(1 -> deg, 5°)", "55°"),
        ("round(20.3 °C, 0.5 °C)", "20.5 °C"),
        ("120 rpm + 1 Hz", "180 rpm"),
        ("300 K - 20 °C", "6.85 K"),
        ("9 Δ°F + 20 °C", "77 °F"),
        ("stdev(10 °C, 20 °C, 30 °C)", "10 Δ°C"),
        ("8 fl oz -> cups", "1 cup"),
        ("9 sq ft -> yd^2", "1 yd²"),
        ("-100 min -> h + min", "-1 h 40 min"),
        ("2 h -> 15 min", "8 × 15 min"),
        ("4096 B -> hex", "0x1000 B"),
        ("2.75 in -> fraction", "(11/4) in"),
        ("5%/year -> %", "5%/year"),
        ("5%/year", "0.05/year"),
        ("tax = 8%\n$100 + tax", "$108.00"),
    ],
)
def test_a_result_is_in_the_unit_that_a_person_would_choose(text, shown):
    assert last(text)["text"] == shown


@pytest.mark.parametrize(
    ("text", "shown", "value"),
    [
        ("$0.5", "$0.50", "0.5"),
        ("$1.459", "$1.459", "1.459"),
        ("-$5", "-$5.00", "-5"),
        ("$831.08 + 8%", "$897.57", "897.5664"),
        ("$1 / 3", "$0.333333333333", "0.333333333333"),
        ("$1e15 / 3", "$333333333333333.33", "3.33333333333e14"),
        ("$10 * pi", "$31.42", "31.4159265359"),
        ("¥1000 / 3", "¥333", "333.333333333"),
        ("2.5 KWD", "2.500 KWD", "2.5"),
        ("$10 / 4 kg", "$2.50/kg", "2.5"),
    ],
)
def test_money_is_rounded_only_in_its_display(text, shown, value):
    assert (last(text)["text"], last(text)["value"]) == (shown, value)


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("a = €9\n1 USD = 150 JPY\n1 USD = 0.9 EUR\na -> JPY", "¥1500"),
        ("1 EUR = $1.10\na = €10\n1 USD = €0.50\na -> USD", "$20.00"),
        ("1 EUR = $1.25\n€10 / $5", "2.5"),
        ("1 EUR = $1.25\n$10/kg -> EUR/g", "€0.008/g"),
        ("price() = $5 + €5\n1 EUR = $2\nprice()", "$15.00"),
        ("1 BTC = $60000\n1 EUR = $2\n0.5 BTC -> EUR", "€15000.00"),
        ("unit box, apple\n1 box = 12 apples\n$2/apple * 3 boxes", "$72.00"),
        ("1 day = 8 h\n3 d -> h", "24 h"),
        ("1 dozen = 12\n3 dozen * $2", "$72.00"),
        ("1 lap = 2 pi * 50 m\n2 laps / pi -> m", "200 m"),
    ],
)
def test_the_users_units_and_rates(text, shown):
    assert last(text)["text"] == shown


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("(1 m)^(10^30)", "too-large"),
        ("((1 m)^99)^99", "too-large"),
        ("(1 m)^(1/1001)", "too-large"),
        ("(1 ly)^(1/997) * (1 eV)^(1/991) * (1 pc)^(1/983)", "too-large"),
        ("f(x) = f(x * x)\nf(1 m)", "too-large"),
        ("(2 m)^pi", "dimension-mismatch"),
        ("1 kg -> m^99", "dimension-mismatch"),
        ("0 kg + 1 m", "dimension-mismatch"),
        ("1 m -> ft + s", "dimension-mismatch"),
        ("1 K -> °C + K", "domain-error"),
        ("1 m = 2 m", "invalid-assignment"),
        ("1 blip = -1 kg", "domain-error"),
        ("1 blip = sqrt(2) m", "domain-error"),
        ("1 blip = 1e9999 m", "too-large"),
        ("1 blip = 20 °C", "ambiguous-temperature"),
        ("1 blip = true", "type-error"),
        ("(1 < 2) kg", "type-error"),
    ],
)
def test_absurd_input_gets_an_error(text, code):
    assert codes(text) == [code]


def test_a_sound_sheet_without_units_does_not_load_the_table():
    sheet = "x = 3\n2 x + pi / x\n10% of 100"
    program = f"import sys, mexpr; mexpr.evaluate({sheet!r}); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "mexpr.values.real.numbers" in loaded
    assert "mexpr.values.units.table" not in loaded
