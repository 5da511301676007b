def test_an_unsaved_edit_in_one_window_changes_the_results_in_another(nvim):
    (nvim.home / "prices.mexpr").write_text("fare = 20\n")
    nvim.open('use "prices.mexpr"\nfare * 3\n')
    nvim.see("fare * 3 = 60")
    nvim.command("split prices.mexpr")
    nvim.expect("#vim.lsp.get_clients({ bufnr = 0 })", 1)
    nvim.type("A0<Esc>")
    nvim.see("fare * 3 = 600")


def test_a_change_on_disk_is_seen_when_the_focus_returns(nvim):
    (nvim.home / "prices.mexpr").write_text("fare = 20\n")
    nvim.open('use "prices.mexpr"\nfare * 3\n')
    nvim.see("fare * 3 = 60")
    (nvim.home / "prices.mexpr").write_text("fare = 7\n")
    nvim.command("doautocmd FocusGained")
    nvim.see("fare * 3 = 21")


def test_a_path_is_text_even_with_a_hash_in_it(nvim):
    nvim.open('use "a#1.mexpr"  # why\n')
    groups = [
        nvim.value(f"vim.fn.synIDattr(vim.fn.synID(1, {at}, 1), 'name')") for at in (1, 9, 20)
    ]
    assert groups == ["mexprUse", "mexprPath", "mexprComment"]
