"""Takes the README's screenshot in the real VS Code, dark and light: `make screenshot-vscode`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from code_server import CodeServer, write_launcher
from playwright.sync_api import expect
from workbench import chromium, open_window

SHEET = """\
## Loan
price   = 420_000
rate    = 5.4% / 12
payment(n) = price * rate / (1 - (1 + rate)^-n)

fees    = 1.5% * (price + 2_400
monthly = payment(30 * 12)
yearly  = 12 monthly
cost    = monthly * 360 - price"""

THEMES = {"vscode.png": "Dark Modern", "vscode-light.png": "Light Modern"}
NO_CURSOR = ".cursors-layer { display: none }"

SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 15,
    "editor.hover.above": False,
    "editor.lightbulb.enabled": "off",
    "editor.lineHeight": 24,
    "editor.padding.top": 8,
    "editor.renderLineHighlight": "none",
    "editor.scrollBeyondLastLine": False,
    "workbench.activityBar.location": "hidden",
}


def take_screenshots(folder: Path, scratch: Path) -> None:
    server = CodeServer(scratch, SETTINGS)
    write_launcher(server.programs / "mexpr")
    screen = {"viewport": {"width": 680, "height": 436}, "device_scale_factor": 2}
    with (
        chromium() as browser,
        open_window(browser, server, SHEET, "loan.mexpr", **screen) as vscode,
    ):
        expect(vscode.squiggles).to_have_count(1)
        vscode.run("View: Toggle Primary Side Bar Visibility")
        expect(vscode.page.locator(".part.sidebar")).to_be_hidden()
        vscode.wait_until(lambda: bool(vscode.results()))
        for name, theme in THEMES.items():
            vscode.use_theme(theme)
            vscode.page.mouse.move(0, 0)
            vscode.point_at("y * 360")
            expect(vscode.hover).to_contain_text("monthly * 360")
            vscode.editor.screenshot(path=folder / name, animations="disabled", style=NO_CURSOR)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        take_screenshots(Path(sys.argv[1]), Path(scratch))
