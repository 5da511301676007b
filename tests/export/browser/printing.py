"""Prints sheets' reports with Chromium, to be looked at. A target that ends in .png is a picture.

printing.py FOLDER SHEET...
printing.py PICTURE.png SHEET
"""

import shutil
import subprocess
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

MEXPR = Path(__file__).parents[3] / ".venv/bin/mexpr"
# The width of the text on A4 paper, and a margin for a picture.
_WIDTH, _MARGIN = 657, 28


def main(target, *sheets):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        size = {"width": _WIDTH + 2 * _MARGIN, "height": 300}
        page = browser.new_page(viewport=size, device_scale_factor=1.25)
        page.emulate_media(media="print")
        for sheet in sheets:
            report = subprocess.run([MEXPR, "export", sheet], stdout=subprocess.PIPE, check=False)
            page.set_content(report.stdout.decode())
            if target.endswith(".png"):
                page.add_style_tag(content=f"html {{ padding: {_MARGIN}px }}")
                page.screenshot(path=target, full_page=True)
            else:
                page.pdf(path=Path(target, f"{Path(sheet).stem}.pdf"), format="A4")


if __name__ == "__main__":
    main(*sys.argv[1:])
