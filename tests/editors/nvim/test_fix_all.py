import json
import sys

from tests.editors.nvim.neovim import ADD_PLUGIN, Neovim

# Every first fix counts as certain here, so that the test does not depend on which rules say so.
SERVER = """
import sys
from dataclasses import replace
from mexpr.cli.main import main
from mexpr.ide.edits import certain_fixes

def sure(each):
    fixes = tuple(replace(fix, is_certain=True) for fix in each.problem.fixes[:1])
    return replace(each, problem=replace(each.problem, fixes=fixes))

diagnose = certain_fixes.all_diagnostics
certain_fixes.all_diagnostics = lambda *arguments: map(sure, diagnose(*arguments))
main(sys.argv[1:])
"""


def test_the_command_makes_the_servers_certain_fixes_in_one_undo_step(tmp_path, monkeypatch):
    monkeypatch.setenv("MEXPR_TEST_SERVER", json.dumps([sys.executable, "-c", SERVER, "lsp"]))
    lines = ["größe = 2", "x = größ * 3", "sqr(16) + x"]
    with Neovim.start(tmp_path, "--cmd", f"lua {ADD_PLUGIN}") as nvim:
        nvim.open("\n".join(lines))
        nvim.command("Mexpr fix")
        nvim.see("größe = 2\nx = größe * 3 = 6\nsqrt(16) + x = 10\n")
        nvim.command("undo")
        assert nvim.lines() == lines
