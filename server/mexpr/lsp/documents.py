"""An open document. pygls's own documents split lines wrongly and re-split at each access."""

from time import monotonic, process_time

from lsprotocol import types

from mexpr.lsp.calm_typing import Typing, changed_part, end_of
from mexpr.lsp.positions import Json, Positions
from mexpr.sheet.sheet import Sheet


class Document:
    def __init__(self, uri: str, version: int | None, sheet: Sheet, encoding: str) -> None:
        self.uri = uri
        self.version = version
        self.sheet = sheet
        self.positions = Positions(sheet.text, encoding)
        self.changed_at = process_time()
        self.edited_line = 0
        # Whether the client has yet to get the complete diagnostics of this version.
        self.owes_diagnostics = True
        self.published: list[Json] = []
        self.typing: Typing | None = None

    def change(self, params: types.DidChangeTextDocumentParams, calm_seconds: float) -> None:
        text, earlier = self.sheet.text.file, self.typing
        self.typing = None
        for change in params.content_changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                span = Positions(text, self.positions.encoding).read_span(change.range)
                self.sheet.edit(span, change.text)
                start, end = span.start, end_of(span.start, change.text)
            else:
                old = list(text.lines)
                self.sheet.edit(text.whole, change.text)
                start, end = changed_part(old, text.lines)
            self.edited_line = start.line
            if calm_seconds and end.line < len(text.lines) and self.sheet.text.holds_code(end):
                end = self.sheet.text.from_file(end)
                holds_all = earlier and earlier.holds_all and earlier.position.line == end.line
                self.typing = Typing(end, monotonic() + calm_seconds, bool(holds_all))
        self.version = params.text_document.version
        self.touch()

    def note_published(self, diagnostics: list[Json]) -> None:
        if self.typing and self.typing.has_held_back:
            line = self.typing.position.line
            had, has = (
                any(each["range"]["start"]["line"] == line for each in shown)
                for shown in (self.published, diagnostics)
            )
            self.typing.holds_all |= had and not has
        self.published = diagnostics

    def touch(self) -> None:
        self.changed_at = process_time()
        self.owes_diagnostics = True
