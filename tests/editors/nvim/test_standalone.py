"""The editor that `mexpr edit` starts."""

import os
import shlex
from contextlib import contextmanager

import pytest

from mexpr.cli.edit_command import find_neovim
from tests.editors.nvim.neovim import REMOTE, Neovim, server_command, write_program


@contextmanager
def mexpr_edit(home, *file):
    write_program(home / "bin" / "nvim", f'exec {shlex.join([find_neovim(), *REMOTE])} "$@"')
    path = f"{home / 'bin'}{os.pathsep}{os.environ['PATH']}"
    with Neovim([*server_command()[:-1], "edit", *file], home, {"PATH": path}) as nvim:
        yield nvim


@pytest.fixture(scope="module")
def _shared_editor(tmp_path_factory):
    with mexpr_edit(tmp_path_factory.mktemp("edit")) as nvim:
        yield nvim


@pytest.fixture
def editor(_shared_editor):
    yield _shared_editor
    _shared_editor.reset()


def test_no_file_is_a_live_sheet_and_the_users_config_is_not_read(tmp_path):
    for file in ("init.lua", "plugin/own.lua"):
        config = tmp_path / "config" / "nvim" / file
        config.parent.mkdir(parents=True)
        config.write_text("vim.g.has_read_config = true")
    with mexpr_edit(tmp_path) as nvim:
        nvim.type("i6 * 7<Esc>")
        nvim.see("6 * 7 = 42\n")
        nvim.see("K value  gra fix  grn rename  :Mexpr  :q quit")
        assert nvim.value("vim.g.has_read_config") is None


def test_a_file_with_another_extension_is_a_live_sheet(tmp_path):
    (tmp_path / "-my sums.txt").write_text("6 * 7\n")
    with mexpr_edit(tmp_path, "--", "-my sums.txt") as nvim:
        nvim.see("6 * 7 = 42\n")


@pytest.mark.parametrize("terms", [0, 8, 17])
def test_a_message_points_at_its_mistake_and_shows_whole(editor, terms):
    editor.open("1 + " * terms + "6/2(1+2)\n")
    editor.see("↑")
    [diagnostic] = editor.value("vim.diagnostic.get(0)")
    screen = editor.screen()
    assert diagnostic["message"] in " ".join(screen.split())
    [pointer] = (row.index("↑") for row in screen.splitlines() if "↑" in row)
    assert pointer == screen.index("1 + " if terms else "6/") + diagnostic["col"]


def test_a_message_shows_in_a_pause_of_typing_and_goes_with_the_mistake(editor):
    editor.open("1 + 1\n" * 40)
    editor.type("Go(1 + 2")
    editor.see("↑ This `(` is never closed")
    editor.type(")")
    editor.see("(1 + 2) = 3\n")
    editor.wait(lambda: "↑" not in editor.screen())


def test_the_menu_opens_by_itself_and_leaves_enter_alone(editor):
    editor.open("velocity = 6 * 7\n")
    editor.type("ove")
    editor.expect("vim.fn.pumvisible()", 1)
    editor.type("l")
    editor.expect("vim.fn.getline('.')", "vel")
    editor.type("<CR>1")
    editor.wait(lambda: editor.lines()[1:] == ["vel", "1"])


@pytest.mark.parametrize("waits_for_menu", [True, False])
@pytest.mark.parametrize(
    ("rest", "line"),
    [("16)", "sqrt(16)"), ("(1 + 3) * 4) + 1", "sqrt((1 + 3) * 4) + 1"), ("16", "sqrt(16)")],
)
def test_tab_accepts_a_function_and_its_bracket_is_typed_over(editor, waits_for_menu, rest, line):
    editor.open("")
    editor.type("isq" + f"<Tab>{rest}" * (not waits_for_menu))
    if waits_for_menu:
        editor.expect("vim.fn.pumvisible()", 1)
        editor.type(f"<Tab>{rest}")
    editor.type("<Esc>")
    editor.expect("vim.fn.mode()", "n")
    assert editor.lines() == [line]


