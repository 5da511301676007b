"""Sheets typed key by key, with suggestions opening and brackets closing as they do for a user."""

import pytest
from playwright.sync_api import expect

SHEET = [
    ("## Loan", None),
    ("loan = 250_000", None),
    ("rate = 6% / 12", "= 0.5%"),
    ("months = 30 * 12", "= 360"),
    ("pay = loan * rate / (1 - (1 + rate)^-months)", "≈ 1498.88"),
    ("cost(n) = pay * n", None),
    ("interest = round(cost(months) - loan)", "= 289\u202f595"),
    ("side = sqrt(max(16, [2 + 3] * 5))", "= 5"),
    ("m = side * 2  # a margin", "= 10"),
    ("side + m", "= 15"),
]


def test_a_sheet_comes_out_as_typed_with_live_results(vscode):
    vscode.clear()
    labels = []
    for line, label in SHEET:
        vscode.type(line, ms_per_key=30)
        labels += [label] if label else []
        vscode.wait_until(vscode.labels, labels)
        vscode.press("Enter")
    vscode.wait_until(vscode.text, [*(line for line, _ in SHEET), ""])
    vscode.wait_until(vscode.labels, labels)
    expect(vscode.squiggles).to_have_count(0)


def test_enter_is_a_new_line_while_a_suggestion_is_open(vscode):
    vscode.clear()
    lines = ["dist = 5 m", "time = 30 sec", "1 + sq"]
    for line in lines:
        vscode.type(line)
        vscode.press("Control+Space")
        expect(vscode.suggestion).to_be_visible()
        vscode.press("Enter")
    vscode.wait_until(vscode.text, [*lines, ""])


def test_the_bracket_of_an_accepted_call_is_typed_over(vscode):
    vscode.clear()
    for _ in range(2):
        vscode.type("sq")
        expect(vscode.suggestion).to_contain_text("sqrt")
        vscode.press("Tab")
    vscode.type("16)) + ")
    vscode.type("sq")
    expect(vscode.suggestion).to_contain_text("sqrt")
    vscode.press("Tab")
    vscode.type("16)")
    vscode.expect_lines("sqrt(sqrt(16)) + sqrt(16) = 6")


def test_a_deleted_bracket_can_be_typed_again(vscode):
    vscode.clear()
    vscode.type("(1 - cos(1e-30)) / 2")
    vscode.press(*["ArrowLeft"] * len(") / 2"), "Backspace")
    vscode.wait_until(vscode.text, ["(1 - cos(1e-30) / 2"])
    vscode.type(")")
    vscode.wait_until(vscode.text, ["(1 - cos(1e-30)) / 2"])


@pytest.mark.parametrize("ms_per_key", [0, 40, 150])
@pytest.mark.parametrize("keys", ["[\n1,\n2\n] * 2", "[1,\n2] * 2", "sum([1,\n2], (3\n)) * 2"])
def test_brackets_over_several_lines_come_out_as_typed(vscode, keys, ms_per_key):
    vscode.clear()
    vscode.type(keys, ms_per_key)
    vscode.wait_until(lambda: [line.strip() for line in vscode.text()], keys.splitlines())
    vscode.wait_until(lambda: len(vscode.labels()), 1)


def test_the_arrows_move_in_the_sheet_after_a_finished_word(vscode):
    vscode.write("1\n2\n3")
    vscode.press("ArrowUp")
    for arrow, line in (("ArrowUp", 1), ("ArrowDown", 2)):
        vscode.type(" m")
        expect(vscode.suggestion).to_contain_text("meter")
        vscode.press(arrow)
        expect(vscode.page.locator(".statusbar")).to_contain_text(f"Ln {line},")
        vscode.press("End")


def test_the_arrows_move_in_the_list_in_an_unfinished_word(vscode):
    vscode.clear()
    vscode.type("5 k")
    expect(vscode.suggestion).to_contain_text("km")
    vscode.press("ArrowDown", "Tab")
    vscode.wait_until(vscode.text, ["5 kg"])


def test_an_unfinished_line_shows_no_error_and_no_old_result(vscode):
    vscode.server.configure({"mexpr.diagnosticDelay": 10_000, "mexpr.digits": 3})
    vscode.write("side = 1 / 3\nside * 3")
    vscode.wait_until(vscode.labels, ["≈ 0.333", "= 1"])
    vscode.press("ControlOrMeta+Home", "End", "+")
    vscode.wait_until(vscode.labels, ["…"])
    assert vscode.squiggles.count() == 0


def test_a_sheet_with_units_and_money_comes_out_as_typed(vscode):
    lines = [
        "span = 6 m",
        "load = 12 kN/m",
        "load * span^2 / 8",
        "6 ft 2 in to cm",
        "span -> ft + in",
        "Steel: 42.2 kg/m * span * $1.90/kg",
    ]
    vscode.clear()
    vscode.type("".join(f"{line}\n" for line in lines), ms_per_key=30)
    vscode.wait_until(vscode.text, [*lines, ""])
    expected = ["= 54 kN·m", "= 187.96 cm", "≈ 19 ft 8.22047 in", "= $481.08"]
    vscode.wait_until(lambda: vscode.labels()[-4:], expected)
    expect(vscode.squiggles).to_have_count(0)
