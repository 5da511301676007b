import pytest

LONG_SHEET = "".join(f"{number} * 2\n" for number in range(1, 10_001))
SLOW_FUNCTION = "f(n) = n < 1 ? 0 : sin(n) + f(n - 1)\n"
SLOW_STATEMENT = "99 > f(9000.1) + f(9000.2) + f(9000.3) + f(9000.4)"
SPY = """
    local rpc = vim.lsp.get_clients({ name = "mexpr" })[1].rpc
    local request = rpc.request
    _G.sent, _G.refusals, _G.stop_spying = {}, 0, function() rpc.request = request end
    rpc.request = function(method, params, callback, ...)
      table.insert(sent, { method = method, range = params.range })
      if refusals > 0 and method == "textDocument/inlayHint" then
        refusals = refusals - 1
        return request(method, params, function() callback({ code = -32801 }) end, ...)
      end
      return request(method, params, callback, ...)
    end
"""


@pytest.fixture
def spied(nvim):
    """Records the requests in `sent`, and answers `refusals` of them with ContentModified."""
    nvim.open("", "first.mexpr")
    nvim.lua(SPY)
    yield nvim
    nvim.lua("stop_spying()")


def test_a_hint_follows_an_edit(nvim):
    nvim.open("x = 2\nx * 21\n")
    nvim.see("x = 2\nx * 21 = 42\n")
    nvim.type("A0<Esc>")
    nvim.see("x = 20\nx * 21 = 420\n")


def test_hints_are_right_after_fast_typing(nvim):
    nvim.open("x = 0\nx * 2\n")
    nvim.type("A")
    for key in " + 1" * 40:
        nvim.type(key)
        nvim.screen()
    nvim.see("\nx * 2 = 80\n")


def test_inlay_hints_take_the_place_of_the_column_and_stay_ahead_of_a_space(nvim):
    nvim.open("2 × 3\n")
    nvim.wait(lambda: "2 × 3   = 6\n" in nvim.screen())
    try:
        nvim.lua("vim.g.mexpr_result_style = 'inlay'")
        nvim.type("A0 ")
        nvim.wait(lambda: "2 × 30  = 60\n" in nvim.screen())
        assert nvim.value("#vim.lsp.inlay_hint.get({ bufnr = 0 })") == 1
    finally:
        nvim.lua("vim.g.mexpr_result_style = nil")
    nvim.type("* 1000")
    nvim.wait(lambda: "2 × 30 * 1000   = 60\u202f000\n" in nvim.screen())
    assert nvim.value("#vim.lsp.inlay_hint.get({ bufnr = 0 })") == 0


def test_results_line_up_and_a_long_one_keeps_every_digit(nvim):
    nvim.open("a = 1 + 1\nb =\ta * 3  # note\ngröße = a × b; 1 + 2\n" + "1 + " * 17 + "10^20\n")
    nvim.see("= 3\n")
    rows = nvim.screen().splitlines()
    assert [row[24:] for row in rows[:3]] == ["= 2", "= 6", "= 12; = 3"]
    assert "".join(rows[3:5]).endswith(
        "= 100\u202f000\u202f000\u202f000\u202f000\u202f000\u202f017"
    )


def luminance(colour):
    parts = [(colour >> shift & 255) / 255 for shift in (16, 8, 0)]
    linear = [
        each / 12.92 if each <= 0.04045 else ((each + 0.055) / 1.055) ** 2.4 for each in parts
    ]
    return 0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2]


@pytest.mark.parametrize(
    "look", ["colo morning", "colo desert", "colo default | set bg=light", "set bg=dark"]
)
def test_results_are_legible(nvim, look):
    nvim.open("1 + 1\n")
    nvim.command(look)
    colours = "vim.api.nvim_get_hl(0, {{ name = '{}', link = false }})"
    paper = nvim.value(colours.format("Normal"))["bg"]
    for group in ("MexprResult", "MexprNote"):
        darker, lighter = sorted(map(luminance, (paper, nvim.value(colours.format(group))["fg"])))
        assert (lighter + 0.05) / (darker + 0.05) >= 4.5


