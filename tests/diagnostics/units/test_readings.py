"""Units that can be read in two ways, or in none."""

import pytest

from tests.support.sheets import codes, fixed, only_diagnostic


@pytest.mark.parametrize(
    ("text", "code", "readings"),
    [
        ("10 gb", "ambiguous-unit", ["10 GB", "10 Gbit"]),
        ("1 kg -> kt", "ambiguous-unit", ["1 kg -> knot", "1 kg -> kilotonne"]),
        ("4 KB", "ambiguous-unit", ["4 kB", "4 KiB"]),
        ("m = 2 kg; 10m", "ambiguous-unit", ["m = 2 kg; 10 meter", "m = 2 kg; 10 * m"]),
        ("m = 5; x = 10 m", "ambiguous-unit", ["m = 5; x = 10 meter", "m = 5; x = 10 * m"]),
        ("1/50 Hz", "ambiguous-division", ["1/(50 Hz)", "(1/50) Hz"]),
        ("5/4 cup", "ambiguous-division", ["(5/4) cup", "5/(4 cup)"]),
        ("2 * 20°C", "ambiguous-temperature", ["2 * 20 Δ°C", "2 * (20°C -> K)"]),
        ("20 °C -> Δ°F", "ambiguous-temperature", ["20 °C -> °F", "20 Δ°C -> Δ°F"][::-1]),
        ("9 rad/s -> Hz", "ambiguous-angle", ["9 rad/s / (2 pi) -> Hz", "9 rad/s / 1 rad -> Hz"]),
        ("2 pi * 60 rpm", "ambiguous-angle", ["2 pi * (60 rpm -> Hz)", "2 pi * (60 rpm / 1 rad)"]),
    ],
)
def test_each_reading_is_offered_and_settles_the_matter(text, code, readings):
    diagnostic = only_diagnostic(text)
    assert diagnostic["code"] == code
    assert [fixed(text, fix) for fix in diagnostic["fixes"]] == readings
    assert code not in codes("\n".join(readings))


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("(20 °C + 30 °C) / 2", "mean(20 °C, 30 °C)"),
        ("gas_constant * 25 °C", "gas_constant * (25 °C -> K)"),
        ("T = 20 °C; T^4", "T = 20 °C; (T -> K)^4"),
        ("dT = 5 °F; dT * 2", "dT = 5 °F; (dT - 0 °F) * 2"),
        ("f(x) = x * 1 ton; f(2)", "f(x) = x * 1 tonne; f(2)"),
        ("5 km -> KM", "5 km -> km"),
        ("5 kilometrs", "5 kilometres"),
        ("3 kwh", "3 kWh"),
        ("60 km/hrr", "60 km/hr"),
        ("1m80", "1m 80 cm"),
        ("5 kms", "5 km"),
        ("2 cars", "unit car\n2 cars"),
        ("5 cents", "1 cent = $0.01\n5 cents"),
        ("7 crates", "unit crate\n7 crates"),
        ("unit request\n7 reqests", "unit request\n7 requests"),
    ],
)
def test_the_first_fix(text, mended):
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == mended


@pytest.mark.parametrize(
    "text",
    [
        "m = 5; 2m + 1",
        "k = 3; 5k",
        "h = 3; 2 h",
        "r = 2 m; 2 pi r",
        "m = 2 kg; v = 3 km/h; 0.5 m v^2",
        "L = 2 m; W = 1 m; 2 L + 2 W",
        "t = 2 s; a = 3 m/s^2; 0.5 t^2 a",
        "f(m) = 10 m; f(2 kg)",
        "KB = 1024; 4 * KB",
        "5/8 in + 2/3 ft",
        "2 pi * 50 Hz -> rad/s",
        "w = 2 pi * 50 Hz; w -> rad/s",
        "600 rpm * 2 N m / pi",
    ],
)
def test_an_ordinary_formula_gets_no_warning(text):
    assert codes(text) == []


def test_a_fix_writes_no_delta_that_a_variable_hides():
    text = "Δ = 3; 20 °C + 5 °C"
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == "Δ = 3; 20 °C + 5 delta_degC"


@pytest.mark.parametrize(
    ("text", "title"),
    [("5 metrs", "Write `5 metres` → 5 m"), ("5 km -> metrs", "Write `5 km -> metres` → 5000 m")],
)
def test_the_fix_for_a_misspelt_unit_shows_the_mended_text(text, title):
    assert only_diagnostic(text)["fixes"][0]["title"] == title
