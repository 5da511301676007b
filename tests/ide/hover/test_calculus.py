from xml.etree import ElementTree

import pytest

from mexpr.ide.hover.hover import hover
from tests.support.sheets import at_cursor


def shapes(text, tag):
    picture = ElementTree.fromstring(hover(*at_cursor(text), can_show_svg=True).card.svg)
    found = picture.findall(f".//{{*}}{tag}")
    # The lines of the grid and of the legend have two points.
    return [each for each in found if each.get("points", "").count(",") != 2]


def points_of(shape):
    return [tuple(map(float, each.split(","))) for each in shape.get("points").split()]


@pytest.mark.parametrize(
    "text",
    [
        "¦solve(cos(x) == x, x, 1)",
        "¦d = solve(x^2 == 20 cm^2, x, 1 cm, 9 cm)",
        "a = 3\nb = a^2 * $5\n¦solve(b == $70, a)",
        "f(a) = ¦solve(x^2 == a, x)\nf(2)",
    ],
)
def test_the_root_is_marked_where_both_sides_meet(text):
    [mark], (left, right) = shapes(text, "circle"), shapes(text, "polyline")
    x, y = float(mark.get("cx")), float(mark.get("cy"))
    assert (x, y) in points_of(left)
    assert min(points_of(right), key=lambda point: abs(point[0] - x))[1] == pytest.approx(
        y, abs=0.2
    )
    assert "●" in hover(*at_cursor(text)).card.drawing


def test_the_area_is_shaded_between_the_bounds_only():
    text = "¦integrate(x^2 + 1, x, 3, 1)"
    [area], [curve] = shapes(text, "polygon"), shapes(text, "polyline")
    first, *top, last = points_of(area)
    assert set(top) < set(points_of(curve))
    assert first[1] == last[1] > max(y for _, y in top)
    assert (first[1] - top[-1][1]) / (first[1] - top[0][1]) == pytest.approx(10 / 2, rel=0.02)


@pytest.mark.parametrize(
    "text", ["¦solve(x^2 == -1, x)", "¦solve(x == 1e900, x)", "¦integrate(i x, x, 0, 1)"]
)
def test_what_cannot_be_drawn_has_no_plot(text):
    assert not hover(*at_cursor(text)).card.drawing


@pytest.mark.parametrize(("text", "size"), [("¦z = 3i - 3i + 2i", "2"), ("¦z = 2i * 5 Ω", "10 Ω")])
def test_a_complex_number_shows_its_polar_form(text, size):
    assert f"In polar form: `{size}` at an angle of `90°`" in hover(*at_cursor(text)).card.plain()
