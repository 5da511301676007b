"""After any edits, a sheet says what a fresh one would, and has recomputed no more than it must."""

import gc
import os
import random
import re
from contextlib import suppress

import pytest

from mexpr.ide.hints import hints
from mexpr.sheet import computing, grid, result_index
from mexpr.sheet import sheet as sheet_module
from mexpr.sheet.cells import Cell
from mexpr.sheet.diagnostics import all_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import MAX_BYTES, Position, Span
from mexpr.values import work
from mexpr.values.style import READABLE
from tests.support.sheets import entangled_line, random_line, random_sheet

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
SLOW = "slow(n) = n < 1 ? 0 : 1 + slow(n - 1)\n"
SCRAPS = (
    "",
    "",
    "(",
    ")",
    " ",
    "  ",
    "\n",
    "\r\n",
    "\r",
    "\n\n",
    ";",
    "#",
    "=",
    "+",
    "1",
    "a",
    "😀",
)


def summary(sheet):
    found = [(each.span, each.problem.message, each.related) for each in all_diagnostics(sheet)]
    shown = [(line, result.statement.text, result.shown) for line, result in sheet.results()]
    return str(sheet.text), shown, found, hints(sheet, sheet.text.whole, READABLE)


def random_edit(rng, sheet, random_line=random_line):
    """Edits the sheet, and gives its new text as worked out on a plain string."""
    text, lines = str(sheet.text), sheet.text.lines
    first = rng.randrange(len(lines))
    last = min(first + rng.choice((0, 0, 0, 1, 1, 3)), len(lines) - 1)
    if rng.random() < 0.5:
        span, new = (
            Span(Position(first, 0), Position(last, 0)),
            rng.choice((random_line(rng) + "\n", "")),
        )
    else:
        span = Span(*sorted(Position(at, rng.randint(0, len(lines[at]))) for at in (first, last)))
        new = rng.choice(SCRAPS)
    starts = [0, *(match.end() for match in re.finditer("\r\n|\r|\n", text))]
    start, end = (starts[each.line] + each.column for each in span)
    sheet.edit(span, new)
    return text[:start] + new + text[end:]


class Interrupted(Exception):
    pass


def work_for_a_while(sheet, pauses):
    """As the server does, until the next message comes."""
    usual, countdown = sheet.pause, iter(range(pauses))

    def pause():
        if next(countdown, None) is None:
            raise Interrupted

    sheet.pause = pause
    with suppress(Interrupted):
        pause()
        sheet.settle()
    sheet.pause = usual


def check_against_fresh(rng, sheet, text):
    work_for_a_while(sheet, rng.choice((0, 0, 2, 9, 40)))
    line = rng.randrange(len(sheet.text.lines))
    window = Span(Position(line, 0), Position(line + 2, 0))
    if rng.random() < 0.5:
        assert hints(sheet, window, READABLE) == hints(Sheet(text), window, READABLE), text
    if rng.random() < 0.4:
        assert summary(sheet) == summary(Sheet(text)), text


@pytest.mark.parametrize("seed", range(60))
def test_random_edits_give_what_a_fresh_analysis_gives(seed, monkeypatch):
    rng = random.Random(seed)
    if seed % 2:
        # Small limits bring the rare paths within reach: partial layout, new keys, slow cells.
        monkeypatch.setattr(sheet_module, "_LINES_PER_STEP", 3)
        monkeypatch.setattr(sheet_module, "_LINES_WORTH_SKIPPING", 1)
        monkeypatch.setattr(sheet_module, "_MOST_BYTES_NEVER_EVICTED", 0)
        monkeypatch.setattr(grid, "_KEY_GAP", 1 << 35)
        monkeypatch.setattr(grid, "_MOST_LINES_AT_ONCE", 2)
        monkeypatch.setattr(work, "_PAUSES_BEFORE_POSTPONING", 1)
    sheet = Sheet(
        SLOW
        + random_sheet(rng).replace("a = 2", "a = slow(900) / 450" if seed % 6 == 1 else "a = 2")
    )
    for _ in range(25):
        text = random_edit(rng, sheet)
        assert str(sheet.text) == text
        check_against_fresh(rng, sheet, text)


