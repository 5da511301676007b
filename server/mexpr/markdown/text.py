"""A Markdown file as the text of a sheet.

Its lines keep their numbers. A line of code loses its margin, such as `> `, and every other line
becomes a boundary, which no statement, `total` or fix crosses.
"""

from mexpr.markdown.fences import PROSE, Role, role_in_fence, roles_of
from mexpr.sheet.text import Position, Span, Splice, Text, TextEdit, splice_between
from mexpr.syntax.outlines import BOUNDARY

_LINES_TO_LOOK_AHEAD = 16


class MarkdownText(Text):
    is_markdown = True

    def __init__(self, text: str) -> None:
        self._file = Text(text)
        self._roles = self._roles_between(0, len(self._file.lines))
        self.lines = self._masked(0, self._roles)

    def __str__(self) -> str:
        return str(self._file)

    @property
    def file(self) -> Text:
        return self._file

    @property
    def is_too_large(self) -> bool:
        return self._file.is_too_large

    @property
    def line_ending(self) -> str:
        return self._file.line_ending

    # Between the sheet and the file

    def holds_code(self, place: Position) -> bool:
        return self._is_code(place.line) and place.column >= self._roles[place.line].margin

    def _is_code(self, line: int) -> bool:
        return self._roles[line].prefix is not None

    def to_file(self, position: Position) -> Position:
        line, column = position
        return Position(line, self._roles[line].margin + column if self._is_code(line) else 0)

    def from_file(self, place: Position) -> Position:
        line, column = place
        return Position(line, column - self._roles[line].margin if self.holds_code(place) else 0)

    def file_edits(self, edits: list[TextEdit]) -> list[TextEdit]:
        placed = []
        for span, text in edits:
            start, end = span
            removes_lines = start.column == end.column == 0 and start.line < end.line and not text
            prefix = self._roles[start.line].prefix
            if prefix is None or not all(
                map(self._is_code, range(start.line, end.line + (not removes_lines)))
            ):
                continue
            if not removes_lines:
                span = Span(self.to_file(start), self.to_file(end))
            placed.append(TextEdit(span, text.replace("\n", f"\n{prefix}")))
        return placed

    # Following edits

    def replace(self, span: Span, text: str) -> Splice:
        was_too_large = self.is_too_large
        splice = self._file.replace(span, text)
        if was_too_large or self.is_too_large:
            start, roles = 0, self._roles_between(0, len(self._file.lines))
        else:
            start, roles = self._inside_fence(splice) or self._parsed_again(splice)
        old_stop = start + len(roles) + splice.removed - splice.added
        old, new = self.lines[start:old_stop], self._masked(start, roles)
        self.lines[start:old_stop], self._roles[start:old_stop] = new, roles
        return splice_between(start, old, new)

    def _inside_fence(self, splice: Splice) -> tuple[int, list[Role]] | None:
        """The new lines' roles, if the edit leaves its fence as it was, however long that is."""
        start, removed, added = splice
        around = self._roles[start : start + removed] or self._roles[start - 1 : start]
        prefix = around[0].prefix if around else None
        if prefix is None or any(role.prefix is None for role in around):
            return None
        lines = self._file.lines[start : start + added]
        roles = [role for line in lines if (role := role_in_fence(line, prefix))]
        return (start, roles) if len(roles) == added else None

    def _parsed_again(self, splice: Splice) -> tuple[int, list[Role]]:
        """From a fresh start above the edit, down to one that was a fresh start before it too."""
        old, count = self._roles, len(self._file.lines)
        start = next((at for at in reversed(range(splice.start)) if old[at].starts_afresh), 0)
        below, shift = splice.start + splice.added, splice.added - splice.removed
        stop = below + _LINES_TO_LOOK_AHEAD
        while True:
            roles = self._roles_between(start, stop)
            for at in range(below, start + len(roles)):
                if roles[at - start].starts_afresh and old[at - shift].starts_afresh:
                    return start, roles[: at - start]
            if stop >= count:
                return start, roles
            stop += 3 * (stop - start)

    def _roles_between(self, start: int, stop: int) -> list[Role]:
        lines = self._file.lines[start:stop]
        if self.is_too_large:
            return [PROSE] * len(lines)
        if start == 0:
            lines[0] = lines[0].removeprefix("\ufeff")
        return roles_of(lines)

    def _masked(self, start: int, roles: list[Role]) -> list[str]:
        lines = self._file.lines[start : start + len(roles)]
        return [
            BOUNDARY if role.prefix is None else line[role.margin :]
            for line, role in zip(lines, roles, strict=True)
        ]
