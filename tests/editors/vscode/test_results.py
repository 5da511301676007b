"""Results, and copying them."""

from playwright.sync_api import expect


def test_a_result_follows_an_edit(vscode):
    vscode.write("side = 3\nside^2")
    vscode.expect_lines("side = 3", "side^2 = 9")
    vscode.press("ControlOrMeta+Home", "End")
    vscode.type("0")
    vscode.expect_lines("side = 30", "side^2 = 900")


def test_a_long_result_is_not_cut_off(vscode):
    vscode.server.configure({"mexpr.digits": 60})
    vscode.write("1/3")
    vscode.expect_lines("1/3 ≈ 0." + "3" * 60)


def test_the_result_at_the_cursor_is_copied_ungrouped(vscode):
    vscode.write("1 + 1\n1_000 * 1_234")
    vscode.run("mexpr: Copy Result")
    vscode.wait_until(vscode.clipboard, "1234000")
    expect(vscode.page.locator(".statusbar")).to_contain_text("Copied 1234000")


def test_the_value_of_a_selection_is_copied(vscode):
    vscode.write("1 + 6 * 7")
    vscode.press(*["Shift+ArrowLeft"] * len("6 * 7"))
    vscode.run("mexpr: Copy Result")
    vscode.wait_until(vscode.clipboard, "42")


def test_copying_without_a_result_says_so(vscode):
    vscode.write("# only a comment")
    vscode.run("mexpr: Copy Result")
    vscode.expect_one_message("There is no result here to copy.")
    assert vscode.clipboard() == "# only a comment"


def test_a_result_is_copied_from_its_hover(vscode):
    vscode.write("1 + 1\n\n\n2 + 2  # a comment that puts the column far out\n1_000 * 1_234\n")
    vscode.wait_until(vscode.labels, ["= 2", "= 4", "= 1\u202f234\u202f000"])
    vscode.wait_until(lambda: abs(vscode.results()[0].x - vscode.results()[1].x) < 1)
    result = vscode.results()[-1]
    vscode.hover_at(result.x + 20, result.y)
    expect(vscode.hover).to_have_text("Copy 1\u202f234\u202f000")
    link = vscode.hover.get_by_text("Copy").bounding_box()
    # The link is straight above or below the pointer, so the hover outlasts the way to it.
    x, y = result.x + 20, link["y"] + link["height"] / 2
    assert link["x"] < x < link["x"] + link["width"]
    vscode.page.mouse.move(x, y, steps=3)
    vscode.page.mouse.click(x, y)
    vscode.wait_until(vscode.clipboard, "1234000")


def test_one_result_after_another_is_copied(vscode):
    vscode.write("\n" * 4 + "6 * 7" + "\n" * 5 + "6 * 9\n# end")
    vscode.wait_until(vscode.labels, ["= 42", "= 54"])
    # The column comes back in, after a pause, from where the last text had put it.
    vscode.wait_until(lambda: vscode.results()[0].x < vscode.box_of("6 * 7")["x"] + 250)
    for result, value in zip(vscode.results(), ("42", "54"), strict=True):
        # The pointer goes straight there, and so does nothing else to close the first hover.
        vscode.page.mouse.move(result.x + 20, result.y, steps=5)
        vscode.hover.get_by_text(f"Copy {value}").click()
        vscode.wait_until(vscode.clipboard, value)


def test_a_result_is_copied_from_its_context_menu(vscode):
    vscode.write("6 * 9  # a comment\n2 + 2")
    vscode.wait_until(vscode.labels, ["= 54", "= 4"])
    result = vscode.results()[0]
    vscode.page.mouse.click(result.x + 20, result.y, button="right")
    item = vscode.page.get_by_role("menuitem", name="Copy Result")
    # A menu ignores clicks at first, lest the one that opened it choose something.
    item.click(delay=300)
    vscode.wait_until(vscode.clipboard, "54")
    # VS Code shows no hover until it has seen the button released, which the menu has hidden.
    vscode.editor.locator(".view-line").last.click()
    vscode.point_at("*")
    expect(vscode.hover).to_contain_text("6 * 9 = 54")
