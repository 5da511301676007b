from pathlib import Path

import pytest
from playwright.sync_api import expect

EXAMPLES = Path(__file__).parents[3] / "docs" / "examples"


@pytest.fixture(autouse=True)
def closing_the_preview(vscode):
    yield
    vscode.press("Escape")
    vscode.focus(vscode.editor)
    vscode.run("View: Close Editors in Other Groups")


def preview_of(vscode, example):
    vscode.write((EXAMPLES / example).read_text("utf-8"))
    vscode.run("mexpr: Open Preview to the Side")
    return vscode.page.frame_locator("iframe.webview.ready").last.frame_locator("#active-frame")


def test_the_preview_has_the_tables_and_follows_the_typing(vscode):
    page = preview_of(vscode, "sections.mexpr")
    expect(page.locator("table", has_text="fits").first).to_contain_text("IPE 330")
    expect(page.locator("figure svg")).to_contain_text("span (m)")
    vscode.focus(vscode.editor)
    vscode.press("Control+End")
    vscode.type("\nchosen.mass * 100 m -> kg")
    expect(page.locator("math.result").last).to_contain_text("4220")


def test_the_preview_plots_a_data_file_and_follows_its_changes(vscode):
    data = vscode.server.workspace / "pump.csv"
    data.write_bytes((EXAMPLES / "pump.csv").read_bytes())
    page = preview_of(vscode, "pump.mexpr")
    expect(page.locator("figure svg")).to_contain_text("system(Q)")
    expect(page.locator("figure circle")).to_have_count(7 + 1)
    data.write_text("flow (L/s);head (m)\n0;22\n10;19,5\n20;12\n")
    expect(page.locator("figure circle")).to_have_count(3 + 1)
