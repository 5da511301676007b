"""Results and messages in a window of 40 columns, with Neovim's default options."""

import re

import pytest

AMOUNT = r"= \$2.371\.90"


@pytest.fixture
def narrow(nvim):
    nvim.command("set columns=40")
    yield nvim
    nvim.command("set columns=80 wrap& foldmethod&")


@pytest.mark.parametrize("wrap", ["wrap", "nowrap"])
def test_every_result_is_whole_on_one_row_whatever_the_length_of_its_line(narrow, wrap):
    narrow.command(f"set {wrap}")
    lengths = (14, 27, 28, 29, 33, 39, 40, 51, 75)
    narrow.open("".join(f"$2371 + {'$0.90':>{length - 8}}\n" for length in lengths))
    narrow.wait(lambda: len(re.findall(AMOUNT, narrow.screen())) == len(lengths))
    rows = narrow.screen().splitlines()
    assert all(re.search(r"\$0\.90 +" + AMOUNT, row) for row in rows[:3])


def test_results_make_room_for_the_signs_of_a_mistake(narrow):
    narrow.open(f"$2371 + {'$0.90':>20}\n")
    narrow.wait(lambda: re.search(AMOUNT, narrow.screen()))
    narrow.type("onope<Esc>")
    narrow.wait(lambda: re.search(f"{AMOUNT}\nE nope", narrow.screen()))


def test_a_result_wider_than_the_window_shows_that_it_goes_on(narrow):
    narrow.open("10^29 + 1; 10^29 + 2\n")
    narrow.wait(lambda: "2\n~" in narrow.screen() and "=" in narrow.screen())
    *rows, last = narrow.screen().partition("~")[0].splitlines()[1:]
    assert rows and all(row.endswith("…") for row in rows)
    assert re.sub(r"\D", "", "".join([*rows, last])) == f"{10**29 + 1}{10**29 + 2}"


def test_a_result_under_the_last_row_is_scrolled_into_view(narrow):
    narrow.open("1\n" * 40 + f"$2371 + {'$0.90':>30}\n")
    narrow.type("G")
    narrow.wait(lambda: re.search(AMOUNT, narrow.screen()))


def test_a_folded_statement_keeps_its_result_and_a_folded_section_has_none(narrow):
    narrow.open("## Sums\nx = sum([\n  1,\n  5])\n")
    narrow.see("5]) = 6\n")
    narrow.command("2,4fold")
    narrow.wait(lambda: re.fullmatch(r"\+--.*x = sum.* = 6", narrow.screen().splitlines()[1]))
    narrow.command("1,4fold")
    assert "= 6" not in narrow.screen()


def test_a_message_shows_whole_with_no_configuration(narrow):
    narrow.open("2 m + 3 kg\n")
    narrow.see("↑")
    [diagnostic] = narrow.value("vim.diagnostic.get(0)")
    assert diagnostic["message"] in " ".join(narrow.screen().split())


def test_a_message_is_not_shown_twice_to_those_who_have_their_own(narrow):
    narrow.lua("vim.diagnostic.config({ virtual_text = true })")
    try:
        narrow.open("nope\n")
        narrow.see("`nope` is not defined")
        assert "↑" not in narrow.screen()
    finally:
        narrow.lua("vim.diagnostic.config({ virtual_text = false })")
