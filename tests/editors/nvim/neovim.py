"""A real Neovim to type into and look at.

MEXPR_TEST_PLUGIN names another plugin folder. MEXPR_TEST_SERVER gives another command for the
server, as a JSON list or as shell words. Together they test an installed wheel.
"""

import json
import os
import re
import select
import shlex
import subprocess
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any

from mexpr.cli.edit_command import find_neovim, plugin_folder

PLUGIN = Path(os.environ.get("MEXPR_TEST_PLUGIN") or plugin_folder()).resolve()
REMOTE = ["--headless", "-n", "--cmd", f"lua dofile([[{Path(__file__).with_name('remote.lua')}]])"]
ADD_PLUGIN = f"vim.opt.runtimepath:prepend([[{PLUGIN}]])"
# Only a failing test waits this long.
_PATIENCE_SECONDS = 30


def server_command() -> list[str]:
    given = os.environ.get("MEXPR_TEST_SERVER", "")
    words: list[str] = json.loads(given) if given.startswith("[") else shlex.split(given)
    return words or [sys.executable, "-m", "mexpr", "lsp"]


def write_program(path: Path, script: str) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)


class Neovim:
    def __init__(self, command: Sequence[str], home: Path, variables: Mapping[str, str]) -> None:
        self.home = home
        folders = {
            f"XDG_{kind}_HOME": str(home / kind.lower())
            for kind in ("CONFIG", "DATA", "STATE", "CACHE")
        }
        self._process = subprocess.Popen(
            command,
            cwd=home,
            env={**os.environ, **folders, **variables},
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )

    @classmethod
    def start(cls, home: Path, *arguments: str, has_server: bool = True) -> "Neovim":
        """Its PATH holds nothing but the server under test, as `mexpr`."""
        if has_server:
            write_program(
                home / "bin" / "mexpr",
                f"PATH={shlex.quote(os.environ['PATH'])}\n"
                f'exec {shlex.join(server_command()[:-1])} "$@"',
            )
        program = find_neovim()
        return cls([program, "--clean", *REMOTE, *arguments], home, {"PATH": str(home / "bin")})

    def __enter__(self) -> "Neovim":
        return self

    def __exit__(self, *_: object) -> None:
        try:
            self._process.communicate(timeout=_PATIENCE_SECONDS)
        finally:
            self._process.kill()

    def lua(self, code: str, *arguments: object) -> Any:
        requests, answers = self._process.stdin, self._process.stdout
        assert requests and answers
        requests.write(json.dumps({"code": code, "arguments": arguments}).encode() + b"\n")
        requests.flush()
        assert select.select([answers], [], [], _PATIENCE_SECONDS)[0], "Neovim does not answer"
        answer = json.loads(answers.readline()) or {}
        assert "failure" not in answer, answer["failure"]
        return answer.get("value")

    def value(self, expression: str) -> Any:
        return self.lua(f"return {expression}")

    def command(self, line: str) -> None:
        self.lua("vim.cmd(...)", line)

    def type(self, keys: str) -> None:
        self.lua("vim.api.nvim_input(...)", keys)

    def lines(self) -> Any:
        return self.value("vim.api.nvim_buf_get_lines(0, 0, -1, false)")

    def screen(self) -> str:
        return "\n".join(self.value("screen()")) + "\n"

    def notifications(self) -> Any:
        return self.value("notifications")

    def wait(self, is_done: Callable[[], object]) -> None:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while not is_done():
            assert time.monotonic() < deadline, f"{self.screen()}{self.notifications()}"
            time.sleep(0.01)

    def expect(self, expression: str, value: object) -> None:
        self.wait(lambda: self.value(expression) == value)

    def see(self, text: str) -> None:
        """However wide the gap before a result is."""
        self.wait(lambda: text in re.sub(r"(?<=\S) +(?=[=≈…]|waits)", " ", self.screen()))

    def open(self, text: str, name: str = "sheet.mexpr") -> None:
        (self.home / name).write_text(text, encoding="utf-8")
        self.command(f"edit {name}")
        self.expect("#vim.lsp.get_clients({ bufnr = 0 })", 1)

    def configure(self, **settings: object) -> None:
        self.lua(
            """
            local client = vim.lsp.get_clients({ name = "mexpr" })[1]
            client.settings = { mexpr = ... }
            client:notify("workspace/didChangeConfiguration", { settings = client.settings })
            """,
            settings,
        )

    def reset(self) -> None:
        """Closes all sheets, and checks that nothing raised an error on the way."""
        self.type("<C-\\><C-n>")
        self.expect("vim.fn.mode()", "n")
        self.command("silent %bwipeout!")
        messages = self.value("vim.fn.execute('messages')")
        self.command("messages clear | lua notifications = {}")
        assert "Error" not in messages, messages
