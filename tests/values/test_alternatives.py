import pytest

from mexpr.sheet.sheet import Sheet
from mexpr.values.style import FULL
from mexpr.values.work import Work


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("1609.344 m", "A length: `1.609344 km` or `1 mi`."),
        ("20 °C", "A temperature: `68 °F` or `293.15 K`."),
        ("9 Δ°F", "A temperature difference: `5 Δ°C` or `5 K`."),
        ("3000 rpm", "An angular speed: `≈ 314.159265359 rad/s` or `50 Hz`."),
        ("100 Mbps", "A data rate: `12.5 MB/s`."),
        ("1 EUR = $1.10\n$55/h", "In other units: `€50/h` or `$1_320/day`."),
        ("2 kW/(m K)", "A thermal conductivity: `2_000 W/(m·K)`."),
        ("2027-01-01", "A Friday."),
    ],
)
def test_a_value_names_its_dimension_and_other_units(text, note):
    *_, (_, result) = Sheet(text).results()
    work = Work()
    work.restart(result.precision)
    work.units = result.units
    assert result.value.remarks(work, FULL) == [note]
