import pytest


@pytest.mark.parametrize("ending", ["\r\r\n", "\r\r\r\n"])
def test_results_and_formatting_keep_to_their_lines(nvim, ending):
    nvim.open(ending.join(["a=1+1", "b=a*3", "c=b+1", ""]))
    returns = "^M" * (len(ending) - 2)
    nvim.see(f"a=1+1{returns} = 2\nb=a*3{returns} = 6\nc=b+1{returns} = 7\n")
    assert "carriage returns" in nvim.notifications()[0]
    nvim.type("f1r4")
    nvim.see(f"c=b+1{returns} = 16\n")
    nvim.lua("vim.lsp.buf.format({ timeout_ms = 30000 })")
    assert [line.rstrip("\r") for line in nvim.lines()] == ["a = 4 + 1", "b = a * 3", "c = b + 1"]
    nvim.see("= 16\n")


def test_a_return_typed_within_a_line_parts_two_statements_until_it_is_mended(nvim):
    nvim.open("a=1+1\na*5\n")
    nvim.see("a*5 = 10\n")
    nvim.type("A<C-v><CR>-3<Esc>")
    nvim.see("a=1+1^M-3 = 2\na*5 = 10\n")
    nvim.lua("vim.lsp.buf.format()")
    assert nvim.lines() == ["a=1+1\r-3", "a*5"]
    nvim.command(nvim.notifications()[0].partition("here: :")[2])
    nvim.see("a=1+1 = 2\n-3\na*5 = 10\n")
