"""Diagnostics as a terminal shows them."""

import sys
import unicodedata
from argparse import Namespace
from collections.abc import Collection
from typing import TextIO

from mexpr.cli.messages import printable
from mexpr.cli.streams import takes_colours
from mexpr.problems import Fix
from mexpr.sheet.diagnostics import Diagnostic, Related
from mexpr.sheet.fixes import diagnostics_with_fixes
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span, Text
from mexpr.values.real.display import NARROW_SPACE
from mexpr.values.style import FULL, READABLE, Style
from mexpr.widths import width_of

BOLD, DIM, RED, GREEN, YELLOW, CYAN = "1", "2", "1;31", "32", "1;33", "36"
_CONTEXT = 60


class Painter:
    def __init__(self, stream: TextIO) -> None:
        self._is_on = takes_colours(stream)

    def __call__(self, style: str, text: str) -> str:
        return f"\x1b[{style}m{text}\x1b[0m" if self._is_on else text


def harmless(text: str) -> str:
    """A sheet's text with nothing in it that a terminal would obey."""
    if text.isprintable():
        return text
    return "".join(map(_harmless_character, text))


def _harmless_character(character: str) -> str:
    if character.isprintable() or character == NARROW_SPACE:
        return character
    if character.isspace():
        return "    " if character == "\t" else " "
    return "" if unicodedata.category(character) == "Cf" else "\ufffd"


def style_of(arguments: Namespace, sheet: Sheet, is_for_people: bool | None = None) -> Style:
    """Unless the flag or the command says otherwise, a terminal is for people and a pipe not."""
    if arguments.style:
        is_for_people = arguments.style == "readable"
    elif is_for_people is None:
        is_for_people = sys.stdout.isatty()
    style = READABLE if is_for_people else FULL
    return sheet.styled(style.with_digits(getattr(arguments, "digits", None)))


def print_diagnostics(
    name: str, sheet: Sheet, style: Style, stream: TextIO, ignored: Collection[str] = ()
) -> list[Diagnostic]:
    printed, paint = [], Painter(stream)
    for diagnostic, fixes in diagnostics_with_fixes(sheet, style):
        if diagnostic.problem.code in ignored:
            continue
        stream.write(_rendered(name, sheet, diagnostic, fixes, paint))
        printed.append(diagnostic)
    return printed


def _rendered(
    name: str, sheet: Sheet, diagnostic: Diagnostic, fixes: list[Fix], paint: Painter
) -> str:
    severity, colour = ("warning", YELLOW) if diagnostic.is_warning else ("error", RED)
    problem, start = diagnostic.problem, sheet.text.to_file(diagnostic.span.start)
    place = paint(BOLD, f"{printable(name)}:{start.line + 1}:{start.column + 1}:")
    lines = [f"{place} {paint(colour, f'{severity}[{problem.code}]')}: {harmless(problem.message)}"]
    marks = [(Related(diagnostic.span, ""), paint(colour, "{}"), "^")]
    marks += [
        (each, paint(CYAN, "{}"), "-")
        for each in sorted(diagnostic.related, key=lambda each: bool(each.file))
    ]
    # Marks under one source line share it, unless it is so long that each sees its own part.
    excerpts: dict[str, list[str]] = {}
    for (span, note, file), style, mark in marks:
        source, underline = _excerpt(file.text if file else sheet.text, span, style, mark, paint)
        if file:
            source = f"{paint(DIM, '   in')} {printable(sheet.files.name_of(file.path))}\n{source}"
        excerpts.setdefault(source, []).append(underline + harmless(note and f" {note}"))
    for source, underlines in excerpts.items():
        lines += [source, *underlines]
    lines += (f"      {paint(GREEN, 'fix:')} {harmless(fix.title)}" for fix in fixes)
    return "\n".join(lines) + "\n"


def _excerpt(text: Text, span: Span, style: str, mark: str, paint: Painter) -> list[str]:
    start, end = map(text.to_file, span)
    line = text.file.lines[start.line]
    stop = min(end.column if end.line == start.line else len(line), start.column + 2 * _CONTEXT)
    context = len(line) if len(line) <= 2 * _CONTEXT else _CONTEXT
    first = max(start.column - context, 0)
    before = "…" * (first > 0) + harmless(line[first : start.column])
    marked = harmless(line[start.column : stop])
    after = harmless(line[stop : stop + context]) + "…" * (len(line) > stop + context)
    underline = " " * width_of(before) + style.format(mark * max(width_of(marked), 1))
    return [
        f"{paint(DIM, f'{start.line + 1:>5} |')} {before}{marked}{after}",
        f"{paint(DIM, '      |')} {underline}",
    ]
