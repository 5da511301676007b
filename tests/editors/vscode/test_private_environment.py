"""A machine without mexpr. pip installs from a folder of wheels, in place of the network."""

import io
import json
import os
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from code_server import REPOSITORY, VSIX, CodeServer
from playwright.sync_api import expect
from workbench import open_window

WHEELHOUSE = REPOSITORY / ".cache/vscode/wheelhouse"


@pytest.fixture
def server(tmp_path):
    server = CodeServer(tmp_path)
    server.environment |= {
        "PIP_CONFIG_FILE": os.devnull,
        "PIP_NO_INDEX": "1",
        "PIP_FIND_LINKS": (tmp_path / "wheels").as_uri(),
    }
    return server


def provide_python(server):
    (server.programs / "python3").symlink_to(Path(sys.executable).resolve())


def environments(server):
    return list(server.user_data.glob("User/globalStorage/*.mexpr/*/pyvenv.cfg"))


def write_update(update: Path) -> Path:
    """Repack the extension as a later version, whose wheel differs."""
    with ZipFile(VSIX) as original, ZipFile(update, "w") as repacked:
        for name in original.namelist():
            content = original.read(name)
            if name == "extension/package.json":
                content = json.dumps(json.loads(content) | {"version": "999.0.0"})
            elif name.endswith(".whl"):
                wheel = io.BytesIO(content)
                with ZipFile(wheel, "a") as archive:
                    archive.writestr("mexpr/updated.txt", "")
                content = wheel.getvalue()
            repacked.writestr(name, content)
    return update


def test_from_no_python_to_a_server_that_an_update_renews(browser, server, tmp_path):
    """One story, because each stage is the slow set-up of the next."""
    with open_window(browser, server, "6 * 7") as vscode:
        vscode.expect_one_message("mexpr needs Python 3.11 or later")

        provide_python(server)
        vscode.answer("Try Again")
        vscode.expect_one_message("Install a private copy")
        assert environments(server) == []

        vscode.answer("Install")
        vscode.expect_one_message("pip could not install the mexpr server")
        assert environments(server) == []

        (tmp_path / "wheels").symlink_to(WHEELHOUSE)
        vscode.answer("Install")
        vscode.expect_one_message("Installing the mexpr server")
        vscode.expect_lines("6 * 7 = 42")
        expect(vscode.notifications).to_have_count(0)
        [first] = environments(server)

        server.install_extension(write_update(tmp_path / "update.vsix"))
        vscode.page.reload()
        vscode.expect_one_message("Installing the mexpr server")
        vscode.expect_lines("6 * 7 = 42")
        [renewed] = environments(server)
        assert renewed != first
        assert any(renewed.parent.glob("lib/*/site-packages/mexpr/updated.txt"))