@pytest.mark.parametrize(("choice", "word"), [("<Down>", "sq"), ("<C-n>", "sqrt")])
def test_tab_still_indents_and_enter_only_ends_the_line(editor, choice, word):
    editor.open("")
    editor.type("i<Tab>sq")
    editor.expect("vim.fn.pumvisible()", 1)
    editor.type(f"{choice}<CR>1")
    editor.wait(lambda: editor.lines() == [f"  {word}", "1"])


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("hourl", "hourly wage"),
        ("wag", "hourly wage"),
        ("hourly w", "hourly wage"),
        ("cost o", "cost of living"),
        ("loa", "max_load"),
        ("ren", "Rent"),
    ],
)
def test_tab_completes_a_whole_name_from_any_of_its_words(editor, typed, name):
    editor.open("hourly wage = 1; cost of living = 1; max_load = 1; Rent = 1\n")
    editor.type(f"o1 + {typed}")
    editor.expect("vim.fn.pumvisible()", 1)
    editor.type("<Tab> + 1")
    editor.expect("vim.fn.getline('.')", f"1 + {name} + 1")


def test_tab_on_a_function_shows_its_signature(editor):
    editor.open("")
    editor.type("iroun<Tab>")
    editor.see("│round(x, places?)")


def test_up_moves_in_the_sheet_after_a_finished_word(editor):
    editor.open("1\n")
    editor.type("o5 m")
    editor.expect("vim.fn.pumvisible()", 1)
    editor.type("<Up>")
    editor.expect("vim.fn.line('.')", 1)
    assert editor.lines() == ["1", "5 m"]


def test_units_are_offered_after_an_arrow_and_after_a_slash(editor):
    editor.open("36 m^3/h ->\n")
    editor.type("A ")
    editor.see("L/min")
    editor.type("L/")
    editor.see("L/s ")
    editor.type("<Tab>")
    editor.see("36 m^3/h -> L/s = 10 L/s")


def test_no_line_jumps_back_when_typing_resumes(editor):
    editor.open("a = 1\na * 2\n")
    editor.type("A +")
    editor.see("↑")
    editor.see("a * 2 waits for line 1")

    def row():
        return ["a * 2" in each for each in editor.screen().splitlines()].index(True)

    before = row()
    editor.type(" 5")
    editor.see("a * 2 = 12")
    editor.wait(lambda: "↑" not in editor.screen())
    assert row() == before


TEN_LINES = {
    "# A loan": "",
    "loan = 250_000": "",
    "rate = 6% / 12": "= 0.5%",
    "months = 30 * 12": "= 360",
    "pay = loan * rate / (1 - (1 + rate)^-months)": "≈ 1498.88",
    "dist = 5 m": "",
    "time = 30 sec": "",
    "side(a, b) = sqrt(a^2 + b^2)": "",
    "side(dist, 12 m) / time": "≈ 0.433333 m/s",
    "round(pay * months - loan)": "= 289\u202f595",
}


def test_a_sheet_typed_key_by_key_comes_out_as_typed_with_live_results(editor):
    editor.open("")
    editor.type("i")
    for number, (line, result) in enumerate(TEN_LINES.items()):
        editor.type("<CR>" * (number > 0))
        for length, key in enumerate(line, 1):
            editor.type(key)
            editor.expect("vim.fn.getline('.')", line[:length])
        if line.endswith((" m", " sec")):
            editor.expect("vim.fn.pumvisible()", 1)
        editor.see(f"{line} {result}".strip())
    assert editor.lines() == list(TEN_LINES)
    editor.expect("#vim.diagnostic.get(0)", 0)
    rows = editor.screen().splitlines()
    columns = {
        row.rindex(each) for row, each in zip(rows, TEN_LINES.values(), strict=False) if each
    }
    assert len(columns) == 1


def test_a_windows_1252_file_reads_as_on_the_command_line(editor):
    (editor.home / "old.mexpr").write_bytes("7 – 2\n".encode("cp1252"))
    editor.command("edit old.mexpr")
    editor.see("7 – 2 = 5\n")


def test_hover_has_a_border(editor):
    editor.open("1 + 2\n")
    editor.type("f+K")
    editor.see("│1 + 2 = 3")


def test_a_markdown_file_stays_markdown(tmp_path):
    (tmp_path / "note.md").write_text("Some words\n\n```mexpr\n6 * 7\nnope\n```\n")
    with mexpr_edit(tmp_path, "note.md") as nvim:
        nvim.see("6 * 7 = 42")
        nvim.see("`nope` is not defined")
        assert nvim.value("#vim.diagnostic.get(0)") == 1
