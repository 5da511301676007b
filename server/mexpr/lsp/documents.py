"""An open document. pygls's own documents split lines wrongly and re-split at each access."""

from time import process_time

from lsprotocol import types

from mexpr.lsp.positions import Json, Positions
from mexpr.sheet.sheet import Sheet


class Document:
    def __init__(self, uri: str, version: int, sheet: Sheet, encoding: str) -> None:
        self.uri = uri
        self.version = version
        self.sheet = sheet
        self.positions = Positions(sheet.text, encoding)
        self.changed_at = process_time()
        self.edited_line = 0
        # Whether the client has yet to get the complete diagnostics of this version.
        self.owes_diagnostics = True
        self.published: list[Json] = []

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        for change in params.content_changes:
            span = self.sheet.text.whole
            if isinstance(change, types.TextDocumentContentChangePartial):
                span = self.positions.read_span(change.range)
            self.sheet.edit(span, change.text)
            self.edited_line = span.start.line
        self.version = params.text_document.version
        self.touch()

    def touch(self) -> None:
        self.changed_at = process_time()
        self.owes_diagnostics = True
