"""Each way of losing the server gives one message, and following it brings the results back."""

import os
import signal
from contextlib import suppress
from pathlib import Path

import pytest
from code_server import write_launcher
from playwright.sync_api import expect

RECORD_PROCESS = '[ "$1" = lsp ] && echo $$ > "$0.pid"'


def server_process(launcher: Path) -> int | None:
    record = Path(f"{launcher}.pid")
    text = record.read_text() if record.exists() else ""
    return int(text) if text else None


@pytest.fixture
def launcher(vscode, tmp_path):
    """A server named by the setting, running in place of the one on PATH."""
    launcher = write_launcher(tmp_path / "my mexpr", RECORD_PROCESS)
    vscode.server.configure({"mexpr.server.path": str(launcher)})
    vscode.wait_until(lambda: server_process(launcher) is not None)
    vscode.write("2 * 4")
    vscode.expect_lines("2 * 4 = 8")
    return launcher


def is_running(process: int) -> bool:
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True


def test_a_restart_replaces_the_process(vscode, launcher):
    first = server_process(launcher)
    vscode.run("mexpr: Restart Server")
    vscode.wait_until(lambda: server_process(launcher) not in (first, None))
    vscode.wait_until(lambda: is_running(first), False)
    vscode.write("3 * 4")
    vscode.expect_lines("3 * 4 = 12")
    expect(vscode.notifications).to_have_count(0)


def test_a_restart_overtakes_a_server_that_is_still_starting(vscode, launcher):
    """Left to finish, the first would register its command, and the second would fail to."""
    running = server_process(launcher)
    write_launcher(launcher, f"{RECORD_PROCESS} && kill -STOP $$")
    vscode.run("mexpr: Restart Server")
    vscode.wait_until(lambda: server_process(launcher) not in (running, None))
    overtaken = server_process(launcher)
    write_launcher(launcher)
    vscode.run("mexpr: Restart Server")
    with suppress(ProcessLookupError):
        os.kill(overtaken, signal.SIGCONT)
    vscode.wait_until(lambda: is_running(overtaken), False)
    vscode.expect_lines("2 * 4 = 8")
    expect(vscode.notifications).to_have_count(0)


def test_results_are_struck_out_while_the_server_does_not_answer(vscode, launcher):
    def shown():
        return [(result.label, result.is_struck_out) for result in vscode.results()]

    vscode.write("1 + 1\nside = 3\nside^2")
    vscode.wait_until(shown, [("= 2", False), ("= 9", False)])
    os.kill(server_process(launcher), signal.SIGSTOP)
    try:
        vscode.press("ArrowUp", "End", "0")
        vscode.wait_until(shown, [("= 2", False), ("= 9", True)])
    finally:
        os.kill(server_process(launcher), signal.SIGCONT)
    vscode.wait_until(shown, [("= 2", False), ("= 900", False)])


def test_a_crash(vscode, launcher):
    os.kill(server_process(launcher), signal.SIGKILL)
    vscode.expect_one_message("The mexpr server stopped unexpectedly. Restart it")
    vscode.expect_lines("2 * 4")
    vscode.answer("Restart Server")
    vscode.expect_lines("2 * 4 = 8")
    expect(vscode.notifications).to_have_count(0)


def test_a_crash_while_starting(vscode, launcher):
    write_launcher(launcher, '[ "$1" = lsp ] && exit 3')
    vscode.run("mexpr: Restart Server")
    vscode.expect_one_message("The mexpr server stopped unexpectedly")
    vscode.expect_lines("2 * 4")
    write_launcher(launcher)
    vscode.answer("Restart Server")
    vscode.expect_lines("2 * 4 = 8")
    expect(vscode.notifications).to_have_count(0)


def test_a_wrong_path(vscode, tmp_path):
    vscode.write("5 * 4")
    missing = tmp_path / "mexpr"
    vscode.server.configure({"mexpr.server.path": str(missing)})
    vscode.expect_one_message(f"mexpr.server.path names {missing}, where there is no program")
    vscode.expect_lines("5 * 4")

    vscode.dismiss_messages()
    vscode.run("mexpr: Copy Result")
    vscode.expect_one_message("The mexpr server is not running.")

    vscode.server.configure({})
    vscode.expect_lines("5 * 4 = 20")


def test_the_log_is_shown(vscode):
    # This VS Code is set up without the native module that writes logs, so the view stays empty.
    vscode.run("mexpr: Show Log")
    expect(vscode.page.get_by_label("Switch Output").first).to_have_value("mexpr")
    vscode.run("View: Toggle Panel Visibility")