@pytest.mark.parametrize("seed", range(40 * SCALE))
def test_so_do_edits_among_units_lists_and_goal_seeks(seed, monkeypatch):
    rng = random.Random(seed)
    if seed % 2:
        monkeypatch.setattr(sheet_module, "_LINES_PER_STEP", 3)
        monkeypatch.setattr(sheet_module, "_LINES_WORTH_SKIPPING", 1)
        monkeypatch.setattr(sheet_module, "_MOST_BYTES_NEVER_EVICTED", 0)
    start = "a = 2\nf(x) = x + a\nb = a^2\nc = b + 1\nxs = [1, 2]\np = 5 EUR\nvat = 19%\nd = 2 m\n"
    sheet = Sheet(start + "".join(f"{entangled_line(rng)}\n" for _ in range(25)))
    for _ in range(15):
        text = random_edit(rng, sheet, entangled_line)
        check_against_fresh(rng, sheet, text)


def test_a_goal_seek_follows_a_formula_that_changes_and_keeps_its_value():
    sheet = Sheet("a = 2\nb = a^2\nc = b + 1\nd = c\nsolve(d == 10, a)")
    assert [result.shown.text for _, result in sheet.results()][-1] == "3"
    replace_line(sheet, 1, "b = 2a")
    assert [result.shown.text for _, result in sheet.results()][-1] == "4.5"


def test_a_view_far_down_an_unread_sheet_shows_what_a_read_one_does(monkeypatch):
    monkeypatch.setattr(sheet_module, "_LINES_PER_STEP", 2)
    monkeypatch.setattr(sheet_module, "_LINES_WORTH_SKIPPING", 1)
    rng, gaps = random.Random(0), 0
    for _ in range(300):
        text = random_sheet(rng, 12) + rng.choice(("sin(2)", "pi * 2", "sin = 3\n\nsin"))
        sheet, whole = Sheet(text), Sheet(text)
        whole.settle()
        for _ in range(3):
            line = rng.randrange(len(sheet.text.lines))
            window = Span(Position(line, 0), Position(line + 1, 0))
            assert hints(sheet, window, READABLE) == hints(whole, window, READABLE), text
            gaps += sheet.grid.gap is not None
        if rng.random() < 0.5:
            text = random_edit(rng, sheet)
        assert summary(sheet) == summary(Sheet(text)), text
    assert gaps > 50


def test_lines_that_cannot_matter_to_a_view_are_read_later():
    sheet = Sheet("top = 2\n" + "x = sqrt(top)\n" * 20_000 + "near = 8\nsqrt(near * top)\nx")
    sheet.read_through(0)
    assert hints(sheet, Span(Position(20_001, 0), Position(20_003, 0)), READABLE)[0].label == "= 4"
    assert sheet.grid.first_unread < 1_000
    assert (
        hints(sheet, Span(Position(20_003, 0), sheet.text.whole.end), READABLE)[0].label
        == "≈ 1.41421"
    )


@pytest.fixture
def computed(monkeypatch):
    """The text of each statement that is computed."""
    texts = []

    def compute(cell, statement, *rest):
        texts.append(statement.text)
        return computing.compute(cell, statement, *rest)

    monkeypatch.setattr(sheet_module, "compute", compute)
    return texts


def replace_line(sheet, line, text):
    sheet.edit(Span(Position(line, 0), Position(line, len(sheet.text.lines[line]))), text)


def settled(text, computed):
    sheet = Sheet(text)
    sheet.settle()
    computed.clear()
    return sheet


def test_an_edit_recomputes_only_what_it_affects(computed):
    sheet = settled("a = 1\nb = a > 0 ? 1 : 0\nc = b + 1\nd = 5\na + d\na = 7\na * 2", computed)
    replace_line(sheet, 0, "a = 2")
    sheet.settle()
    assert computed == ["a = 2", "b = a > 0 ? 1 : 0", "a + d"]


