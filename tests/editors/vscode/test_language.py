"""What the extension's manifest gives a sheet."""

from playwright.sync_api import expect


def test_a_comment_is_toggled(vscode):
    vscode.write("1 + 2")
    vscode.press("ControlOrMeta+/")
    vscode.expect_lines("# 1 + 2")
    vscode.press("ControlOrMeta+/")
    vscode.expect_lines("1 + 2 = 3")


def test_brackets_close_themselves(vscode):
    vscode.write("2 * ")
    vscode.type("{[(3 + 4")
    vscode.expect_lines("2 * {[(3 + 4)]} = 14")


def test_a_new_sheet_works_before_it_is_saved(vscode):
    vscode.run("mexpr: New Sheet")
    expect(vscode.editor.locator(".tab.active")).to_contain_text("Untitled")
    vscode.write("11 * 11")
    vscode.expect_lines("11 * 11 = 121")
    vscode.run("View: Revert and Close Editor")
    expect(vscode.editor.locator(".tab")).to_have_count(1)


def test_the_walkthrough_opens_the_tour(vscode):
    vscode.run("Welcome: Open Walkthrough...")
    vscode.page.locator(".quick-input-list").get_by_text("Get Started with mexpr").click()
    picture = vscode.page.locator(".getting-started-media img")
    vscode.wait_until(lambda: picture.evaluate("image => image.naturalWidth > 0"))
    vscode.editor.get_by_role("button", name="Open the Tour").click()
    tour = vscode.page.locator(".view-lines", has_text="Welcome to mexpr")
    expect(tour.locator("span[class*=ced-]").first).to_be_attached()
    expect(tour).not_to_contain_text("Neovim")
    tour.click()
    vscode.run("View: Revert and Close Editor")
    expect(tour).to_have_count(0)
    vscode.page.locator(".tab", has_text="Walkthrough").or_(
        vscode.page.locator(".tab", has_text="Welcome")
    ).click(button="middle")
    expect(vscode.page.locator(".tab")).to_have_count(1)
