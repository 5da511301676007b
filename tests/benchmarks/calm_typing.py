"""Types a right formula into `mexpr edit`, and reports errors shown and the delay of results.

Run it with `python -m tests.benchmarks.calm_typing`.
"""

import statistics
import tempfile
import time
from pathlib import Path

from tests.editors.nvim.test_standalone import mexpr_edit

ABOVE = "loan = 250_000; rate = 0.5%; months = 360\n\n"
FORMULA = "pay = loan * rate / (1 - (1 + rate)^-months)"
SECONDS_PER_KEY = 0.15
WATCH = """
    _G.errors, _G.delays = 0, {}
    vim.on_key(function() _G.pressed = vim.uv.hrtime() end)
    vim.api.nvim_create_autocmd("DiagnosticChanged", {
      callback = function(event) errors = errors + #event.data.diagnostics end,
    })
    local column = require("mexpr.column")
    local draw = column.draw
    column.draw = function(buffer, labels)
      draw(buffer, labels)
      if labels[1] and labels[1] ~= _G.last and labels[1] ~= "…" then
        _G.last = labels[1]
        vim.cmd.redraw()
        table.insert(delays, (vim.uv.hrtime() - pressed) / 1e6)
      end
    end
"""


def keys_with_an_error(nvim, keys):
    count = 0
    for key in keys:
        nvim.type(key)
        time.sleep(SECONDS_PER_KEY)
        count += nvim.lua("local seen = errors; errors = #vim.diagnostic.get(0); return seen") > 0
    return count


def main():
    with tempfile.TemporaryDirectory() as folder, mexpr_edit(Path(folder)) as nvim:
        nvim.lua(WATCH)
        for delay in (0, 700):
            nvim.open(ABOVE, f"{delay}.mexpr")
            nvim.configure(diagnosticDelay=delay)
            nvim.type("Gi")
            count = keys_with_an_error(nvim, FORMULA)
            print(f"diagnosticDelay {delay}: an error on {count} of {len(FORMULA)} keys")
            nvim.type("<Esc>")
        nvim.type("A")
        nvim.lua("delays = {}")
        keys_with_an_error(nvim, " + 1" * 40)
        delays = nvim.value("delays")
        print(
            f"key to result, {len(delays)} results: "
            f"median {statistics.median(delays):.0f} ms, worst {max(delays):.0f} ms"
        )


if __name__ == "__main__":
    main()
