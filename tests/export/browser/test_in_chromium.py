"""Each example's report, as a real browser lays it out and prints it."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

ROOT = Path(__file__).parents[3]
EXAMPLES = sorted((ROOT / "docs" / "examples").glob("*.mexpr"))
# The width of the text on A4 paper.
PRINTED_WIDTH = 657
_STACKED = """bars => bars.every(bar => {
    const [above, below] = [...bar.children].map(part => part.getBoundingClientRect());
    return above.height > 0 && above.bottom <= below.top + 1;
})"""
_LABELS_BESIDE = """lines => lines.every(line => {
    const [label, formula] = [...line.children].map(part => part.getBoundingClientRect());
    const first = line.parentElement.querySelector(".formula").getBoundingClientRect();
    return formula.left == first.left && (!label.height || label.top < formula.bottom);
})"""
_ON_ONE_LINE = """parts => parts.every(part => {
    const range = document.createRange();
    range.selectNodeContents(part);
    return part.children.length || range.getClientRects().length <= 1;
})"""
_RIGHT_EDGE = "parts => Math.max(...parts.map(part => part.getBoundingClientRect().right))"


@pytest.fixture(scope="module")
def browser():
    program = shutil.which("chromium")
    assert program, "These tests need chromium on the PATH."
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_a_report_is_typeset_fits_the_paper_and_asks_for_nothing(example, browser, tmp_path):
    report = tmp_path / "report.html"
    subprocess.run([ROOT / ".venv/bin/mexpr", "export", example, "-o", report], check=True)
    page, requests = browser.new_page(viewport={"width": PRINTED_WIDTH, "height": 900}), []
    page.on("request", lambda request: requests.append(request.url))
    page.emulate_media(media="print")
    page.goto(report.as_uri())
    assert requests == [report.as_uri()]
    assert page.locator("math").count() > 4
    assert page.locator("mfrac").evaluate_all(_STACKED)
    assert page.locator("math, svg, table").evaluate_all(_RIGHT_EDGE) <= PRINTED_WIDTH
    assert page.locator(".line").evaluate_all(_LABELS_BESIDE)
    one_word = page.locator(".label", has_text=re.compile(r"^\w+$"))
    assert one_word.or_(page.locator("td.amount")).evaluate_all(_ON_ONE_LINE)
    assert page.pdf(format="A4").startswith(b"%PDF")
