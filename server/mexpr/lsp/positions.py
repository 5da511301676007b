"""Converts between code points and the units in which the client counts columns."""

from bisect import bisect_right
from typing import Any

from lsprotocol import types

from mexpr.sheet.text import Position, Span, Text, TextEdit

# Results are plain JSON where they can run to thousands: lsprotocol's classes take about 25 µs
# each to serialise, during which the server cannot answer anything else.
Json = dict[str, Any]

_CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Positions:
    def __init__(self, text: Text, encoding: str) -> None:
        self.encoding = encoding
        self._text = text
        self._codec, self._unit = _CODECS[encoding]

    def units(self, text: str) -> int:
        return (
            len(text)
            if text.isascii()
            else len(text.encode(self._codec, "surrogatepass")) // self._unit
        )

    def is_inside(self, position: types.Position) -> bool:
        return position.line < len(self._text.lines)

    def is_in_code(self, position: types.Position) -> bool:
        return self.is_inside(position) and self._text.holds_code(self.read_in_file(position))

    def read(self, position: types.Position) -> Position:
        return self._text.from_file(self.read_in_file(position))

    def read_in_file(self, position: types.Position) -> Position:
        """Past the end of a line or of the text is that end; inside a character is its start."""
        if not self.is_inside(position):
            return self._text.file.whole.end
        line = self._text.file.lines[position.line]
        if line.isascii():
            return Position(position.line, min(position.character, len(line)))
        columns = range(1, len(line) + 1)
        return Position(
            position.line,
            bisect_right(columns, position.character, key=lambda column: self.units(line[:column])),
        )

    def read_span(self, span: types.Range) -> Span:
        return Span(*sorted((self.read(span.start), self.read(span.end))))

    def character(self, position: Position) -> int:
        return self._character_in_file(self._text.to_file(position))

    def _character_in_file(self, place: Position) -> int:
        line = self._text.file.lines[place.line]
        return place.column if line.isascii() else self.units(line[: place.column])

    def position(self, position: Position) -> Json:
        return {"line": position.line, "character": self.character(position)}

    def range(self, span: Span) -> Json:
        return {"start": self.position(span.start), "end": self.position(span.end)}

    def edits(self, edits: list[TextEdit]) -> list[Json]:
        ending = self._text.line_ending
        return [
            {"range": self._range_in_file(span), "newText": text.replace("\n", ending)}
            for span, text in self._text.file_edits(edits)
        ]

    def _range_in_file(self, span: Span) -> Json:
        start, end = ({"line": at.line, "character": self._character_in_file(at)} for at in span)
        return {"start": start, "end": end}
