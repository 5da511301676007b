from collections.abc import Iterator

import pytest
from code_server import CodeServer, write_launcher
from playwright.sync_api import Browser
from workbench import LAPTOP, Workbench, chromium, open_window


@pytest.fixture(scope="session")
def browser() -> Iterator[Browser]:
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def shared_window(browser, tmp_path_factory) -> Iterator[Workbench]:
    server = CodeServer(tmp_path_factory.mktemp("shared"))
    write_launcher(server.programs / "mexpr")
    with open_window(browser, server, "6 * 7") as window:
        window.expect_lines("6 * 7 = 42")
        yield window


@pytest.fixture
def vscode(shared_window) -> Iterator[Workbench]:
    """A window that found `mexpr` on PATH. It is shared, because one takes long to open."""
    yield shared_window
    shared_window.server.configure({})
    shared_window.page.mouse.move(0, 0)
    shared_window.dismiss_messages()
    shared_window.press("Escape")
    shared_window.close_other_panes()
    shared_window.page.set_viewport_size(LAPTOP)
