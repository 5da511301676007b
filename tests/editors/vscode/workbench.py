"""What a user does and sees in a VS Code window."""

import json
import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple
from urllib.parse import quote, urlencode

from code_server import PATIENCE_SECONDS, CodeServer, require_program
from playwright.sync_api import Browser, FloatRect, Locator, Page, expect, sync_playwright
from playwright.sync_api import TimeoutError as PlaywrightTimeout

expect.set_options(timeout=PATIENCE_SECONDS * 1000)
_MS_BEFORE_TRYING_AGAIN = 5_000
LAPTOP = {"width": 1366, "height": 768}

# VS Code's default themes, now and before 2026. The window has its theme's file as a class.
THEME_FILES = {
    "Dark 2026": "2026-dark",
    "Light 2026": "2026-light",
    "Dark Modern": "dark_modern",
    "Light Modern": "light_modern",
}

# The editor cuts a line into spans by colour and draws its spaces as no-break spaces. It replaces
# a line's element whenever it draws, so the line is found and measured in one go.
FIND_TEXT = """(editor, wanted) => {
    const textOf = line => line.textContent.replaceAll("\\u00a0", " ");
    const line = [...editor.querySelectorAll(".view-line")].find(at => textOf(at).includes(wanted));
    const walker = document.createTreeWalker(line, NodeFilter.SHOW_TEXT);
    const places = [];
    while (walker.nextNode()) {
        const node = walker.currentNode;
        for (let offset = 0; offset < node.length; offset++) places.push([node, offset]);
    }
    const start = textOf(line).indexOf(wanted);
    const [lastNode, lastOffset] = places[start + wanted.length - 1];
    const range = document.createRange();
    range.setStart(...places[start]);
    range.setEnd(lastNode, lastOffset + 1);
    return range.getBoundingClientRect().toJSON();
}"""

# The editor reuses its line elements, so their order in the page is not their order on screen.
# A result in the column is a style's content, and no text of the page.
READ_LINES = """lines => lines.sort((a, b) => a.offsetTop - b.offsetTop).map(line => {
    const drawn = [...line.querySelectorAll("span[class*=ced-]")]
        .map(span => [span, getComputedStyle(span, "::after")])
        .filter(([, style]) => style.content.startsWith('"'));
    const results = drawn.map(([span, style]) => {
        const box = span.getBoundingClientRect();
        return {
            label: style.content.slice(1, -1),
            x: box.x + parseFloat(style.marginLeft),
            y: box.y + box.height / 2,
            width: parseFloat(style.width),
            colour: style.color,
            is_struck_out: style.textDecorationLine === "line-through",
        };
    });
    return { text: line.textContent.replaceAll("\\u00a0", " "), results };
})"""

# A result that changes loses its old style a moment before the frame that draws the new one.
READ_DRAWN_LINES = f"""async editor => {{
    for (let frames = 0; ; frames++) {{
        const lines = [...editor.querySelectorAll(".view-line")];
        const marked = lines.filter(line => line.querySelector("span[class*=ced-]"));
        const read = ({READ_LINES})(lines);
        const drawn = read.filter(line => line.results.length > 0);
        if (drawn.length === marked.length || frames === 5) return read;
        await new Promise(requestAnimationFrame);
    }}
}}"""


class Result(NamedTuple):
    label: str
    x: float
    y: float
    width: float
    colour: str
    is_struck_out: bool


def _unspaced(lines: Iterable[str]) -> list[str]:
    return ["".join(line.split()) for line in lines]


@contextmanager
def chromium() -> Iterator[Browser]:
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=require_program("chromium"))


