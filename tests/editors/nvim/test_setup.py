import shutil

from tests.editors.nvim.neovim import ADD_PLUGIN, PLUGIN, Neovim, server_command

WITH_PLUGIN = ("--cmd", f"lua {ADD_PLUGIN}")


def health(nvim):
    nvim.command("checkhealth mexpr")
    return "\n".join(nvim.lines())


def test_a_late_setup_adopts_open_sheets_and_a_second_changes_nothing(tmp_path):
    (tmp_path / "early.mexpr").write_text("# Taken for a conf file\n6 * 7\n")
    with Neovim.start(tmp_path, "early.mexpr") as nvim:
        assert nvim.value("vim.bo.filetype") == "conf"
        nvim.lua(f"{ADD_PLUGIN}; require('mexpr').setup()")
        nvim.see("6 * 7 = 42\n")
        assert nvim.value("vim.b.current_syntax") == "mexpr"
        state = "{ #vim.api.nvim_get_autocmds({}), #vim.lsp.get_clients() }"
        before = nvim.value(state)
        nvim.lua("require('mexpr').setup()")
        assert nvim.value(state) == before
        nvim.open("1 + 2\n")
        nvim.see("1 + 2 = 3\n")


def test_the_user_sets_the_command_and_the_settings(tmp_path):
    with Neovim.start(tmp_path, *WITH_PLUGIN, has_server=False) as nvim:
        program, *arguments = server_command()
        settings = {"digits": 6, "groupDigits": False, "disabledWarnings": ["ambiguous-log"]}
        nvim.lua(
            "vim.lsp.config('mexpr', ...)",
            {"cmd": [shutil.which(program), *arguments], "settings": {"mexpr": settings}},
        )
        nvim.open("log(2) * 10000\n1/2pi\n")
        nvim.see("log(2) * 10000 ≈ 3010.30\n")
        codes = "vim.tbl_map(function(each) return each.code end, vim.diagnostic.get(0))"
        nvim.expect(codes, ["ambiguous-division"])
        assert nvim.notifications() == []


def test_a_missing_server_gives_one_message(tmp_path):
    with Neovim.start(tmp_path, *WITH_PLUGIN, "one.mexpr", has_server=False) as nvim:
        nvim.command("edit two.mexpr | new | setfiletype mexpr")
        report = health(nvim)
        [message] = nvim.notifications()
        assert "`mexpr` was not found" in message
        assert "pipx install" in message
        assert "ERROR The server `mexpr` was not found" in report


def test_an_old_neovim_gets_one_message(tmp_path):
    pretend = (
        "lua local has = vim.fn.has;"
        "vim.fn.has = function(what) return what == 'nvim-0.11' and 0 or has(what) end"
    )
    with Neovim.start(tmp_path, "--cmd", pretend, *WITH_PLUGIN, "one.mexpr") as nvim:
        nvim.lua("require('mexpr').setup()")
        [message] = nvim.notifications()
        assert "Neovim 0.11 or later" in message
        assert nvim.value("vim.fn.exists(':Mexpr')") == 0


def test_checkhealth_finds_the_server(nvim):
    nvim.open("1\n")
    report = health(nvim)
    assert "OK The server runs: mexpr " in report
    assert "OK Attached to sheet.mexpr" in report
    assert "ERROR" not in report


def test_help_opens_and_its_tags_are_current(nvim, tmp_path):
    nvim.command("help mexpr")
    assert nvim.value("vim.fn.expand('%:t')") == "mexpr.txt"
    shutil.copy(PLUGIN / "doc" / "mexpr.txt", tmp_path)
    nvim.command(f"helptags {tmp_path}")
    assert (tmp_path / "tags").read_text() == (PLUGIN / "doc" / "tags").read_text()
