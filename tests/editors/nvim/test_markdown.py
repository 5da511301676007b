import pytest

from tests.editors.nvim.neovim import ADD_PLUGIN, Neovim

NOTE = """\
# Trip

```mexpr
way = 2 * 3 km  # one way
```

The way is 2 + 2.

- Fuel:
  ~~~mexpr
  way * 2
  ~~~

> ```mexpr
> way / (4 km/h)
> ```

*End* 5
"""
CLIENTS = "#vim.lsp.get_clients({ bufnr = 0, _uninitialized = true })"


def settle(nvim):
    """Lets whatever is scheduled run."""
    nvim.lua("vim.wait(50)")


def test_a_note_shows_its_results_and_follows_typing(nvim):
    nvim.open(NOTE, "note.md")
    for line in ("# one way = 6 km", "way * 2 = 12 km", "> way / (4 km/h) = 1.5 h"):
        nvim.see(line)
    assert "The way is 2 + 2.\n" in nvim.screen()
    nvim.type("4Gf3r5")
    nvim.see("way * 2 = 20 km")
    nvim.type("15G0fwx")
    nvim.expect(
        "vim.tbl_map(function(d) return { d.lnum, d.col } end, vim.diagnostic.get(0))", [[14, 2]]
    )


def test_rename_and_annotate_change_only_the_fences(nvim):
    nvim.open(NOTE, "note.md")
    nvim.command("call cursor(4, 1) | lua vim.lsp.buf.rename('leg')")
    nvim.see("> leg / (4 km/h)")
    nvim.command("Mexpr annotate")
    changed = [new for old, new in zip(NOTE.splitlines(), nvim.lines(), strict=True) if old != new]
    assert changed == [
        "leg = 2 * 3 km  # = 6 km  # one way",
        "  leg * 2  # = 12 km",
        "> leg / (4 km/h)  # = 1.5 h",
    ]


def test_the_server_comes_only_with_the_first_fence(nvim):
    (nvim.home / "plain.md").write_text("About mexpr\n\n```python\n1 + 1\n```\n")
    nvim.command("edit plain.md")
    settle(nvim)
    assert nvim.value(CLIENTS) == 0
    nvim.type("Go```mexpr<CR>6 * 7<Esc>")
    nvim.see("6 * 7 = 42")


def test_an_unnamed_note_keeps_having_no_name(nvim):
    nvim.command("enew | setf markdown | call setline(1, ['```mexpr', '6 * 7'])")
    settle(nvim)
    assert (nvim.value(CLIENTS), nvim.value("vim.fn.bufname()")) == (0, "")
    nvim.command("write named.md")
    nvim.see("6 * 7 = 42")


@pytest.mark.parametrize("method", ["formatting", "documentSymbol", "foldingRange"])
def test_what_concerns_the_whole_note_is_left_to_others(nvim, method):
    able = f"#vim.lsp.get_clients({{ bufnr = 0, method = 'textDocument/{method}' }})"
    nvim.open(NOTE, "note.md")
    assert nvim.value(able) == 0
    nvim.open("1 + 1")
    assert nvim.value(able) == 1


def test_completion_is_ours_in_a_fence_and_markdowns_outside(nvim):
    nvim.open(NOTE, "note.md")
    nvim.type("7Go<lt>blockq<C-x><C-o>")
    nvim.wait(lambda: nvim.lines()[7].startswith("<blockquote"))
    nvim.type("<Esc>4Gowa<C-x><C-o>")
    nvim.wait(lambda: nvim.lines()[4] == "way")


def test_hover_is_ours_in_a_fence(nvim):
    nvim.open(NOTE, "note.md")
    nvim.type("11G^K")
    nvim.expect("#vim.api.nvim_list_wins()", 2)


# The group that wins at a place, be it from the syntax file or painted over Tree-sitter's.
COLOUR = """(function(line, column)
  local found = vim.inspect_pos(0, line - 1, column - 1)
  local groups = vim.b.ts_highlight and found.extmarks or found.syntax
  local top = groups[#groups]
  return top and (top.hl_group or top.opts.hl_group) or ""
end)"""


@pytest.mark.parametrize("tree_sitter", ["start", "stop"])
def test_the_fences_are_highlighted_even_without_the_server(tmp_path, tree_sitter):
    (tmp_path / "note.md").write_text(NOTE)
    arguments = ("--cmd", f"lua {ADD_PLUGIN}", "note.md")
    with Neovim.start(tmp_path, *arguments, has_server=False) as nvim:
        nvim.lua(f"vim.treesitter.{tree_sitter}()")
        for line, column, group in [
            (4, 7, "mexprNumber"),
            (4, 17, "mexprComment"),
            (7, 12, ""),
            (11, 9, "mexprNumber"),
            (15, 1, "mexprQuote"),
            (15, 10, "mexprNumber"),
            (18, 7, ""),
        ]:
            nvim.expect(f"{COLOUR}({line}, {column})", group)
        nvim.type("4GO# new<Esc>")
        nvim.expect(f"{COLOUR}(4, 3)", "mexprComment")


def test_the_fences_have_semantic_tokens_under_tree_sitter(nvim):
    nvim.open(NOTE, "note.md")
    nvim.lua("vim.treesitter.start()")
    nvim.expect(
        "vim.tbl_get(vim.lsp.semantic_tokens.get_at_pos(0, 14, 9) or {}, 1, 'type')", "number"
    )
