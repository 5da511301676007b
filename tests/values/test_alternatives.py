import pytest

from mexpr.sheet.sheet import Sheet
from mexpr.values.work import Work


@pytest.mark.parametrize(
    ("text", "note"),
    [
        ("1609.344 m", "A length: `1.609344 km` or `1 mi`."),
        ("20 °C", "A temperature: `68 °F` or `293.15 K`."),
        ("9 Δ°F", "A temperature difference: `5 Δ°C` or `5 K`."),
        ("3000 rpm", "An angular speed: `≈ 314.159265359 rad/s` or `50 Hz`."),
        ("100 Mbps", "A data rate: `12.5 MB/s`."),
        ("$100 / 3", "An amount in USD: `≈ $33.3333333333`."),
        ("1 EUR = $1.10\n$55/h", "An amount in USD per time: `€50/h` or `$1_320/day`."),
        ("2 kW/(m K)", "A thermal conductivity: `2_000 W/(m·K)`."),
        ("5 kg^2", "A mass squared."),
        (
            "1 J^60",
            "A length to the power 120 times mass to the power 60 per time to the power 120.",
        ),
        ("2027-01-01", "A Friday."),
    ],
)
def test_a_value_names_its_dimension_and_other_units(text, note):
    *_, (_, result) = Sheet(text).results()
    work = Work()
    work.restart(result.precision)
    work.units = result.units
    assert result.value.notes(work, 12, True) == [note]
