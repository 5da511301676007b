"""The extension's settings agree with the server's."""

import json
from pathlib import Path

from mexpr.problems import WARNING_CODES

MANIFEST = Path(__file__).parents[2] / "editors/vscode/package.json"


def test_every_warning_can_be_turned_off():
    manifest = json.loads(MANIFEST.read_text(encoding="utf-8"))
    settings = manifest["contributes"]["configuration"]["properties"]
    codes = settings["mexpr.disabledWarnings"]["items"]
    assert codes["enum"] == sorted(WARNING_CODES)
    assert len(codes["enumDescriptions"]) == len(WARNING_CODES)
