"""The editor features, on names that come from a used sheet."""

import os
import random
from contextlib import suppress
from typing import get_args

import pytest

from mexpr.export.page import page_html
from mexpr.ide.colouring import colours
from mexpr.ide.completion import completions
from mexpr.ide.edits.actions import quick_fixes, refactorings
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.inlining import inline_variable
from mexpr.ide.edits.rename import rename
from mexpr.ide.explain.explaining import Mode, explain_at
from mexpr.ide.hover.hover import hover
from mexpr.ide.navigation import definition_at, highlights_at, references_at
from mexpr.ide.outline import outline
from mexpr.ide.signatures import signature_at
from mexpr.sheet.report import report_of
from mexpr.sheet.text import Position, Span
from mexpr.workspace.inputs import set_inputs
from tests.support.folders import Folder
from tests.support.sheets import entangled_line, text_in

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
STEEL = "gamma = 1.1\nf_y = 275 MPa  # yield strength\nhalf(x) = x / 2\n1 bay = 7 m\n"


def using_steel(text):
    return Folder({"steel": STEEL}).open_at_cursor("main", f'use "steel.mexpr"\n{text}')


def test_a_hover_names_the_file_and_gives_the_comment_there():
    card = hover(*using_steel("¦f_y * 2")).card.plain()
    assert ("line 2 of steel.mexpr" in card, "yield strength" in card) == (True, True)


def test_a_hover_on_the_use_line_lists_what_it_brings():
    sheet, _ = using_steel("¦")
    assert hover(sheet, Position(0, 8)).card.code == [
        *STEEL.replace("  # yield strength", "").splitlines()
    ]


def test_completion_and_colours_know_the_used_names():
    sheet, position = using_steel("half(f_y) + 2 bays * ha¦")
    assert completions(sheet, position).items[0].detail == "half(x)"
    assert [
        (text_in(sheet, each.span), each.role) for each in colours(sheet, sheet.text.whole)
    ] == [
        *(("use", "keyword"), ("half", "function"), ("f_y", "variable"), ("bays", "unit")),
    ]


def test_steps_and_drivers_go_through_the_used_sheet():
    sheet, position = using_steel("¦half(f_y) / gamma")
    assert "# half(x) = x / 2" in explain_at(sheet, Span(position, position), "steps")
    assert "steel.mexpr:2" in explain_at(sheet, Span(position, position), "drivers")


def test_each_sheet_keeps_its_decimal_sign_and_no_step_mixes_the_two():
    folder = Folder({"de": "@decimal comma\nf(x) = max(x; 1,5)"})
    sheet, position = folder.open_at_cursor("main", 'use "de.mexpr"\n¦f(1) * 2.5')
    steps = explain_at(sheet, Span(position, position), "steps")
    assert steps.split("\n") == ["f(1) * 2.5", "1.5 * 2.5", "3.75"]


def test_a_report_says_which_files_it_drew_on_and_what_was_set():
    files = {"lib/a": 'use "b.mexpr"\nt = read("t.csv")', "lib/b": "x = 1", "lib/t.csv": "v\n1\n"}
    sheet = Folder(files).open("main", 'use "lib/a.mexpr"\nuse "gone.mexpr"\nx + 1')
    set_inputs(sheet, {"x": "5"})
    page = page_html(sheet, "")
    assert "<code>lib/a.mexpr</code>, <code>lib/b.mexpr</code>, <code>lib/t.csv</code><" in page
    assert "<code>x = 5</code>" in page


def test_inlining_keeps_a_definition_that_a_closed_sheet_uses():
    folder = Folder({"user": 'use "main.mexpr"\na + 1'})
    sheet, position = folder.open_at_cursor("main", "¦a = 2\na * 3")
    assert sheet.text.edited(inline_variable(sheet, position)[1]) == "a = 2\n2 * 3"


def values_in(texts):
    reports = (report_of(Folder(texts).open(name)) for name in texts)
    return [[each["value"] for each in report["statements"]] for report in reports]


@pytest.mark.parametrize("seed", range(6 * SCALE))
def test_every_feature_answers_anywhere_and_no_rename_changes_a_value(seed):
    rng = random.Random(seed)
    start = "a = 2\nf(x) = x + a\nb = a^2\nc = b + 1\nxs = [4, 8]\np = 5 EUR\nd = 2 m\n"
    texts = {
        "base": "# far down\n" * 40 + start + "".join(f"{entangled_line(rng)}\n" for _ in range(5)),
        "main": 'use "base.mexpr"\nf(d)\n' + "".join(f"{entangled_line(rng)}\n" for _ in range(8)),
    }
    sheet, before = Folder(texts).open("main"), values_in(texts)
    lines = sheet.text.lines
    for _ in range(20):
        line = rng.randrange(len(lines))
        place = Position(line, rng.randint(0, len(lines[line])))
        for feature in (hover, completions, signature_at, definition_at, references_at):
            feature(sheet, place)
        assert all(span.end.line < len(lines) for span, _ in highlights_at(sheet, place))
        explain_at(sheet, here := Span(place, place), rng.choice(get_args(Mode)))
        for action in (*quick_fixes(sheet, here), *refactorings(sheet, here)):
            assert all(edit.span.end.line <= len(lines) for edit in action.edits)
        with suppress(Refusal):
            edits = rename(sheet, place, rng.choice(("fresh", "m", "k", "a", "total")))
            renamed = {
                os.path.basename(each.files.path).removesuffix(".mexpr"): each.text.edited(changes)
                for each, changes in edits.items()
            }
            assert values_in(texts | renamed) == before, (texts, renamed)
    assert values_in(texts | {"main": sheet.text.edited(format_sheet(sheet))}) == before
    outline(sheet), list(colours(sheet, sheet.text.whole)), page_html(sheet, "")
