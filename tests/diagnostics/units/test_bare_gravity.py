import pytest

from tests.support.sheets import fixed, only_diagnostic, values


@pytest.mark.parametrize(
    ("lines", "meant"),
    [
        ("g = 9.81|m = 10 kg|m * g -> N", "98.1"),
        ("weight = 10 kg * 9.81|weight -> N", "98.1"),
        ("g = 9.8|weight = 10 kg * g|work = weight * 3 m|work -> J", "294"),
    ],
)
def test_gravity_gets_its_unit_where_it_is_written(lines, meant):
    text = lines.replace("|", "\n")
    [fix] = only_diagnostic(text)["fixes"]
    assert values(fixed(text, fix))[-1] == meant
