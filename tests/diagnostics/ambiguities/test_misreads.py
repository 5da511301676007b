from pathlib import Path

import pytest

import mexpr
from tests.support.sheets import codes, fixed, only_diagnostic, values

GIVEN = "x = 3; n = 7; cost = 80; vat = 19%; theta = 45; lat = 51.5; turn = 60°\n"
RANGE = "reach(v, a) = v^2 * sin(2a) / 9.81\n"


@pytest.mark.parametrize(
    ("text", "code", "meant"),
    [
        ("6.674 e-11 * x", "ambiguous-number", "6.674e-11 * x"),
        ("2bn / 8m", "ambiguous-unit", "2bn / 8M"),
        ("Population: 8.3m", "ambiguous-unit", "Population: 8.3M"),
        ("sin(30 deg * pi/180)", "ambiguous-angle", "sin(30 deg)"),
        ("sin(pi * turn / 180)", "ambiguous-angle", "sin(turn)"),
        ("sin(2 * pi/180 * turn)", "ambiguous-angle", "sin(2 * turn)"),
        ("1.5e +3", "ambiguous-number", "1.5e3"),
        ("9.1 e - 31", "ambiguous-number", "9.1e-31"),
        ("1.6*10-19", "ambiguous-number", "1.6e-19"),
        ("2 · 10−3", "ambiguous-number", "2e-3"),
        ("6.022 × 1023", "ambiguous-number", "6.022e23"),
        ("2 * 0.(142857)", "ambiguous-number", "2 * (1/7)"),
        ("refund = (1,250.50)", "ambiguous-number", "refund = -1,250.50"),
        ("25/12/2027", "ambiguous-date", "2027-12-25"),
        ("2027/3/1", "ambiguous-date", "2027-03-01"),
        ("03/04/27", "ambiguous-date", "2027-03-04"),
        ("31-12-2027", "ambiguous-date", "2027-12-31"),
        ("1/2/2028 - 25/12/2027", "ambiguous-date", "2028-02-01 - 2027-12-25"),
        ("round(12,5)", "ambiguous-comma", "round(12.5)"),
        ("max(1,5, 2)", "ambiguous-comma", "max(1.5, 2)"),
        ("min(3,05)", "ambiguous-comma", "min(3.05)"),
        ("sum(1,20,000)", "ambiguous-comma", "sum(1_20_000)"),
        ("=PMT(5%/12,360,250,000)", "ambiguous-comma", "=PMT(5%/12,360,250_000)"),
        ("cost - vat", "percent-addition", "cost * (1 - vat)"),
        ("x + 7.5%cost", "ambiguous-percent", "x + 7.5% of cost"),
        ("tan(-45)", "ambiguous-angle", "tan(-45°)"),
        ("sin(30)^2 + cos(30)^2", "ambiguous-angle", "sin(30°)^2 + cos(30°)^2"),
        ("sin(2 theta)", "ambiguous-angle", "sin(2 theta°)"),
        ("cos(lat)", "ambiguous-angle", "cos(lat°)"),
        (RANGE + "reach(20, 45)", "ambiguous-angle", RANGE + "reach(20, 45°)"),
        ("sin(x + 1) deg", "ambiguous-angle", "sin((x + 1)°)"),
        ("atan(1)°", "ambiguous-angle", "degrees(atan(1))"),
        ("sin(radians(turn))", "ambiguous-angle", "sin(turn)"),
        ("sin(turn * pi / 180)", "ambiguous-angle", "sin(turn)"),
        ("sin(degrees(1))", "ambiguous-angle", "sin(1)"),
        ("ATAN2(1, 2)", "ambiguous-angle", "atan2(2, 1)"),
        ("5e^-0.2x", "ambiguous-power", "5e^(-0.2x)"),
        ("2^3n", "ambiguous-power", "2^(3n)"),
        ("27^1/3", "ambiguous-power", "27^(1/3)"),
        ("n ^ 0b11", "ambiguous-power", "n xor 0b11"),
        ("n & 6 ^ x", "ambiguous-power", "n & 6 xor x"),
        ("2 * [4, 8] [2]", "ambiguous-number", "2 * [4, 8][2]"),
        ("=EXP(-x^2)", "ambiguous-power", "=EXP((-x)^2)"),
    ],
)
def test_the_first_fix_is_what_was_meant_and_the_last_keeps_the_value(text, code, meant):
    text = GIVEN + text
    diagnostic = only_diagnostic(text)
    assert (diagnostic["code"], diagnostic["severity"]) == (code, "warning")
    readings = [fixed(text, fix) for fix in diagnostic["fixes"]]
    assert readings[0] == GIVEN + meant
    assert [codes(reading) for reading in readings] == [[]] * len(readings)
    assert values(readings[-1])[-1] == values(text)[-1]


