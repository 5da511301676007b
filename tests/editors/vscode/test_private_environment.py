"""A machine without mexpr. pip installs from a folder of wheels, in place of the network."""

import io
import json
import os
import sys
from pathlib import Path
from zipfile import ZipFile

import pytest
from code_server import REPOSITORY, VSIX, CodeServer, write_launcher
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


def provide_wheels(folder, but=()):
    folder.mkdir()
    for wheel in WHEELHOUSE.glob("*.whl"):
        if not wheel.name.startswith(but):
            (folder / wheel.name).symlink_to(wheel)


def environments(server):
    return list(server.user_data.glob("User/globalStorage/*.mexpr/*/pyvenv.cfg"))


def write_former_extension(vsix: Path) -> Path:
    """Repack the extension as version 0.1 was: with no publisher, and claiming its commands."""
    code = """
        const { commands } = require("vscode");
        exports.activate = () => commands.registerCommand("mexpr.newSheet", () => {});
    """
    with ZipFile(VSIX) as original, ZipFile(vsix, "w") as repacked:
        manifest = json.loads(original.read("extension/package.json"))
        kept = {key: manifest[key] for key in ("name", "engines", "main", "activationEvents")}
        repacked.writestr("extension/package.json", json.dumps(kept | {"version": "0.1.0"}))
        repacked.writestr("extension/dist/extension.cjs", code)
    return vsix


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
    (server.workspace / "heater.mexpr").write_text("power = 6 kW\n")
    (server.workspace / "log.csv").write_text("room,time (h)\nhall,3\nshed,4\n")
    sheet = 'use "heater.mexpr"\nruns = read("log.csv")\npower * sum(runs.time)'
    with open_window(browser, server, sheet) as vscode:
        vscode.expect_one_message("mexpr needs Python 3.11 or later")

        provide_python(server)
        vscode.answer("Try Again")
        vscode.expect_one_message("Install a private copy")
        assert environments(server) == []

        vscode.answer("Install")
        vscode.expect_one_message("pip could not install the mexpr server")
        assert environments(server) == []

        provide_wheels(tmp_path / "wheels")
        vscode.answer("Install")
        vscode.expect_one_message("Installing the mexpr server")
        vscode.wait_until(lambda: vscode.labels()[-1:], ["= 42 kWh"])
        expect(vscode.notifications).to_have_count(0)
        [first] = environments(server)

        server.install_extension(write_update(tmp_path / "update.vsix"))
        vscode.page.reload()
        vscode.expect_one_message("Installing the mexpr server")
        vscode.wait_until(lambda: vscode.labels()[-1:], ["= 42 kWh"])
        [renewed] = environments(server)
        assert renewed != first
        assert any(renewed.parent.glob("lib/*/site-packages/mexpr/updated.txt"))


def test_the_extension_without_a_publisher_is_taken_over(browser, server, tmp_path):
    """Its private server is renewed unasked, which fails here as it does on Alpine."""
    provide_python(server)
    provide_wheels(tmp_path / "wheels", but="python_flint")
    server.configure({"mexpr.digits": 3})
    server.install_extension(write_former_extension(tmp_path / "former.vsix"))
    former_copy = server.user_data / "User/globalStorage/undefined_publisher.mexpr/0123456789ab-x"
    former_copy.mkdir(parents=True)
    (former_copy / "finished").touch()

    with open_window(browser, server, "1 / 3") as vscode:
        vscode.expect_one_message("An older mexpr extension is still installed")
        with vscode.page.expect_event("load"):
            vscode.answer("Uninstall It and Reload")
        vscode.expect_one_message("pip found no wheel of it for this Python")

        write_launcher(server.programs / "mexpr")
        vscode.run("mexpr: Restart Server")
        vscode.expect_lines("1 / 3 ≈ 0.333")