def test_a_new_line_at_the_top_recomputes_nothing_else(computed):
    sheet = settled("x = 1\n" + "x = x + 1\n" * 50, computed)
    sheet.edit(Span(Position(0, 0), Position(0, 0)), "z = 3\n")
    sheet.settle()
    assert computed == ["z = 3"]


def test_asking_for_a_line_computes_only_what_it_needs(computed):
    sheet = settled("x = 1\n" + "y = x + 1\n" * 500 + "x * 2", computed)
    replace_line(sheet, 0, "x = 2")
    assert sheet.result(sheet.grid.blocks[-1].cells[0]).shown.text == "4"
    assert len(computed) < 10


def test_slow_statements_wait_until_the_quick_ones_are_done():
    sheet = Sheet(SLOW + "a = slow(9000)\na + 1\n6 * 7")
    sheet.catch_up()
    labels = [hint.label for hint in hints(sheet, sheet.text.whole, READABLE, wait=False)]
    assert labels == ["computing…", "computing…", "= 42"]
    sheet.settle()
    assert [hint.label for hint in hints(sheet, sheet.text.whole, READABLE)] == [
        "= 9000",
        "= 9001",
        "= 42",
    ]


def test_the_slow_statement_in_view_is_finished_first():
    sheet = Sheet(SLOW + "a = slow(9000)\nb = slow(9001)\n")
    sheet.catch_up()
    hints(sheet, Span(Position(2, 0), Position(3, 0)), READABLE, wait=False)
    sheet.finish_one()
    assert [cell.names for cell in sheet.result_index.pending] == [("a",)]


def test_a_slow_total_is_put_off_like_a_slow_statement():
    sheet = Sheet("".join(f"(1 + 1/{n})^-3000\n" for n in range(300, 330)) + "total\ntotal > 0")
    sheet.catch_up()
    last_lines = Span(Position(30, 0), sheet.text.whole.end)
    assert [hint.label for hint in hints(sheet, last_lines, READABLE, wait=False)] == [
        "computing…"
    ] * 2
    assert hints(sheet, last_lines, READABLE)[1].label == "= true"
    sheet.catch_up()
    assert sheet.is_settled


def test_long_values_past_the_memory_limit_are_refused_until_there_is_room(monkeypatch):
    monkeypatch.setattr(result_index, "MAX_VALUE_BYTES", 30_000)
    sheet = Sheet("3^60000\n3^60001\n3^60002\n6 * 7")
    assert [(each.span.start.line, each.problem.code) for each in all_diagnostics(sheet)] == [
        (2, "limit-exceeded")
    ]
    replace_line(sheet, 0, "")
    replace_line(sheet, 2, "3^60003")
    assert list(all_diagnostics(sheet)) == []


def test_changing_the_digits_recomputes():
    sheet = Sheet("1/3")
    sheet.settle()
    sheet.set_digits(3)
    assert [result.shown.text for _, result in sheet.results()] == ["0.333"]


def test_a_sheet_over_the_size_limit_recovers_when_it_shrinks():
    sheet = Sheet("6 * 7\n")
    sheet.settle()
    sheet.edit(Span(Position(1, 0), Position(1, 0)), "#" * MAX_BYTES)
    assert [each.problem.code for each in all_diagnostics(sheet)] == ["limit-exceeded"]
    replace_line(sheet, 1, "ans + 1")
    assert summary(sheet) == summary(Sheet("6 * 7\nans + 1"))


def test_edited_and_closed_sheets_are_freed_without_the_collector():
    def count_cells():
        return sum(isinstance(each, Cell) for each in gc.get_objects())

    gc.collect()
    before, rng = count_cells(), random.Random(1)
    gc.disable()
    try:
        sheet = Sheet(SLOW + "slow(9000)\nslow(20000)\n" + random_sheet(rng))
        for _ in range(30):
            summary(sheet)
            random_edit(rng, sheet)
        sheet.close()
        del sheet
        assert count_cells() == before
    finally:
        gc.enable()
