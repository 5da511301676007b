"""No editor feature fails anywhere in any sheet, and no edit that it offers changes a value."""

import os
import random
from contextlib import suppress
from pathlib import Path
from typing import get_args

import pytest

import mexpr
from mexpr.export.page import page_html
from mexpr.ide.colouring import colours
from mexpr.ide.completion import completions
from mexpr.ide.edits.actions import quick_fixes, refactorings
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.copying import result_text
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.rename import rename
from mexpr.ide.explain.explaining import Mode, explain_at
from mexpr.ide.hover.hover import hover
from mexpr.ide.navigation import definition_at, highlights_at
from mexpr.ide.outline import folds, outline, selections_at
from mexpr.ide.signatures import signature_at
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from tests.support.sheets import entangled_line

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
_FEATURES = "units lists solving totals numbers dates bits percentages angles operators brackets"
_CASES = [
    line.partition("#=>")[0].rstrip()
    for name in _FEATURES.split()
    for line in (Path(__file__).parents[1] / "cases" / f"{name}.mexpr")
    .read_text("utf-8")
    .split("\n")
    if "#=>" in line and "100_000" not in line
]
_START = "a = 2\nf(x) = x + a\nb = a^2\nc = b + 1\nxs = [4, 8, 15, 16]\np = 5 EUR\nd = 2 m\n\n"


def some_line(rng):
    line = rng.choice(_CASES) if rng.random() < 0.6 else entangled_line(rng)
    cut = rng.randint(0, len(line))
    return rng.choice(
        (line, line, line, line[:cut], f"Label: {line}", f"q = {line}", f"g(y) = {line}\ng(2)")
    )


def results_of(text):
    return [(each["value"], each["unit"]) for each in mexpr.evaluate(text)["statements"]]


@pytest.mark.parametrize("seed", range(12 * SCALE))
def test_every_feature_answers(seed):
    rng = random.Random(seed)
    text = _START + "".join(f"{some_line(rng)}\n" for _ in range(8))
    sheet, before = Sheet(text), results_of(text)
    lines = sheet.text.lines
    for _ in range(25):
        line = rng.randrange(len(lines))
        start, end = sorted(Position(line, rng.randint(0, len(lines[line]))) for _ in range(2))
        for feature in (completions, signature_at, definition_at, highlights_at, selections_at):
            feature(sheet, start)
        if found := hover(sheet, start, can_show_svg=seed % 2):
            assert found.span.start <= found.span.end
            found.card.markdown()
        for span in (Span(start, start), Span(start, end), *selections_at(sheet, start)[:2]):
            result_text(sheet, span)
            explain_at(sheet, span, rng.choice(get_args(Mode)))
            for action in refactorings(sheet, span):
                if action.kind != "refactor.rewrite" and action.edits:
                    after = results_of(sheet.text.edited(action.edits))
                    shorter, longer = sorted((before, after), key=len)
                    remaining = iter(longer)
                    assert all(each in remaining for each in shorter), (text, action)
        quick_fixes(sheet, Span(start, start))
        with suppress(Refusal):
            name = rng.choice(("fresh", "m", "to", "k", "i", "in", "km"))
            renamed = sheet.text.edited(rename(sheet, start, name)[sheet])
            pairs = zip(before, results_of(renamed), strict=True)
            assert all(old in (None, new) for (old, _), (new, _) in pairs), (text, renamed)
    assert results_of(sheet.text.edited(format_sheet(sheet))) == before, text
    outline(sheet), folds(sheet), list(colours(sheet, sheet.text.whole)), page_html(sheet, "")


@pytest.mark.parametrize("text", ['5"#"', "3" + "'" * 11 + "1'f", "$1=00 / 3", "1solve(2027-.01"])
def test_every_feature_answers_everywhere_in_what_fuzzing_found(text):
    sheet = Sheet(text)
    assert mexpr.evaluate(text)["diagnostics"]
    for column in range(len(text) + 1):
        place = Position(0, column)
        for feature in (hover, completions, signature_at, definition_at, highlights_at):
            feature(sheet, place)
        quick_fixes(sheet, Span(place, place))
    assert "Error on line 1" in page_html(sheet, "")
