"""A real VS Code, served to the browser by code-server, with a home folder of its own."""

import json
import os
import re
import shlex
import signal
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from shutil import which

REPOSITORY = Path(__file__).resolve().parents[3]
VSIX = REPOSITORY / "editors/vscode/mexpr.vsix"
MEXPR = REPOSITORY / ".venv/bin/mexpr"
CODE_SERVER = REPOSITORY / ".cache/vscode/code-server"
PATIENCE_SECONDS = 120

# None of these touches the editor itself, which is tested as it comes.
QUIET_SETTINGS = {
    "chat.disableAIFeatures": True,
    "extensions.autoCheckUpdates": False,
    "extensions.ignoreRecommendations": True,
    "files.autoSave": "off",
    "files.hotExit": "off",
    "git.enabled": False,
    "security.workspace.trust.enabled": False,
    "telemetry.telemetryLevel": "off",
    "update.mode": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "workbench.startupEditor": "none",
    "workbench.tips.enabled": False,
    "workbench.welcomePage.walkthroughs.openOnInstall": False,
}


def require_program(name: str) -> str:
    program = which(name)
    if program is None:
        raise FileNotFoundError(f"These tests need {name} on PATH.")
    return program


class CodeServer:
    """Its PATH is one folder, empty at first, so each test decides which programs exist."""

    def __init__(self, root: Path, settings: dict[str, object] | None = None) -> None:
        # The spaces are deliberate: every path that the extension handles has one.
        self.home = root / "a home"
        self.programs = self.home / "my programs"
        self.workspace = self.home / "my sheets"
        self.user_data = self.home / "user data"
        self.environment = {
            "HOME": str(self.home),
            "PATH": str(self.programs),
            "EXTENSIONS_GALLERY": "{}",
            # Otherwise VS Code takes PATH from a login shell.
            "VSCODE_CLI": "1",
        }
        user, machine = self.user_data / "User", self.user_data / "Machine"
        for folder in (self.programs, self.workspace, user, machine):
            folder.mkdir(parents=True)
        (user / "settings.json").write_text(json.dumps(QUIET_SETTINGS | (settings or {})))
        self.configure({})
        self.install_extension(VSIX)

    def configure(self, settings: dict[str, object]) -> None:
        """Replace the machine's settings, the user's place for a path in a remote window."""
        draft = self.user_data / "settings.draft"
        draft.write_text(json.dumps(settings))
        draft.replace(self.user_data / "Machine/settings.json")

    def install_extension(self, vsix: Path) -> None:
        command = self._command("--install-extension", str(vsix))
        done = subprocess.run(
            command, env=self.environment, capture_output=True, text=True, timeout=PATIENCE_SECONDS
        )
        assert done.returncode == 0, done.stdout + done.stderr

    @contextmanager
    def serving(self) -> Iterator[str]:
        """Run until the block ends, and give it the `host:port` to visit."""
        log = self.home / "code-server.log"
        command = self._command(
            *("--bind-addr", "127.0.0.1:0", "--auth", "none"),
            *("--disable-telemetry", "--disable-update-check", "--disable-proxy"),
        )
        with log.open("w") as output:
            process = subprocess.Popen(
                command,
                env=self.environment,
                stdin=subprocess.DEVNULL,
                stdout=output,
                stderr=output,
                start_new_session=True,
            )
        try:
            yield _address_from_log(process, log)
        finally:
            if process.poll() is None:
                os.killpg(process.pid, signal.SIGKILL)
            process.wait()

    def _command(self, *arguments: str) -> list[str]:
        return [
            *(require_program("node"), str(CODE_SERVER)),
            *("--user-data-dir", str(self.user_data)),
            *("--extensions-dir", str(self.home / "extensions")),
            *arguments,
        ]


def _address_from_log(process: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while process.poll() is None and time.monotonic() < deadline:
        if listening := re.search(r"listening on http://(127\.0\.0\.1:\d+)/", log.read_text()):
            return listening[1]
        time.sleep(0.05)
    raise RuntimeError(f"code-server did not start:\n{log.read_text()}")


def write_launcher(program: Path, before: str = "") -> Path:
    """Write a script that runs the shell code `before`, then becomes the real `mexpr`."""
    program.write_text(f'#!/bin/sh\n{before}\nexec {shlex.quote(str(MEXPR))} "$@"\n')
    program.chmod(0o755)
    return program