@pytest.mark.parametrize(
    "text",
    [
        *("2e - 4", "2e + x", "3 e^-2", "2 * 10 - 3", "2*10-3", "1.5 * 1024", "12.5*10-3"),
        *("People per row: 12m / 0.5m", "sales_floor = 30m", "Room: 3m * 4m", "Revenue: $5m"),
        *("sin(pi * theta / 180)", "sin(pi/180 * theta)", "turn * 180 / pi", "pi * turn / 1800"),
        *("turn * pi / 180°", "pi * turn / 180°", "1 / pi * turn / 180"),
        *("2.5 * 100", "1.25 * 105", "0.5(4)(3)", "0.5(4)^2", "(x)", "(2 + 3)", "-(250)"),
        *("100/4/5", "12/3/2", "x*1/12/2000", "1 / 12 / 2000", "30-11-5", "360/12/30"),
        *("max(3,7)", "sum(1,2,3)", "gcd(12,18)", "round(2.5,1)", "round(x,2)", "round(25,0)"),
        *("1 + vat + 5%", "1 - vat", "cost * (1 + vat)", "vat + 100% + 5%", "cost + cost * vat"),
        *("=RATE(10,-200,100,200)", "=PV(8%/12,240,500,100)"),
        *("n%2", "17%n", "340%cost", "15 % cost", "15% of cost"),
        *("sin(x)", "sin(44)", "cos(100)", "sin(theta°)", "sin(theta * pi / 180)", "sin(turn)"),
        *("sin(radians(theta))", "asin(0.5) / deg", "degrees(asin(0.5))", "sin(30 deg)"),
        *("atan2(3, 1)", "x^2n", "e^2 x", "e^(2x)", "x^2/2", "10^-1/2", "0x10^2", "n & 2^8 - 1"),
        *("-x^2", "2^3^2", "=-x^3", "=1-x^2", "=(-3)^2"),
        *("range(1, 10)", "sum(range(1, n))", "range(0, 100)", "mask = ~10", "Mask: ~15"),
        *("2 kg (9.81 m/s^2)", "Work: 10 N (3 m)", "Area: 3 m (4 m)", "Pay: $20/h (8 h)"),
        *("€1.250/L", "1.750 EUR/L * 40 L", "€1.650 per litre", "1 GBP = 1.170 EUR"),
        *("Profit: 500-800", "Balance: $1200-$1500", "Net change: 3.2-4.7"),
        *("wavelength = 2 pm", "planck * speed_of_light / 5 pm -> keV", "2 ms^-1 -> Hz"),
        *("2 ms^-1 * 3 ms", "1.5M * 150 L/day", "8M * 150 L", "1 calorie -> J"),
        *("1000 calories -> kcal", "2 pi * 50 Hz * 1 ms -> rad", "360° * 50 Hz * 1 ms -> rad"),
        *("pi * (5 cm)^2 * 10 cm * 1500 rpm / 1 rev", "pi * 50 mm * 600 rpm / (2 pi)"),
        "pi / 16 * (2 cm)^3 * 40 MPa * 1500 rpm -> kW",
        *("x [2]", "[4, 8] [1 + 5%]", "5 N m/deg * 2 rad -> N m", "2 mm/rev * 3 rad/s"),
        *("2027-01-01 + 1 year + 500 days", "2027-01-01 + (4 years -> days)"),
    ],
)
def test_an_ordinary_formula_gets_no_warning(text):
    assert codes(GIVEN + text) == []


@pytest.mark.parametrize(
    "text",
    [
        *("sum(k for k in range(1, 10))", "range(1, n + 1)", "range(1, 101)", "Rent: ~500"),
        *("5 kg (11 lb)", "Apples: 2 kg ($6)", "Apples: $6 ($3/kg)", "Rent: 1200 (2027)"),
        *("€1.200/month", "€3.500/m²", "1 BTC = 60.000 EUR", "Lunch: $10-$15", "start = 5 pm"),
        *("9.8 ms^-2 * 2 s", "0.5M * 20 mL", "1.5M * 2 L", "500 calories -> kJ"),
        *("50 Hz * 1 s -> rev", "pi * (5 cm)^2 * 10 cm * 1500 rpm"),
        *("term = 16 days + 16 months\n2027-01-01 + term", "(1 day + 4 years) + 2027-01-01"),
    ],
)
def test_its_doubtful_neighbour_gets_one(text):
    assert only_diagnostic(GIVEN + text)["severity"] == "warning"


def test_the_formulas_of_the_benchmark_get_none_of_these_warnings():
    text = (Path(__file__).parents[2] / "benchmarks/formulas/realistic.mexpr").read_text("utf-8")
    reports = [mexpr.evaluate(paragraph) for paragraph in text.split("\n\n")]
    found = {each["code"] for report in reports for each in report["diagnostics"]}
    assert len(reports) > 150
    assert found <= {"ambiguous-division", "ambiguous-log"}
