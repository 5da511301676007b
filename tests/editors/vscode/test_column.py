"""Where results are drawn, and how they look."""

import re

import pytest
from workbench import READ_LINES, THEME_FILES

# Counts the frames on which the first result has moved, and the pauses that load puts between keys.
WATCH_FIRST_RESULT = f"""editor => {{
    const seen = window.seen = {{ moves: -1, pauses: 0 }};
    let lastPlace, lastKey = performance.now();
    const look = () => {{
        const [first] = ({READ_LINES})([...editor.querySelectorAll(".view-line")]);
        const place = String(first.results.map(({{ x, y }}) => [Math.round(x), y]));
        seen.moves += place !== lastPlace;
        lastPlace = place;
        if (window.seen === seen) requestAnimationFrame(look);
    }};
    window.noteKey = () => {{
        seen.pauses += performance.now() - lastKey > 600;
        lastKey = performance.now();
    }};
    addEventListener("keydown", noteKey, true);
    look();
}}"""
STOP_WATCHING = """() => {
    noteKey();
    removeEventListener("keydown", noteKey, true);
    const counts = window.seen;
    window.seen = null;
    return counts;
}"""


def is_aligned(results):
    places = [result.x for result in results]
    return max(places) - min(places) < 1


def luminance(colour):
    """As WCAG 2 defines it, of an opaque CSS colour."""
    channels = re.fullmatch(r"rgb\((\d+), (\d+), (\d+)\)", colour).groups()
    scaled = [int(channel) / 255 for channel in channels]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in scaled)
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def contrast(one, other):
    darker, lighter = sorted([luminance(one), luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def test_results_line_up(vscode):
    vscode.write("1 + 1\nwidth = 3 × 4  # a comment on it\n\n\twidth^2\nx = 2 * 2; x + 1")
    vscode.wait_until(vscode.labels, ["= 2", "= 12", "= 144", "= 4; = 5"])
    vscode.wait_until(lambda: is_aligned(vscode.results()))


def test_the_column_holds_still_while_a_long_line_is_typed(vscode):
    vscode.write("1 + 1\n2")
    vscode.wait_until(vscode.labels, ["= 2"])
    text = vscode.box_of("1 + 1")
    nearest_column = pytest.approx(text["x"] + 24 * text["width"] / 5, abs=2)
    vscode.wait_until(lambda: vscode.results()[0].x, nearest_column)
    vscode.editor.evaluate(WATCH_FIRST_RESULT)
    vscode.type(" + 1" * 10, ms_per_key=20)
    seen = vscode.page.evaluate(STOP_WATCHING)
    assert seen["moves"] <= seen["pauses"]

    vscode.wait_until(vscode.labels, ["= 2", "= 12"])
    vscode.wait_until(lambda: is_aligned(vscode.results()))


def test_results_follow_scrolling(vscode):
    vscode.write("\n".join(f"{number} * 2" for number in range(1, 401)))
    vscode.wait_until(lambda: vscode.labels()[-1:], ["= 800"])
    vscode.press("ControlOrMeta+Home")
    vscode.wait_until(lambda: vscode.labels()[:2], ["= 2", "= 4"])


def test_results_follow_folding(vscode):
    vscode.write("## Long\n" + "1 + 1\n" * 200 + "## Short\n2 + 2\n## End")
    vscode.press("ControlOrMeta+Home")
    vscode.wait_until(lambda: vscode.labels()[:2], ["= 2", "= 2"])
    vscode.run("Fold All Except Selected")
    vscode.run("Toggle Fold")
    vscode.expect_lines("## Long", "## Short", "## End")
    vscode.press("ArrowDown")
    vscode.run("Toggle Fold")
    vscode.wait_until(vscode.labels, ["= 4"])
    vscode.run("Unfold All")


def test_a_folded_statement_keeps_its_result(vscode):
    vscode.write("x = sum([\n  1,\n  2,\n  3])\nx * 2")
    vscode.expect_lines("x = sum([", "1,", "2,", "3]) = 6", "x * 2 = 12")
    vscode.press("ControlOrMeta+Home")
    vscode.run("Toggle Fold")
    vscode.expect_lines("x = sum([ = 6", "x * 2 = 12")
    vscode.run("Toggle Fold")
    vscode.expect_lines("x = sum([", "1,", "2,", "3]) = 6", "x * 2 = 12")


def test_inlay_hints_take_the_place_of_the_column(vscode):
    vscode.write("6 * 7")
    vscode.wait_until(vscode.labels, ["= 42"])
    vscode.server.configure({"mexpr.resultStyle": "inlay"})
    vscode.wait_until(lambda: ("42" in vscode.text()[0], vscode.labels()), (True, []))
    vscode.server.configure({})
    vscode.wait_until(lambda: (vscode.text(), vscode.labels()), (["6 * 7"], ["= 42"]))


@pytest.mark.parametrize("theme", THEME_FILES)
def test_results_and_notes_are_legible(vscode, theme):
    vscode.use_theme(theme)
    vscode.write("a = 1 / 0\na + 1\n6 * 7")
    vscode.wait_until(vscode.labels, ["waits for line 1", "= 42"])
    background = vscode.editor.locator(".monaco-editor-background").first.evaluate(
        "element => getComputedStyle(element).backgroundColor"
    )
    note, value = (contrast(result.colour, background) for result in vscode.results())
    print(f"{theme}: a result has {value:.1f}:1, and a note {note:.1f}:1")
    assert min(note, value) >= 4.5
    assert note != value
