from pathlib import Path

import pytest


@pytest.mark.parametrize(
    ("keys", "register", "text"),
    [
        (":Mexpr yank<CR>", '"', "6000"),
        (":Mexpr yank a<CR>", "a", "6000"),
        ("f(vi(:Mexpr yank b<CR>", "b", "1000"),
        ("f(lve<Cmd>Mexpr yank c<CR><Esc>", "c", "995"),
        ("jV:Mexpr yank d<CR>", "d", "12"),
        (":3Mexpr yank e<CR>", "e", "12"),
        ("j$vb:Mexpr yank f<CR>", "f", "5"),
    ],
)
def test_yank(nvim, keys, register, text):
    nvim.open("größe = 5\n2 × 3 × (995 + größe)\n7 + größe\n")
    nvim.command("""let @" = '' | 2""")
    nvim.type(keys)
    nvim.expect(f"vim.fn.getreg([[{register}]])", text)


def test_a_yanked_result_can_be_put_at_once(nvim):
    nvim.open("6 * 7\n")
    nvim.type(":Mexpr yank<CR>o<Esc>p")
    nvim.wait(lambda: nvim.lines() == ["6 * 7", "42"])


@pytest.mark.parametrize(
    ("keys", "lines"),
    [
        (":Mexpr explain<CR>", ["3 + 2 * (4 - 1)", "3 + 2 * 3", "3 + 6", "9"]),
        (":Mexpr explain rpn<CR>", ["3 2 4 1 - * +"]),
        ("f(vi(:Mexpr explain tree<CR>", ["- = 3", "├── 4", "└── 1"]),
    ],
)
def test_explain_opens_a_window_that_q_closes(nvim, keys, lines):
    nvim.open("3 + 2 * (4 - 1)\n")
    nvim.type(keys)
    nvim.wait(lambda: nvim.lines() == lines)
    nvim.type("q")
    nvim.expect("#vim.api.nvim_list_wins()", 1)


@pytest.mark.parametrize(
    ("command", "complaint"),
    [
        ("Mexpr", "use :Mexpr yank"),
        ("Mexpr explain why", "use :Mexpr yank"),
        ("Mexpr yank abc", "`abc` is not a register"),
        ("Mexpr export now", "use :Mexpr yank"),
        ("Mexpr annotate", "written already"),
        ("Mexpr fix", "no fix here"),
        ("Mexpr yank", "no result here"),
        ("Mexpr explain", "no statement here"),
        ("enew | Mexpr yank", "no server is attached"),
    ],
)
def test_a_command_that_cannot_work_says_why(nvim, command, complaint):
    nvim.open("# only a comment\n")
    nvim.lua("for _, line in ipairs(...) do vim.cmd(line) end", command.split(" | "))
    [message] = nvim.notifications()
    assert complaint in message


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("Mexpr ", ["annotate", "explain", "export", "fix", "pictures", "yank"]),
        ("1,1Mexpr y", ["yank"]),
        ("Mexpr explain ", ["steps", "tree", "rpn", "drivers"]),
        ("Mexpr explain tree ", []),
    ],
)
def test_completion_of_the_command(nvim, line, words):
    assert nvim.lua("return vim.fn.getcompletion(..., 'cmdline')", line) == words


def test_the_code_action_for_drivers_opens_them(nvim):
    nvim.open("width = 3\nheight = 4\nwidth^2 * height\n")
    nvim.command("call cursor(3, 1)")
    nvim.lua(
        "vim.lsp.buf.code_action({ apply = true, filter = function(action) "
        "return vim.tbl_get(action, 'command', 'command') == 'mexpr.drivers' end })"
    )
    nvim.see("drivers · q closes")
    assert any("height" in line for line in nvim.lines())


def test_export_opens_a_report_of_the_unsaved_text(nvim):
    nvim.open("6 * 7\n")
    nvim.command("s/7/7001")
    path = nvim.lua(
        """
        local open, opened = vim.ui.open, nil
        vim.ui.open = function(path) opened = path end
        vim.cmd("Mexpr export")
        vim.ui.open = open
        return opened
        """
    )
    assert Path(path).is_relative_to(nvim.home) and path.endswith("sheet.html")
    assert "<math" in Path(path).read_text() and "006" in Path(path).read_text()


def test_export_says_where_the_report_is_if_there_is_no_browser(nvim):
    nvim.open("6 * 7\n")
    nvim.command("Mexpr export")
    [message] = nvim.notifications()
    assert Path(message.partition("It is in ")[2]).is_file()
