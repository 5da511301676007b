from xml.etree import ElementTree

import pytest

from mexpr.ide.drawing.braille import braille
from mexpr.ide.drawing.svg import svg
from mexpr.ide.hover import function_plots as plots
from mexpr.ide.hover.hover import hover
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import at_cursor


def plot(text):
    sheet = Sheet(text)
    return plots.plot_of(sheet, next(sheet.results())[1])


@pytest.mark.parametrize(
    ("calls", "x_range"),
    [
        ("", (-10, 10)),
        ("f(0)", (-10, 10)),
        ("f(50)", (0, 100)),
        ("f(100) + f(200)", (80, 220)),
        ("g(y) = f(y / 2)\ng(-4)", (-4, 0)),
    ],
)
def test_the_range_comes_from_the_calls(calls, x_range):
    scale = plot(f"f(x) = x^2\n{calls}").x
    assert (scale.low, scale.high) == x_range


@pytest.mark.parametrize(
    ("body", "curves"),
    [
        ("sin(x)", 1),
        ("5", 1),
        ("sqrt(x)", 1),
        ("max(x, 0.05)", 1),
        ("1 / (x^2 - 2x + 1.5)", 1),
        ("1 / x", 2),
        ("1 / (x - 0.05)^2", 2),
        ("sqrt(x^2 - 1)", 2),
        ("x < 0.03 ? 0 : 1", 2),
        ("tan(x)", 7),
        ("x!", 11),
    ],
)
def test_poles_gaps_and_jumps_are_not_joined(body, curves):
    assert len(plot(f"f(x) = {body}").series[0].curves) == curves


def test_curves_run_right_up_to_a_pole_or_an_edge():
    falling, rising = plot("f(x) = 0.01 / (x - 0.033)").series[0].curves
    assert falling[-1][1] < -50 < 50 < rising[0][1]
    assert plot("f(x) = sqrt(x - 0.033)").series[0].curves[0][0][1] < 0.02


@pytest.mark.parametrize("body", ["sqrt(-1 - x^2)", "x > 1", "f(x + 1)", "nope * x", "9^9^9"])
def test_nothing_to_draw_gives_no_plot(body):
    assert plot(f"f(x) = {body}") is None


def test_the_work_is_bounded(monkeypatch):
    allowances, work = [], plots.Work
    monkeypatch.setattr(
        plots, "Work", lambda **limit: allowances.append(work(**limit)) or allowances[-1]
    )
    plot("f(x) = x > 5 ? x : f(x - 1) + f(x - 1.001)")
    assert 0 < sum(each.steps for each in allowances) < 500_000


@pytest.mark.parametrize("argument", ["1e-250", "1e-30", "1e290", "-1e15", "1e5000"])
@pytest.mark.parametrize("body", ["x", "1/x", "x^2", "1e300 + x", "sin(pi)"])
def test_any_scale_can_be_drawn(body, argument):
    if drawn := plot(f"f(x) = {body}\nf({argument})"):
        assert drawn.y.low < drawn.y.high
        assert "nan" not in svg(drawn) + braille(drawn)


def test_the_image_is_labelled_svg_with_a_line_for_each_curve():
    image = ElementTree.fromstring(svg(plot("g(t) = 1 / t")))
    assert len(image.findall(".//{*}polyline[@stroke-width='2']")) == 2
    assert {"g(t)", "t", "-10", "10"} <= {each.text for each in image.findall(".//{*}text")}


def test_the_braille_is_labelled_and_rises_with_the_function():
    title, *rows, _, numbers, axis = braille(plot("g(t) = t")).split("\n")
    assert (title, numbers.split(), axis.strip()) == ("g(t)", ["-10", "-5", "0", "5", "10"], "t")
    assert (rows[0].split()[0], rows[-1].split()[0]) == ("10", "-10")
    lengths = [len(row.rstrip("\u2800")) for row in rows]
    assert lengths == sorted(set(lengths), reverse=True)


def test_only_the_name_in_a_one_argument_definition_shows_it():
    assert hover(*at_cursor("¦f(x) = x")).card.drawing
    assert hover(*at_cursor("¦f(x) = x"), can_show_svg=True).card.svg
    assert not hover(*at_cursor("¦f(x, y) = x")).card.drawing
    assert not hover(*at_cursor("f(x) = x\n¦f(1)")).card.drawing
