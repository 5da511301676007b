import pytest

from tests.support.wire import FULL_CAPABILITIES

TEXT = "4000/3\nlog(100)"


def configure(wire, settings):
    wire.notify("workspace/didChangeConfiguration", {"settings": {"mexpr": settings}})


def test_each_setting_applies_at_once(wire):
    wire.open(TEXT)
    assert (wire.hints()[0][1], len(wire.diagnostics())) == ("≈ 1333.33", 1)
    configure(wire, {"digits": 5, "groupDigits": False, "disabledWarnings": ["ambiguous-log"]})
    wire.next("workspace/inlayHint/refresh")
    assert (wire.hints()[0][1], wire.diagnostics()) == ("≈ 1333.3", [])
    configure(wire, {"inlayHints": False})
    assert wire.hints() == []
    configure(wire, {})
    assert wire.hints()[0][1] == "≈ 1333.33"


@pytest.mark.parametrize(
    "invalid",
    [
        {"digits": 0},
        {"digits": "5"},
        {"digits": True},
        {"digits": 1e9},
        {"groupDigits": 1},
        {"disabledWarnings": ["type-error"]},
        {"disabledWarnings": [[]]},
        7,
    ],
    ids=str,
)
def test_an_invalid_setting_is_named_and_changes_nothing(wire, invalid):
    wire.open(TEXT)
    configure(wire, invalid)
    name = next(iter(invalid)) if isinstance(invalid, dict) else "mexpr"
    assert f"{name} must be" in wire.next("window/showMessage")["message"]
    assert wire.hints()[0][1] == "≈ 1333.33"


def test_settings_come_with_initialize_or_are_pulled(bare):
    capabilities = {**FULL_CAPABILITIES, "workspace": {"configuration": True}}
    bare.initialize(capabilities, initializationOptions={"mexpr": {"digits": 8}})
    bare.next("workspace/configuration")
    bare.open(TEXT)
    assert bare.hints()[0][1] == "≈ 1333.3333"
    bare.configuration = {"digits": 7}
    bare.notify("workspace/didChangeConfiguration", {"settings": None})
    bare.next("workspace/configuration")
    assert bare.hints()[0][1] == "≈ 1333.333"


def test_a_sheets_own_digits_win(wire):
    configure(wire, {"digits": 8})
    wire.open("@digits 3\n2/3")
    assert wire.hints() == [(1, "≈ 0.667")]
