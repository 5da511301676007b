import pytest

from mexpr.ide.drawing.braille import braille
from mexpr.ide.drawing.scene import Label, scene_of
from mexpr.sheet.sheet import Sheet
from tests.support.expectations import check_sheet

POINTS = "t =\n  | Q (L/s) | H (cm) |\n  | 0 | 200 |\n  | 2 | 100 |\n  | 9 | 0 |\n"


def plot(text):
    return list(Sheet(text).results())[-1][1].value


def test_formulas_go_through_the_sheet_and_share_their_units_with_a_table():
    text = POINTS + "Q = 1 L/s\nloss = Q * 1 m s/L\nplot(loss, t, Q, 0, 180 L/min)"
    drawn = plot(text)
    curve, points = drawn.series[0].curves[0], drawn.series[1].points
    assert (drawn.x.label, drawn.y.label) == ("Q (L/min)", "m")
    assert (curve[0], curve[-1], points[1]) == ((0, 0), (180, 3), (120, 1))


@pytest.mark.parametrize(
    ("arguments", "are_logarithmic"),
    [
        ("x, x, 1, 1000", (False, False)),
        ("1 / sqrt(1 + x^2), x, 0.01, 1e4", (True, True)),
        ("10^x, x, 0, 3.1", (False, True)),
        ("x^2, x, 0, 100", (False, False)),
        ("(x - pi)^2, x, 0, 9", (False, False)),
        ("table([1, 1e4], [2, 3])", (True, False)),
    ],
)
def test_an_axis_over_three_decades_is_logarithmic(arguments, are_logarithmic):
    drawn = plot(f"plot({arguments})")
    assert (drawn.x.is_log, drawn.y.is_log) == are_logarithmic


@pytest.mark.parametrize(
    ("arguments", "labels"),
    [
        ("sin(a), a, 0°, 90°", {"a (°)", "80", "sin(a)"}),
        ("r / 2, r, 0%, 10%", {"r (%)", "r / 2 (%)", "10"}),
        ("table([2027-01-01, 2027-06-15], [1, 2])", {"2027-02", "2027-06"}),
        ("[1, 2] * x, x, 0, 1", {"item 1", "item 2"}),
        ("1e250 x, x, 1e-20, 2e-20", {"2e-20", "1e230"}),
    ],
)
def test_the_axes_speak_as_the_values_do(arguments, labels):
    drawn = plot(f"plot({arguments})")
    assert labels <= {each.text for each in scene_of(drawn, 600, 300) if isinstance(each, Label)}
    assert "┬" in braille(drawn)


def test_a_slow_formula_gets_fewer_samples():
    [series] = plot("plot(sum(x / n for n in 1..3000), x, 0, 1)").series
    assert 5 < len(series.curves[0]) < 50 and series.curves[0][-1][0] == 1


def test_what_cannot_be_drawn_is_one_message():
    check_sheet("""
        plot(x, x * 1 m, x, 0, 1)               #=> error dimension-mismatch
        plot(x, x, 1 s, 2 m)                    #=> error dimension-mismatch
        plot(sqrt(-1 - x^2), x, 0, 1)           #=> error domain-error
        plot(x > 1, x, 0, 2)                    #=> error type-error
        plot(x, x, 1, 1)                        #=> error domain-error
        plot(x, x, 0, 1e999)                    #=> error domain-error
        plot(x^2, x)                            #=> error wrong-arity
        plot(5)                                 #=> error type-error
        plot((1..13) * x, x, 0, 1)              #=> error limit-exceeded
    """)
