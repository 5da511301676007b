"""Completion and refactoring."""

from playwright.sync_api import expect


def test_completion_inserts_a_call(vscode):
    vscode.write("1 + ")
    vscode.type("sqr")
    expect(vscode.suggestion).to_contain_text("sqrt")
    vscode.press("Tab")
    expect(vscode.page.locator(".parameter-hints-widget.visible")).to_contain_text("sqrt(x)")
    vscode.type("81")
    vscode.expect_lines("1 + sqrt(81) = 10")


def test_units_are_offered_after_an_arrow_and_after_a_slash(vscode):
    vscode.clear()
    vscode.type("36 m^3/h -> ")
    expect(vscode.suggestion).to_contain_text("L/min")
    vscode.type("L/")
    expect(vscode.suggestion).to_contain_text("L/s")
    vscode.press("Tab")
    vscode.expect_lines("36 m^3/h -> L/s = 10 L/s")


def test_a_label_is_offered_nothing_and_a_unit_is_offered_once(vscode):
    entries = vscode.page.locator(".suggest-widget.visible .monaco-list-row")
    vscode.clear()
    vscode.type("Car", ms_per_key=100)
    vscode.press("Control+Space")
    expect(vscode.page.locator(".suggest-widget.visible")).to_contain_text("No suggestions")
    vscode.type(": 5 microme")
    expect(entries).to_contain_text(["micromet"])
    expect(entries).to_have_count(1)


def test_completion_replaces_a_unicode_name_whole(vscode):
    vscode.write("größe₁ = 21\n2größ")
    vscode.press("Control+Space")
    expect(vscode.suggestion).to_contain_text("größe₁")
    vscode.press("Tab")
    vscode.expect_lines("größe₁ = 21", "2größe₁ = 42")


def test_enter_after_a_whole_name_starts_a_new_line(vscode):
    vscode.write("rate = 4\n2 * ")
    vscode.type("rate")
    expect(vscode.suggestion).to_contain_text("rate")
    vscode.press("Enter")
    vscode.expect_lines("rate = 4", "2 * rate = 8", "")


def test_signature_help_marks_the_active_parameter(vscode):
    vscode.write("area(width, height) = width * height\narea")
    vscode.type("(2, ")
    expect(vscode.page.locator(".parameter-hints-widget .parameter.active")).to_have_text("height")


def rename_at_cursor(vscode, name):
    vscode.press("F2")
    field = vscode.page.locator(".rename-box input")
    expect(field).to_be_focused()
    field.fill(name)
    vscode.press("Enter")


def test_rename_leaves_a_parameter_of_the_same_name_alone(vscode):
    vscode.write("r = 2\nf(r) = r + 1\nf(4) * r")
    rename_at_cursor(vscode, "radius")
    vscode.expect_lines("radius = 2", "f(r) = r + 1", "f(4) * radius = 10")


def test_rename_gives_its_reason_for_refusing(vscode):
    vscode.write("width = 2\nheight = 3\nwidth * height")
    rename_at_cursor(vscode, "width")
    vscode.expect_one_message("`width` would mean something else")
    expect(vscode.notifications).not_to_contain_text("32803")
    vscode.expect_lines("width = 2", "height = 3", "width * height = 6")


def test_a_selection_is_extracted_into_a_variable(vscode):
    vscode.write("1 + 6 * 7")
    vscode.expect_lines("1 + 6 * 7 = 43")
    vscode.press(*["Shift+ArrowLeft"] * len("6 * 7"))
    vscode.choose_action("Extract into a variable")
    vscode.expect_lines("part = 6 * 7 = 42", "1 + part = 43")
