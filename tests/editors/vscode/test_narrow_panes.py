"""A result is whole where its line fits, and looks cut where it does not."""

import pytest
from playwright.sync_api import expect

BUDGET = """\
rent = $1200 + $60
Food: $12.50 * 30 + $45 * 4 + $23.10 * 12 + $9 * 31
Trains: $12.50 * 30 + $45 * 4
Savings: $100 * 12 + $35.25 * 20 + $1
spend = total
# end"""

# For each result from the top: whole, cut with an ellipsis, cut without a sign, or beyond the edge.
READ_LOOKS = """editor => {
    const edge = editor.querySelector(".minimap").getBoundingClientRect().left;
    const ruler = document.createElement("canvas").getContext("2d");
    const look = span => {
        const style = getComputedStyle(span, "::after");
        ruler.font = `${style.fontSize} ${style.fontFamily}`;
        const start = span.getBoundingClientRect().x + parseFloat(style.marginLeft);
        const width = parseFloat(style.width);
        if (start + ruler.measureText("= ").width > edge) return "beyond";
        if (start + width > edge + 3) return "cut without a sign";
        const isWhole = width + 0.01 > ruler.measureText(style.content.slice(1, -1)).width;
        return isWhole ? "whole" : style.textOverflow;
    };
    return [...editor.querySelectorAll(".view-line span[class*=ced-]")]
        .filter(span => getComputedStyle(span, "::after").content.startsWith('"'))
        .sort((a, b) => a.getBoundingClientRect().y - b.getBoundingClientRect().y)
        .map(look);
}"""


def looks(vscode, editor=None):
    return (editor or vscode.editor).evaluate(READ_LOOKS)


@pytest.fixture
def budget(vscode):
    vscode.write(BUDGET)
    vscode.wait_until(lambda: looks(vscode), ["whole"] * 5)
    return vscode


def test_a_split_keeps_results_in_view_and_in_line(budget):
    budget.press("ControlOrMeta+Backslash")
    expect(budget.side_editor).to_contain_text("spend")
    for editor in (budget.editor, budget.side_editor):
        budget.wait_until(
            lambda at=editor: looks(budget, at), ["whole", "beyond", "whole", "ellipsis", "whole"]
        )
        first, *_, last = budget.results(editor)
        assert first.x == pytest.approx(last.x, abs=1)


def test_an_explanation_beside_the_sheet_leaves_its_results_in_view(budget):
    budget.press("ArrowUp")
    budget.run("mexpr: Explain Step by Step")
    expect(budget.side_editor).to_be_visible()
    budget.wait_until(lambda: looks(budget)[::2], ["whole"] * 3)


def test_with_word_wrap_no_width_hides_a_part_of_a_result(budget):
    budget.run("View: Toggle Word Wrap")
    try:
        for width in (1000, 900, 820, 740):
            budget.page.set_viewport_size({"width": width, "height": 768})
            budget.wait_until(lambda at=width: budget.editor.bounding_box()["width"] < at - 300)
            budget.wait_until(lambda: set(looks(budget)) - {"ellipsis", "beyond"}, {"whole"})
            assert looks(budget)[-1] == "whole"
        # Both have wrapped, and only the second has room on its last row.
        budget.wait_until(lambda: looks(budget)[1:4:2], ["ellipsis", "whole"])
    finally:
        budget.run("View: Toggle Word Wrap")
