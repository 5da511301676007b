"""Takes the README's screenshot in the real VS Code, dark and light: `make screenshot-vscode`."""

import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from code_server import CodeServer, write_launcher
from playwright.sync_api import expect
from workbench import chromium, open_window

SHEET = """\
## Roof beam
span = 6 m ± 20 mm
load = 12 kN/m ± 5%
EI = 210 GPa * 8356 cm^4 -> kN m^2
Steel: 42.2 kg/m * 6 m * $1.90/kg + 8%
weight = (load + 0.4 kN/m * span

sag = 5 * load * span^4 / (384 * EI) -> mm
Longest span: solve(sag == 20 mm, span)
assert(sag <= span / 300)"""

THEMES = {"vscode.png": "Dark Modern", "vscode-light.png": "Light Modern"}
NO_CURSOR = ".cursors-layer { display: none }"

SETTINGS = {
    "breadcrumbs.enabled": False,
    "editor.fontFamily": "DejaVu Sans Mono",
    "editor.fontSize": 15,
    "editor.hover.above": False,
    "editor.lightbulb.enabled": "off",
    "editor.lineHeight": 24,
    "editor.minimap.enabled": False,
    "editor.padding.top": 8,
    "editor.renderLineHighlight": "none",
    "editor.scrollBeyondLastLine": False,
    "workbench.activityBar.location": "hidden",
}


def take_screenshots(folder: Path, scratch: Path) -> None:
    server = CodeServer(scratch, SETTINGS)
    write_launcher(server.programs / "mexpr")
    screen = {"viewport": {"width": 760, "height": 560}, "device_scale_factor": 2}
    with (
        chromium() as browser,
        open_window(browser, server, SHEET, "beam.mexpr", **screen) as vscode,
    ):
        expect(vscode.squiggles).to_have_count(1)
        vscode.run("View: Toggle Primary Side Bar Visibility")
        expect(vscode.page.locator(".part.sidebar")).to_be_hidden()
        vscode.wait_until(lambda: bool(vscode.results()))
        for name, theme in THEMES.items():
            vscode.use_theme(theme)
            vscode.page.mouse.move(0, 0)
            vscode.press("Escape")
            expect(vscode.hover).to_be_hidden()
            vscode.point_at("t(sag <")
            expect(vscode.hover).to_contain_text("Worst case")
            vscode.editor.screenshot(path=folder / name, animations="disabled", style=NO_CURSOR)


if __name__ == "__main__":
    with TemporaryDirectory() as scratch:
        take_screenshots(Path(sys.argv[1]), Path(scratch))
