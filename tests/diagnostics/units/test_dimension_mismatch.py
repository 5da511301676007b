import pytest

from mexpr.sheet.diagnostics import all_diagnostics
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import fixed, only_diagnostic, text_in


def marks(text):
    """The message, and each related place as its line, its text and what is said of it."""
    sheet = Sheet(text)
    [found] = all_diagnostics(sheet)
    related = [(span.start.line + 1, text_in(sheet, span), said) for span, said, _ in found.related]
    return found.problem.message, related


def test_both_operands_are_marked_with_their_sources_and_only_once():
    assert marks("force = 3 kN\nspan = 2 m\nx = force + 2 * span\nx * 2") == (
        "`force + 2 * span` is a force plus a length. Look for a wrong unit or a missing factor.",
        [
            (3, "force", "`force` is a force."),
            (3, "2 * span", "`2 * span` is a length."),
            (1, "force", "`force` is a force, from here."),
            (2, "span", "`span` is a length, from here."),
        ],
    )


def test_inside_a_function_it_is_reported_at_the_call():
    message, related = marks("f(x) = x + 1 m\nload = 3 kN\nf(load)")
    assert message.startswith("In `f(load)`: `x + 1 m` is a force plus a length.")
    assert [place[:2] for place in related] == [(1, "x + 1 m"), (1, "x"), (1, "1 m"), (2, "load")]


@pytest.mark.parametrize("text", ["min(1 m, 2 m, 3 s)", "0 < 1 m < 3 s"])
def test_among_many_operands_the_two_that_clash_are_marked(text):
    assert [place[1] for place in marks(text)[1]] == ["1 m", "3 s"]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("2 kN m - 1 MPa", "a torque or an energy minus a pressure"),
        ("$1/kWh > 6 L/km", "an amount in USD per energy with a volume per length"),
        ("unit user\n3 users/day + 1 kg^2", "a number of users per time plus a mass squared"),
        ("$5 + €5", "`1 EUR = … USD`"),
        ("sin(2 s)", "`2 s` is a time, where a plain number is needed"),
    ],
)
def test_dimensions_are_named_in_words(text, words):
    assert words in only_diagnostic(text)["message"]


@pytest.mark.parametrize(
    ("text", "mended"),
    [
        ("$20 + 5", "$20 + $5"),
        ("20 °C + 5", "20 °C + 5 Δ°C"),
        ("width = 5\n2 m + width", "width = 5 m\n2 m + width"),
        ("f(x) = x + 1 m\nf(2)", "f(x) = x + 1 m\nf(2 m)"),
        ("350 F to C", "350 °F to °C"),
        ("100 ft lb -> N m", "100 ft lbf -> N m"),
        ("12 oz -> mL", "12 floz -> mL"),
        ("1 h + 30 m", "1 h + 30 min"),
        ("w = 80 kg\nw -> N", "w = 80 kg\nw * gravity -> N"),
        ("5 min/km -> km/h", "1 / (5 min/km) -> km/h"),
        ("5 acres -> m", "5 acres -> m²"),
        ("term = 9 years\n1.05^term", "term = 9 years\n1.05^(term / year)"),
        ("m = 2 kg\n10 m + 5 cm", "m = 2 kg\n10 meter + 5 cm"),
    ],
)
def test_the_first_fix(text, mended):
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == mended


def test_a_guess_that_does_not_help_is_not_offered():
    assert only_diagnostic("3 lb + 2 A")["fixes"] == []
