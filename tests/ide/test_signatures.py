import pytest

from mexpr.ide.signatures import signature_at
from tests.support.sheets import at_cursor


def shown(text):
    found = signature_at(*at_cursor(text))
    if found is None or found.active >= len(found.parameters):
        return found and found.label
    start, end = found.parameters[found.active]
    return f"{found.label[:start]}<{found.label[start:end]}>{found.label[end:]}"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("clamp(¦", "clamp(<x>, low, high)"),
        ("clamp(1, ¦", "clamp(x, <low>, high)"),
        ("clamp(1, (2 + ¦3), 4)", "clamp(x, <low>, high)"),
        ("clamp(max(1, 2), 3,¦)", "clamp(x, low, <high>)"),
        ("clamp(1, sqrt(¦", "sqrt(<x>)"),
        ("clamp(\n  1,\n  ¦", "clamp(x, <low>, high)"),
        ("max(1, 2, 3, ¦", "max(x, <…>)"),
        ("sqrt(1, ¦", "sqrt(x)"),
        ("mod(7, ¦", "mod(a, <b>)"),
        ("f(a, b) = a\nf(1, ¦", "f(a, <b>)"),
        ("7 mod (¦", None),
        ("sqrt(4)¦", None),
        ("nope(¦", None),
        ("f(a¦, b) = f(1, 2)", None),
        ("sqrt(  # ¦", None),
    ],
)
def test_signature_and_active_parameter(text, expected):
    assert shown(text) == expected