class Workbench:
    def __init__(self, page: Page, server: CodeServer) -> None:
        self.page = page
        self.server = server
        groups = page.locator(".editor-group-container")
        self.editor = groups.first
        self.side_editor = groups.nth(1)
        self.squiggles = self.editor.locator(".squiggly-error")
        self.warnings = self.editor.locator(".squiggly-warning")
        self.hover = page.locator(".monaco-hover:visible")
        self.suggestion = page.locator(".suggest-widget.visible .monaco-list-row.focused")
        self.notifications = page.locator(".notification-toast .notification-list-item")

    def wait_until(self, observe: Callable[[], object], expected: object = True) -> None:
        start = time.monotonic()
        while (seen := observe()) != expected:
            waited = time.monotonic() - start
            assert waited < PATIENCE_SECONDS, f"Expected {expected!r}, but saw {seen!r}"
            # On a busy machine, looking often takes the time that the window needs to start.
            self.page.wait_for_timeout(50 if waited < 3 else 2_000)

    def insist(self, act: Callable[[], None], awaited: Locator) -> None:
        """Do again, as a user would, what VS Code has dropped without a word."""

        def has_worked() -> bool:
            act()
            with suppress(PlaywrightTimeout):
                awaited.wait_for(timeout=_MS_BEFORE_TRYING_AGAIN)
            return awaited.is_visible()

        self.wait_until(has_worked)

    def expect_lines(self, *lines: str, editor: Locator | None = None) -> None:
        """Wait for exactly these lines, results included. The gap before a result is not text,
        so spaces are left out of the comparison."""

        def read() -> list[str]:
            return _unspaced(
                line["text"] + "".join(result["label"] for result in line["results"])
                for line in (editor or self.editor).evaluate(READ_DRAWN_LINES)
            )

        self.wait_until(read, _unspaced(lines))

    def text(self) -> list[str]:
        """The lines on screen, with any inlay hints but without the column."""
        return [line["text"] for line in self.editor.evaluate(READ_DRAWN_LINES)]

    def results(self, editor: Locator | None = None) -> list[Result]:
        lines = (editor or self.editor).evaluate(READ_DRAWN_LINES)
        return [Result(**result) for line in lines for result in line["results"]]

    def labels(self) -> list[str]:
        return [result.label for result in self.results()]

    def use_theme(self, theme: str) -> None:
        self.server.configure({"workbench.colorTheme": theme})
        marker = re.compile(THEME_FILES[theme])
        expect(self.page.locator(".monaco-workbench")).to_have_class(marker)

    def expect_one_message(self, text: str) -> None:
        expect(self.notifications).to_have_text([re.compile(re.escape(text))])

    def answer(self, button: str) -> None:
        self.notifications.get_by_role("button", name=button, exact=True).click()

    def dismiss_messages(self) -> None:
        if self.notifications.count():
            self.run("Notifications: Clear All Notifications")
            expect(self.notifications).to_have_count(0)

    def close_other_panes(self) -> None:
        if self.side_editor.count():
            self.focus(self.editor)
            self.run("View: Close Editors in Other Groups")
            expect(self.side_editor).to_have_count(0)

    def focus(self, editor: Locator) -> None:
        editor.get_by_role("textbox").first.focus()

    def press(self, *keys: str) -> None:
        for key in keys:
            self.page.keyboard.press(key)

    def type(self, text: str, ms_per_key: float = 0) -> None:
        self.page.keyboard.type(text, delay=ms_per_key)

    def clear(self) -> None:
        self.focus(self.editor)
        self.press("ControlOrMeta+a", "Delete")
        self.expect_lines("")

    def write(self, text: str) -> None:
        """Replace the sheet by pasting, which closes no brackets and opens no suggestions."""
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.clear()
        self.press("ControlOrMeta+v")
        # A paste is applied later, and a key pressed before then would cancel it.
        expect(self.editor.locator(".view-lines")).to_contain_text(text.splitlines()[-1])

    def clipboard(self) -> str:
        return self.page.evaluate("navigator.clipboard.readText()")

    def run(self, command: str) -> None:
        self.press("F1")
        palette = self.page.locator(".quick-input-widget")
        palette.locator("input[type=text]").fill(f">{command}")
        expect(palette.locator(".monaco-list-row.focused")).to_contain_text(command)
        self.press("Enter")

    def choose_action(self, title: str) -> None:
        """Pick from the code actions at the cursor."""
        menu = self.page.locator(".action-widget:visible").first
        action = menu.locator(".monaco-list-row", has_text=title).first

        def open_menu() -> None:
            # In an open menu, the same keys would pick an action.
            self.press(*["Escape"] * menu.is_visible(), "ControlOrMeta+.")

        # 250 ms after the cursor or a diagnostic has changed, VS Code asks for actions by itself,
        # and cancels a request that is under way.
        self.insist(open_menu, action)
        # An overlay guards the list until the pointer has moved.
        action.hover(force=True)
        action.click()

    def box_of(self, text: str) -> FloatRect:
        """Where `text` is drawn, in the one line of the sheet that holds it."""
        expect(self.editor.locator(".view-line", has_text=text)).to_have_count(1)
        return self.editor.evaluate(FIND_TEXT, text)

    def point_at(self, text: str) -> None:
        box = self.box_of(text)
        self.hover_at(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def hover_at(self, x: float, y: float) -> None:
        """Wait for the hover, which VS Code drops if the view changes while it is on its way."""

        def move() -> None:
            self.page.mouse.move(0, 0)
            self.page.mouse.move(x, y, steps=3)

        self.insist(move, self.hover.first)


@contextmanager
def open_window(
    browser: Browser,
    server: CodeServer,
    text: str,
    name: str = "sheet.mexpr",
    **page_options: object,
) -> Iterator[Workbench]:
    """Start VS Code on its workspace, with a sheet that holds `text` open."""
    sheet = server.workspace / name
    sheet.write_text(text, encoding="utf-8")
    with (
        server.serving() as address,
        browser.new_context(
            permissions=["clipboard-read", "clipboard-write"], **{"viewport": LAPTOP} | page_options
        ) as context,
    ):
        page = context.new_page()
        page.set_default_timeout(PATIENCE_SECONDS * 1000)
        payload = json.dumps([["openFile", f"vscode-remote://{address}{quote(str(sheet))}"]])
        query = urlencode({"folder": server.workspace, "payload": payload}, quote_via=quote)
        page.goto(f"http://{address}/?{query}")
        workbench = Workbench(page, server)
        expect(workbench.editor.locator(".view-line").first).to_be_visible()
        yield workbench
