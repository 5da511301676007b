import pytest
from playwright.sync_api import expect


def test_the_squiggle_is_under_the_unclosed_bracket_and_clears(vscode):
    # The first name takes two UTF-16 units, so a wrong position encoding would shift the mark.
    vscode.write("𝑥 = (1 + 2) * (3 + 4")
    vscode.expect_lines("𝑥 = (1 + 2) * (3 + 4")
    expect(vscode.squiggles).to_have_count(1)
    squiggle, culprit = vscode.squiggles.bounding_box(), vscode.box_of("(3")
    assert squiggle["x"] == pytest.approx(culprit["x"], abs=2)
    assert squiggle["width"] == pytest.approx(culprit["width"] / 2, abs=2)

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
