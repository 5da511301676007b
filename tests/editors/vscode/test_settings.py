"""Each setting takes effect with no edit and no restart."""

import pytest
from playwright.sync_api import expect


@pytest.mark.parametrize(
    ("settings", "hint"),
    [
        ({"mexpr.digits": 8}, "≈ 33\u202f333.333"),
        ({"mexpr.groupDigits": False}, "≈ 33333.3"),
        ({"mexpr.inlayHints": False}, ""),
    ],
)
def test_a_setting_changes_the_hint(vscode, settings, hint):
    vscode.write("100_000 / 3")
    vscode.expect_lines("100_000 / 3 ≈ 33\u202f333.3")
    vscode.server.configure(settings)
    vscode.expect_lines(f"100_000 / 3 {hint}")


def test_a_warning_is_turned_off(vscode):
    vscode.write("log(100)\n6/2(1 + 2)")
    expect(vscode.warnings).to_have_count(2)
    vscode.server.configure({"mexpr.disabledWarnings": ["ambiguous-log"]})
    expect(vscode.warnings).to_have_count(1)
