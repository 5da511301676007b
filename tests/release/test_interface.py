"""A script or a settings file that was written for a release goes on working."""

import json
from pathlib import Path

import pytest

from mexpr.lsp.settings import Settings, read_settings
from tests.release.corrections import SETTINGS_WITH_NEW_DEFAULTS
from tests.release.interface import interface_of

HERE = Path(__file__).parent


@pytest.fixture(params=["version_1", "version_2"])
def released(request):
    return json.loads((HERE / request.param / "interface.json").read_text(encoding="utf-8"))


def without_new_default(entry):
    name = entry.partition(" = ")[0]
    return name if name in SETTINGS_WITH_NEW_DEFAULTS else entry


def test_flags_fields_codes_and_settings_stay(released):
    today = interface_of(HERE.parents[1])
    for part, entries in released.items():
        lost = set(map(without_new_default, entries)) - set(map(without_new_default, today[part]))
        assert not lost, part


def test_the_server_reads_the_released_settings(released):
    codes = released["warning codes"]
    section = {"digits": 20, "groupDigits": False, "inlayHints": False, "disabledWarnings": codes}
    settings, complaints = read_settings(section, Settings())
    assert not complaints
    assert (settings.digits, settings.group_digits, settings.inlay_hints) == (20, False, False)
    assert list(settings.disabled_warnings) == codes
