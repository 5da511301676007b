def new_sheet(nvim, text):
    nvim.command("new | setfiletype mexpr")
    nvim.type(f"i{text}<Esc>")


def test_unnamed_sheets_keep_their_own_results_and_errors(nvim):
    new_sheet(nvim, "6 * 7")
    nvim.see("6 * 7 = 42\n")
    new_sheet(nvim, "x = 1 + 1<CR>(x")
    nvim.see("x = 1 + 1 = 2\n")
    nvim.expect("#vim.diagnostic.get(0)", 1)
    nvim.lua("vim.fn.cursor(1, 1); vim.lsp.buf.rename('y')")
    nvim.wait(lambda: nvim.lines() == ["y = 1 + 1", "(y"])
    assert nvim.value("#vim.diagnostic.get()") == 1
    nvim.see("6 * 7 = 42\n")


def test_an_unnamed_sheet_takes_the_name_it_is_first_written_to(nvim):
    new_sheet(nvim, "6 * 7")
    nvim.see("6 * 7 = 42\n")
    nvim.command("write")
    assert "no file yet" in nvim.notifications()[0]
    assert nvim.value("vim.bo.modified")
    nvim.command("write kept.mexpr")
    assert nvim.value("{ vim.fn.bufname(), vim.bo.modified }") == ["kept.mexpr", False]
    nvim.type("A0<Esc>:write<CR>")
    nvim.see("6 * 70 = 420\n")
    assert (nvim.home / "kept.mexpr").read_text() == "6 * 70\n"
    assert "+" not in nvim.value("vim.o.cpoptions")


def test_a_renamed_sheet_stays_live(nvim):
    nvim.open("1 + 1\n")
    nvim.see("1 + 1 = 2\n")
    nvim.command("file other.mexpr")
    nvim.type("A0<Esc>")
    nvim.see("1 + 10 = 11\n")


def test_a_sheet_that_changes_while_it_is_saved_as_another_stays_live(nvim):
    (nvim.home / "trimmed").mkdir()
    (nvim.home / "trimmed/.editorconfig").write_text("[*]\ntrim_trailing_whitespace = true\n")
    nvim.open("a=1 \nb=a+1\n", "trimmed/old.mexpr")
    nvim.see("b=a+1 = 2\n")
    nvim.command("saveas trimmed/new.mexpr")
    assert nvim.lines() == ["a=1", "b=a+1"]
    nvim.type("gg$s500<Esc>")
    nvim.see("b=a+1 = 501\n")


def test_a_reloaded_sheet_stays_live(nvim):
    nvim.open("1 + 1\n")
    nvim.see("1 + 1 = 2\n")
    (nvim.home / "sheet.mexpr").write_text("2 + 2\n")
    nvim.command("edit!")
    nvim.see("2 + 2 = 4\n")
