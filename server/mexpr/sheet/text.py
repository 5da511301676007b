"""A sheet's text as lines. Only LF, CRLF and CR end a line."""

import re
from typing import NamedTuple

from mexpr.syntax.characters import normalised

MAX_BYTES = 20_000_000
MAX_LINES = 2_000_000
MAX_STATEMENTS = 250_000
_CODE_LINE = re.compile(r"[ \t]*+[^#]")
_SIGN_IN_COMMENT = re.compile(r"#\s*[=≈](?!>)")
_LINE_END = re.compile(r"(\r\n|\r|\n)")


class Position(NamedTuple):
    """Both count from 0, the column in code points."""

    line: int
    column: int


class Span(NamedTuple):
    start: Position
    end: Position


class TextEdit(NamedTuple):
    span: Span
    text: str


class Splice(NamedTuple):
    """From line `start`, `removed` lines gave way to `added` lines."""

    start: int
    removed: int
    added: int


def _split(text: str) -> tuple[list[str], list[str]]:
    if "\r" not in text:
        lines = text.split("\n")
        return lines, ["\n"] * (len(lines) - 1) + [""]
    parts = _LINE_END.split(text)
    return parts[::2], [*parts[1::2], ""]


def _byte_count(text: str) -> int:
    return len(text) if text.isascii() else len(text.encode("utf-8", "surrogatepass"))


def _statement_count(lines: list[str]) -> int:
    """No fewer than there are, and known without reading them: lines of code and semicolons."""
    code = [line for line in lines if line and (line[0] not in " \t#" or _CODE_LINE.match(line))]
    return len(code) + "".join(code).count(";")


def may_hold_result(line: str) -> bool:
    """A quick test for a written result, as in `2 + 1  # = 3`."""
    return "#" in line and _SIGN_IN_COMMENT.search(line) is not None


class Text:
    is_markdown = False

    def __init__(self, text: str) -> None:
        self.lines, self._endings = _split(text)
        self._byte_count = _byte_count(text)
        self._statement_count: int | None = None

    def __str__(self) -> str:
        return self._joined(0, len(self.lines))

    def _joined(self, start: int, end: int) -> str:
        return "".join(map(str.__add__, self.lines[start:end], self._endings[start:end]))

    @property
    def size(self) -> int:
        """Of the file, in bytes."""
        return self.file._byte_count

    @property
    def is_too_large(self) -> bool:
        return bool(self.excess)

    @property
    def excess(self) -> str:
        """The limit that the text is over, if any."""
        if self._byte_count > MAX_BYTES:
            return f"{MAX_BYTES // 10**6} MB"
        if len(self.lines) > MAX_LINES:
            return f"{MAX_LINES:,} lines"
        if self._statement_count is None:
            self._statement_count = _statement_count(self.lines)
        return f"{MAX_STATEMENTS:,} statements" if self._statement_count > MAX_STATEMENTS else ""

    @property
    def has_quotes(self) -> bool:
        """A quick test for a sheet that may name a file."""
        text = "\n".join(self.lines)
        return '"' in (text if text.isascii() else normalised(text))

    @property
    def line_ending(self) -> str:
        return self._endings[0] or "\n"

    @property
    def whole(self) -> Span:
        return Span(Position(0, 0), Position(len(self.lines) - 1, len(self.lines[-1])))

    def replace(self, span: Span, text: str) -> Splice:
        """`span` is placed in the file."""
        start, end = span
        # With the line above, because a CR at its end and a new LF make one line end.
        first, stop = max(start.line - 1, 0), end.line + 1
        before = self._joined(first, start.line) + self.lines[start.line][: start.column]
        new = before + text + self.lines[end.line][end.column :] + self._endings[end.line]
        lines, endings = _split(new)
        if stop < len(self.lines):
            del lines[-1], endings[-1]
        self._byte_count += _byte_count(new) - _byte_count(self._joined(first, stop))
        old = self.lines[first:stop]
        if self._statement_count is not None:
            self._statement_count += _statement_count(lines) - _statement_count(old)
        self.lines[first:stop], self._endings[first:stop] = lines, endings
        return splice_between(first, old, lines)

    def edited(self, edits: list[TextEdit]) -> str:
        """The file's text with all `edits` made, each placed in the sheet as it is now."""
        copy, edits = Text(str(self)), self.file_edits(edits)
        for edit in reversed(sorted(edits, key=lambda edit: edit.span)):  # noqa: C413 (keeps ties in order)
            copy.replace(edit.span, edit.text.replace("\n", self.line_ending))
        return str(copy)

    # A sheet may be only part of its file. Both number their lines alike, but not their columns.

    @property
    def file(self) -> "Text":
        return self

    def holds_code(self, place: Position) -> bool:
        """Whether this place in the file belongs to the sheet."""
        return True

    def to_file(self, position: Position) -> Position:
        return position

    def from_file(self, place: Position) -> Position:
        return place

    def file_edits(self, edits: list[TextEdit]) -> list[TextEdit]:
        return edits


def splice_between(first: int, old: list[str], new: list[str]) -> Splice:
    """The least that turns `old`, which starts at line `first`, into `new`."""
    same_above = _common_start(old, new)
    same = same_above + _common_start(old[same_above:][::-1], new[same_above:][::-1])
    return Splice(first + same_above, len(old) - same, len(new) - same)


def _common_start(first: list[str], second: list[str]) -> int:
    differences = (
        at for at, (one, other) in enumerate(zip(first, second, strict=False)) if one != other
    )
    return next(differences, min(len(first), len(second)))
