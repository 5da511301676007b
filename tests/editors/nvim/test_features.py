import re

DIAGNOSTICS = (
    "vim.tbl_map(function(d) return { d.code, d.lnum, d.col, d.end_col } end,"
    " vim.diagnostic.get(0))"
)


def test_the_unclosed_bracket_is_marked_until_it_is_closed(nvim):
    nvim.open("a = 1\n(1 + 2) * (3 + 4\n")
    nvim.expect(DIAGNOSTICS, [["unclosed-bracket", 1, 10, 11]])
    nvim.type("GA)<Esc>")
    nvim.expect(DIAGNOSTICS, [])
    nvim.see("(1 + 2) * (3 + 4) = 21\n")


def test_columns_hold_after_non_ascii_text(nvim):
    nvim.open("面积 = 2 × 3\n𝑥 = 面积 × (1 + 2\n")
    column = len("𝑥 = 面积 × ".encode())
    nvim.expect(DIAGNOSTICS, [["unclosed-bracket", 1, column, column + 1]])
    nvim.see("面积 = 2 × 3 = 6\n")


def test_hover_shows_the_value_of_an_operation(nvim):
    nvim.open("3 + 2 * (4 - 1)\n")
    nvim.type("f*K")
    nvim.see("2 * (4 - 1) = 6")
    assert nvim.value("vim.fn.win_gettype(vim.b.lsp_floating_preview)") == "popup"


def test_hover_plots_a_function_in_braille(nvim):
    nvim.open("wave(x) = sin(x)\n")
    nvim.type("K")
    nvim.wait(lambda: len(re.findall("[\u2801-\u28ff]", nvim.screen())) > 40)


def test_completion_offers_a_variable_with_its_value(nvim):
    nvim.open("velocity = 6 * 7\n")
    nvim.type("ovelo<C-x><C-o>")
    nvim.see("\nvelocity = 42\n")


def test_a_quick_fix_closes_the_bracket(nvim):
    nvim.open("2 * (3 + 4 * 5\n")
    nvim.expect("#vim.diagnostic.get(0)", 1)
    nvim.lua("""
        vim.lsp.buf.code_action({
          apply = true,
          filter = function(action) return vim.endswith(action.title, "→ 70") end,
        })
    """)
    nvim.see("2 * (3 + 4) * 5 = 70\n")
    assert nvim.lines() == ["2 * (3 + 4) * 5"]


def test_rename_changes_every_use(nvim):
    nvim.open("größe = 2\nf(größe) = größe\n3 × größe\n")
    nvim.lua("vim.lsp.buf.rename('size')")
    nvim.wait(lambda: nvim.lines() == ["size = 2", "f(größe) = größe", "3 × size"])


def test_a_refused_rename_gives_its_reason_alone(nvim):
    nvim.open("x = pi\n")
    nvim.lua("vim.lsp.buf.rename('not')")
    nvim.expect("notifications", ["`not` is a reserved word."])
    nvim.type("$grn")
    nvim.expect("notifications[2]", "`pi` is built in, so it cannot be renamed.")


def test_signature_help_marks_the_parameter_after_non_ascii_text(nvim):
    nvim.open("f(größe, ß) = größe\n")
    nvim.type("of(1, <C-s>")
    nvim.expect("vim.b.lsp_floating_preview ~= nil", True)
    marked = nvim.lua("""
        local buffer = vim.api.nvim_win_get_buf(vim.b.lsp_floating_preview)
        local marks = vim.api.nvim_buf_get_extmarks(buffer, -1, 0, -1, { details = true })
        for _, mark in ipairs(marks) do
          local row, column, more = unpack(mark, 2)
          if more.hl_group == "LspSignatureActiveParameter" then
            return vim.api.nvim_buf_get_text(buffer, row, column, more.end_row, more.end_col, {})
          end
        end
    """)
    assert marked == ["ß"]
