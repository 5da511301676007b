import pytest
from playwright.sync_api import expect

READ_PLACES = """marks => marks
    .map(mark => mark.getBoundingClientRect())
    .flatMap(box => [box.x, box.width])"""


def test_the_squiggle_is_under_the_unclosed_bracket_and_clears(vscode):
    # The first name takes two UTF-16 units, so a wrong position encoding would shift the mark.
    vscode.write("𝑥 = (1 + 2) * (3 + 4")
    vscode.expect_lines("𝑥 = (1 + 2) * (3 + 4")
    expect(vscode.squiggles).to_have_count(1)
    culprit = vscode.box_of("(3")
    # The previous sheet's squiggle may still be there at first.
    vscode.wait_until(
        lambda: vscode.squiggles.evaluate_all(READ_PLACES),
        pytest.approx([culprit["x"], culprit["width"] / 2], abs=2),
    )

    vscode.type(")")
    expect(vscode.squiggles).to_have_count(0)
    vscode.expect_lines("𝑥 = (1 + 2) * (3 + 4) = 21")


def test_a_quick_fix_closes_the_bracket(vscode):
    vscode.write("10 * (3 + 4")
    expect(vscode.squiggles).to_have_count(1)
    vscode.press(*["ArrowLeft"] * len("(3 + 4"))
    vscode.choose_action("→ 70")
    vscode.expect_lines("10 * (3 + 4) = 70")
    expect(vscode.squiggles).to_have_count(0)
