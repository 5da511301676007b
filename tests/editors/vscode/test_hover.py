import re

import pytest
from playwright.sync_api import expect


def test_a_hover_shows_the_value_of_a_subexpression(vscode):
    vscode.write("1 + 6 * 7")
    vscode.expect_lines("1 + 6 * 7 = 43")
    vscode.point_at("*")
    expect(vscode.hover).to_contain_text("6 * 7 = 42")


def test_a_hover_on_a_function_shows_its_plot(vscode):
    vscode.write("square(x) = x^2\nsquare(3)")
    vscode.expect_lines("square(x) = x^2", "square(3) = 9")
    vscode.point_at("square(x")
    plot = vscode.hover.locator("img")
    expect(plot).to_have_attribute("src", re.compile(r"^data:image/svg\+xml"))
    # An image that the browser cannot decode has no width of its own.
    vscode.wait_until(lambda: plot.evaluate("image => image.naturalWidth > 0"))


@pytest.mark.parametrize(
    ("line", "word"),
    [
        ("squares = [k^2 for k in 1..40]", "squares"),
        ("solve(x^3 + 2 * x == 40, x)", "solve"),
        ("integrate(x^2, x, 0, 3)", "integrate"),
        ("wave(x) = sin(x)  # with a comment", "wave"),
    ],
)
def test_a_chart_is_whole_in_its_hover(vscode, line, word):
    vscode.write(f"{line}\n1 + 1")
    vscode.wait_until(lambda: vscode.labels()[-1:], ["= 2"])
    vscode.point_at(word)
    chart = vscode.hover.locator("img")
    vscode.wait_until(lambda: chart.evaluate("image => image.naturalWidth > 0"))

    def overhang():
        inner, outer = chart.bounding_box(), vscode.hover.bounding_box()
        return max(inner["y"] + inner["height"] - outer["y"] - outer["height"], 0)

    vscode.wait_until(overhang, 0)


def test_the_last_character_of_a_line_is_not_taken_for_its_result(vscode):
    vscode.write("k = 6\n7 * k\n# end")
    vscode.wait_until(vscode.labels, ["= 42"])
    box = vscode.box_of("* k")
    vscode.hover_at(box["x"] + box["width"] - 2, box["y"] + box["height"] / 2)
    expect(vscode.hover).to_contain_text("k = 6")


def test_a_hover_on_total_highlights_what_it_adds(vscode):
    vscode.write("1 + 1\n\n3 + 3\n4 + 4\ntotal\n# end")
    vscode.wait_until(vscode.labels, ["= 2", "= 6", "= 8", "= 14"])
    addends = [vscode.box_of(text)["y"] for text in ("3 + 3", "4 + 4")]
    apart = vscode.box_of("1 + 1")["y"]
    marks = vscode.editor.locator(".view-overlays [class*=ced-]")

    def marked(*heights):
        tops = marks.evaluate_all("marks => marks.map(mark => mark.getBoundingClientRect().y)")
        return [any(abs(top - y) < 6 for top in tops) for y in heights]

    def marked_on_hover():
        # The marks last only seconds.
        vscode.point_at("total")
        vscode.page.wait_for_timeout(500)
        return marked(apart, *addends)

    vscode.wait_until(marked_on_hover, [False, True, True])
    expect(marks).to_have_count(0)