def test_an_old_value_goes_while_the_server_is_silent(spied):
    spied.open("a = 1\na + 1\n")
    spied.see("a + 1 = 2\n")
    spied.lua("refusals = 1e9")
    spied.type("A0")
    spied.see("a + 1 …\n")
    spied.lua("refusals = 0")
    spied.see("a + 1 = 11\n")


def test_hints_are_asked_for_again_after_content_modified(spied):
    spied.open("1 + 1\n")
    spied.see("1 + 1 = 2\n")
    spied.lua("refusals = 2")
    spied.type("$r5")
    spied.see("1 + 5 = 6\n")
    assert spied.value("refusals") == 0


def test_a_late_result_replaces_its_placeholder(nvim):
    nvim.open(SLOW_FUNCTION)
    nvim.type(f"o{SLOW_STATEMENT}<Esc>")
    nvim.see(f"{SLOW_STATEMENT} = true\n")


def test_a_late_result_shows_while_another_window_is_far_away(nvim):
    nvim.open(SLOW_FUNCTION + "2 * 2\n" * 1000)
    nvim.type(f":split<CR>G<C-w>wo{SLOW_STATEMENT}<Esc>")
    nvim.see(f"{SLOW_STATEMENT} = true\n")


def test_a_changed_setting_reaches_shown_and_hidden_sheets(nvim):
    nvim.open("2 / 3\n", "hidden.mexpr")
    nvim.see("≈ 0.666667\n")
    nvim.open("1 / 3\n")
    nvim.see("≈ 0.333333\n")
    try:
        nvim.configure(digits=3)
        nvim.see("≈ 0.333\n")
        nvim.command("buffer hidden.mexpr")
        nvim.see("≈ 0.667\n")
    finally:
        nvim.configure()


def test_a_sheet_changed_from_another_window_is_updated(nvim):
    nvim.open("1 + 1\n")
    nvim.see("1 + 1 = 2\n")
    nvim.command("new")
    nvim.lua("vim.fn.setbufline('sheet.mexpr', 1, '2 + 2')")
    nvim.see("2 + 2 = 4\n")


def test_hints_can_be_turned_off_and_on(nvim):
    nvim.open("1 + 1\n")
    nvim.see("1 + 1 = 2\n")
    nvim.lua("vim.lsp.inlay_hint.enable(false, { bufnr = 0 })")
    nvim.type("A +<Esc>")
    nvim.expect("#vim.diagnostic.get(0)", 1)
    nvim.type("A 1<Esc>")
    nvim.expect("#vim.diagnostic.get(0)", 0)
    assert "1 + 1 + 1\n" in nvim.screen()
    nvim.lua("vim.lsp.inlay_hint.enable(true, { bufnr = 0 })")
    nvim.see("1 + 1 + 1 = 3\n")


def test_a_long_sheet_is_asked_about_only_around_its_windows(spied):
    spied.open(LONG_SHEET)
    spied.see("1 * 2 = 2\n")
    spied.type(":split<CR>G")
    spied.see("10000 * 2 = 20\u202f000\n")
    spied.type("A0<Esc>")
    spied.see("10000 * 20 = 200\u202f000\n")
    spied.see("\n3 * 2 = 6\n")
    spied.type("5000G")
    spied.see("5000 * 2 = 10\u202f000\n")
    ranges = [each["range"] for each in spied.value("sent") if "range" in each]
    assert max(each["end"]["line"] - each["start"]["line"] for each in ranges) < 300


def test_only_a_short_sheet_has_semantic_tokens(nvim):
    tokens = "#(vim.lsp.semantic_tokens.get_at_pos(0, 0, 0) or {})"
    nvim.open("x = 1\n")
    nvim.expect(tokens, 1)
    nvim.type("yy600pgg")
    nvim.expect(tokens, 0)
