"""The tests' window is a remote one, so a report opens beside its sheet."""

import pytest
from playwright.sync_api import expect

SHEET = "a = 6 * 7  # note\nassert(a < 50)\nassert(a < 40)\n1/0\n5 KB\nf(x) = x^2"
# The least contrast, as WCAG defines it, between any text of the page and what is behind it.
_LEAST_CONTRAST = """body => {
    const luminance = colour => {
        const [r, g, b] = colour.match(/[\\d.]+/g).map(each => each / 255)
            .map(each => each <= 0.04045 ? each / 12.92 : ((each + 0.055) / 1.055) ** 2.4);
        return 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05;
    };
    const probe = body.appendChild(document.createElement("i"));
    probe.style.background = "var(--vscode-editor-background)";
    const behind = part => {
        const colour = getComputedStyle(part ?? probe).backgroundColor;
        return colour.startsWith("rgba") ? behind(part.parentElement) : colour;
    };
    return Math.min(...[...body.querySelectorAll("h1, p, td, span, code, math")].map(part => {
        const ratio = luminance(getComputedStyle(part).color) / luminance(behind(part));
        return Math.max(ratio, 1 / ratio);
    }));
}"""


@pytest.fixture(autouse=True)
def closing_the_report(vscode):
    yield
    vscode.focus(vscode.editor)
    vscode.run("View: Close Editors in Other Groups")


def report_of(vscode):
    vscode.write(SHEET)
    vscode.run("mexpr: Export as a Report")
    page = vscode.page.frame_locator("iframe.webview.ready").last.frame_locator("#active-frame")
    expect(page.locator("math.result").first).to_contain_text("42")
    return page


def choose(vscode, label):
    vscode.page.locator(".quick-input-list .monaco-list-row", has_text=label).click()


@pytest.mark.parametrize("theme", ["Dark Modern", "Light Modern"])
def test_a_report_is_legible(vscode, theme):
    vscode.use_theme(theme)
    assert report_of(vscode).locator("body").evaluate(_LEAST_CONTRAST) >= 4.5


def test_a_report_has_a_button_that_saves_it_beside_the_sheet(vscode):
    report_of(vscode)
    vscode.page.get_by_role("button", name="Save Report As…").click()
    choose(vscode, "HTML")
    vscode.page.locator(".quick-input-widget").get_by_role("button", name="OK").click()
    vscode.expect_one_message("Saved the report")
    [saved] = vscode.server.workspace.glob("*.html")
    assert "<mn>42</mn>" in saved.read_text()


def test_saving_for_word_without_pandoc_says_how_to_get_it(vscode):
    vscode.write("6 * 7")
    vscode.run("mexpr: Save Report As…")
    choose(vscode, "Word")
    vscode.expect_one_message("needs pandoc")
