"""Each setting takes effect with no edit and no restart."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("settings", "hint"),
    [
        ({"mexpr.digits": 6}, "≈ 3_333.33"),
        ({"mexpr.groupDigits": False}, "≈ 3333.33333333"),
        ({"mexpr.inlayHints": False}, ""),
    ],
)
def test_a_setting_changes_the_hint(vscode, settings, hint):
    vscode.write("10_000 / 3")
    vscode.expect_lines("10_000 / 3 ≈ 3_333.33333333")
    vscode.server.configure(settings)
    vscode.expect_lines(f"10_000 / 3 {hint}")


def test_a_warning_is_turned_off(vscode):
    vscode.write("log(100)\n6/2(1 + 2)")
    expect(vscode.warnings).to_have_count(2)
    vscode.server.configure({"mexpr.disabledWarnings": ["ambiguous-log"]})
    expect(vscode.warnings).to_have_count(1)
