import pytest
from playwright.sync_api import expect


@pytest.fixture
def sheet(vscode):
    vscode.write("3 + 2 * (4 - 1)")
    return vscode


def test_steps_open_beside_the_sheet_and_are_renewed(sheet):
    sheet.run("mexpr: Explain Step by Step")
    sheet.expect_lines("3 + 2 * (4 - 1)", "3 + 2 * 3", "3 + 6", "9", editor=sheet.side_editor)

    sheet.write("5 * 5")
    sheet.run("mexpr: Explain Step by Step")
    sheet.expect_lines("5 * 5", "25", editor=sheet.side_editor)


def test_the_tree_shows_the_value_of_each_node(sheet):
    sheet.run("mexpr: Explain as a Tree")
    for value in ("= 9", "= 6", "= 3"):
        expect(sheet.side_editor.locator(".view-lines")).to_contain_text(value)


def test_a_selection_is_explained_in_a_read_only_view(sheet):
    sheet.press(*["Shift+ArrowLeft"] * len("2 * (4 - 1)"))
    sheet.run("mexpr: Explain in Postfix (RPN)")
    sheet.expect_lines("2 4 1 - *", editor=sheet.side_editor)

    sheet.focus(sheet.side_editor)
    sheet.type("7")
    expect(sheet.side_editor).to_contain_text("Cannot edit in read-only editor")


def test_explaining_without_a_statement_says_so(sheet):
    sheet.write("# only a comment")
    sheet.run("mexpr: Explain Step by Step")
    sheet.expect_one_message("There is no statement here to explain.")
