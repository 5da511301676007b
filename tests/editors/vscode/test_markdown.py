"""A Markdown note, in a window that starts with no sheet."""

from contextlib import suppress

import pytest
from code_server import CodeServer, write_launcher
from playwright.sync_api import Error as PlaywrightError
from playwright.sync_api import expect
from workbench import open_window

NOTE = """\
# Trip

```mexpr
way = 2 * 3 km
```

Some **way**, 2+2.

- Back again:
  ~~~mexpr
  way * 2
  ~~~

> ```mexpr
> way / (4 km/h)
> ```

The end"""
RESULTS = ["= 6 km", "= 12 km", "= 1.5 h"]

# The first value is on a short line, and so is one line high.
IS_ON_ONE_LINE_IN_ITS_FENCE = """values => values.map(value => {
    const [box, first, fence] = [value, values[0], value.closest("pre")]
        .map(element => element.getBoundingClientRect());
    return box.height === first.height && box.right < fence.right;
})"""


@pytest.fixture(scope="module")
def window(browser, tmp_path_factory):
    server = CodeServer(tmp_path_factory.mktemp("markdown"))
    write_launcher(server.programs / "mexpr", before=f': > "{server.home}/started"')
    with open_window(browser, server, "Only [prose](#nowhere).\n", "note.md") as window:
        yield window


@pytest.fixture
def note(window):
    window.write(NOTE)
    window.wait_until(window.labels, RESULTS)
    yield window
    window.press("Escape")
    window.dismiss_messages()
    window.close_other_panes()


def page_beside(window):
    return window.page.frame_locator("iframe.webview.ready").last.frame_locator("#active-frame")


def go_to(window, line, column):
    window.press("Control+g")
    window.type(f"{line}:{column}")
    window.press("Enter")


def test_the_server_starts_only_with_the_first_fence(window):
    # The palette has the commands of extensions once this has appeared.
    expect(window.page.get_by_role("button", name="Open Preview to the Side")).to_be_visible()
    log = window.page.locator(".part.panel .view-lines")

    def shows_log():
        # A window that is still starting may take the focus from the palette.
        window.run("mexpr: Show Log")
        window.page.wait_for_timeout(1_000)
        return log.is_visible()

    window.wait_until(shows_log)
    window.page.get_by_role("button", name="Toggle Panel").click()
    assert not (window.server.home / "started").exists()
    window.clear()
    window.type("~~~mexpr\n6 * 7")
    window.wait_until(window.labels, ["= 42"])
    assert (window.server.home / "started").exists()


def test_results_follow_typing_and_a_mistake_stays_in_its_fence(note):
    go_to(note, 11, 10)
    note.type("0")
    note.wait_until(note.labels, ["= 6 km", "= 120 km", "= 1.5 h"])
    note.type(" +")
    expect(note.squiggles).to_have_count(1)
    note.wait_until(note.labels, ["= 6 km", "= 1.5 h"])


def test_the_fences_are_highlighted(note):
    def colour(line, text):
        spans = note.editor.locator(".view-line", has_text=line).locator("span[class^=mtk]")
        return spans.filter(has_text=text).evaluate("span => getComputedStyle(span).color")

    for line, number in (("way = 2", "3"), ("way * 2", "2"), ("way / (4", "4")):
        note.wait_until(lambda at=(line, number): colour(*at) != colour(at[0], "way"))
    assert colour("Some", "2+2") == colour("The end", "end")


def test_hover_completion_and_rename_work_in_a_fence(note):
    go_to(note, 15, 4)
    note.run("Show or Focus Hover")
    expect(note.hover).to_contain_text("6 km")
    note.press("Escape", "Control+Space")
    expect(note.page.locator(".suggest-widget.visible")).to_contain_text("way")
    note.press("Escape", "F2")
    name = note.page.locator(".rename-box input:visible")
    name.fill("leg")
    name.press("Enter")
    note.wait_until(lambda: sum("leg" in line for line in note.text()), 3)
    assert "Some **way**, 2+2." in note.text()


def test_enter_is_a_new_line_while_a_suggestion_is_open_in_a_fence(note):
    go_to(note, 4, 15)
    note.type(" -> ")
    expect(note.suggestion).to_be_visible()
    note.press("Enter")
    note.wait_until(lambda: note.text()[3:6], ["way = 2 * 3 km -> ", "", "```"])


def test_markdowns_own_completion_stays_and_there_is_no_formatter(note):
    note.type(" [top](#")
    note.press("Control+Space")
    expect(note.suggestion).to_contain_text("#trip")
    note.press("Enter")
    note.wait_until(lambda: note.text()[-1], "The end [top](#trip)")
    note.run("Format Document")
    expect(note.page.get_by_text("There is no formatter for 'markdown'").first).to_be_visible()


def test_results_are_written_as_comments(note):
    note.run("mexpr: Write Results as Comments")
    note.wait_until(lambda: "> way / (4 km/h)  # = 1.5 h" in note.text())


def test_the_preview_shows_results_and_follows_edits(note):
    note.press("ControlOrMeta+k", "v")
    preview = page_beside(note)
    expect(preview.locator(".mexpr-value")).to_have_text(RESULTS)
    note.focus(note.editor)
    go_to(note, 11, 10)
    note.type("0")
    expect(preview.locator(".mexpr-value")).to_have_text(["= 6 km", "= 120 km", "= 1.5 h"])
    note.type(" + 1 s")
    expect(preview.locator(".mexpr-error")).to_have_count(1)


def test_the_preview_shows_warnings_and_keeps_a_result_with_its_sign(note):
    sums = "".join(f"{'1000 + ' * count}$1 / $1\n" for count in range(4, 10))
    note.write(f"```mexpr\nlog(100)\n{sums}```\n\nThe end")
    note.press("ControlOrMeta+k", "v")
    preview = page_beside(note)
    expect(preview.locator(".mexpr-warning")).to_contain_text("log")
    values = preview.locator(".mexpr-value")

    def placing():
        # The preview loads its page again as results arrive, so a look may find it empty or gone.
        with suppress(PlaywrightError):
            return values.evaluate_all(IS_ON_ONE_LINE_IN_ITS_FENCE)

    note.wait_until(placing, [True] * 7)


def test_the_report_of_the_unsaved_text_opens(note):
    note.run("mexpr: Export as a Report")
    expect(page_beside(note).locator("math").last).to_contain_text("1.5")
