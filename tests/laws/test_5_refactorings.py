"""A refactoring or `fmt` keeps every value."""

import re
from contextlib import suppress

import mexpr
from mexpr.ide.edits.actions import refactorings
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.rename import rename
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from tests.laws.generator import assert_none, sound_sheets, with_ties

_NEW_NAMES = ("fresh", "m", "h", "K", "days", "rev", "k", "i", "to")


def shown(text):
    return [each["text"] for each in mexpr.evaluate(text)["statements"]]


def is_kept(before, after):
    """A refactoring may add a statement or take one away."""
    shorter, longer = sorted((before, after), key=len)
    remaining = iter(longer)
    return all(each in remaining for each in shorter)


def span_of(text, name, part):
    line, written = next((at, each) for at, each in enumerate(text.split("\n")) if name in each)
    start = written.index(part, written.index(name))
    return Span(Position(line, start), Position(line, start + len(part)))


def edits_of(rng, sheet, text):
    document = Sheet(text)
    name, part = rng.choice(sheet.parts())
    definition = span_of(text, f"{name} =", name)
    for span in (Span(definition.start, definition.start), span_of(text, f"{name} =", part.text)):
        for action in refactorings(document, span):
            if action.kind in ("refactor.extract", "refactor.inline") and action.edits:
                yield document.text.edited(action.edits)
    with suppress(Refusal):
        yield document.text.edited(
            rename(document, definition.start, rng.choice(_NEW_NAMES))[document]
        )


def test_a_refactoring_keeps_every_value():
    breaches, made = [], 0
    for rng, sheet in sound_sheets(80):
        text = with_ties(rng, sheet)
        before = shown(text)
        for edited in edits_of(rng, sheet, text):
            made += 1
            if not is_kept(before, shown(edited)):
                breaches.append(f"{text}\n  becomes\n{edited}")
    assert made > 100
    assert_none(breaches)


def test_formatting_keeps_every_value():
    breaches, changed = [], 0
    for rng, sheet in sound_sheets(100):
        parts = re.split(r" (?=[-+*/=<>?:])|(?<=[-+*/=<>?:,]) ", with_ties(rng, sheet))
        text = "".join(each + rng.choice(("", " ", " ", "  ")) for each in parts)
        document = Sheet(text)
        formatted = document.text.edited(format_sheet(document))
        changed += formatted != text
        if shown(formatted) != shown(text):
            breaches.append(f"{text}\n  becomes\n{formatted}")
    assert changed > 50
    assert_none(breaches)
