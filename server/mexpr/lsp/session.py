"""The open documents and the settings, and the work that keeps the client up to date."""

import logging
from collections.abc import Iterable
from time import monotonic, process_time

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from mexpr.diagnostics.registry import load_rules
from mexpr.disk import Disk
from mexpr.lsp.diagnostics import known_diagnostics
from mexpr.lsp.documents import Document
from mexpr.lsp.progress import Progress
from mexpr.lsp.settings import Abilities, Settings, read_settings
from mexpr.lsp.uris import path_of, uri_of
from mexpr.lsp.watching import Watcher
from mexpr.markdown import text_of
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import DEFAULT_DIGITS
from mexpr.values.work import Pause
from mexpr.workspace.workspace import Workspace

logger = logging.getLogger(__name__)

# When to publish what is known so far, and when to show progress. In seconds of our own work since
# a change, so that a small sheet is published once and whole, however busy the machine is.
_INTERIM_AFTER, _PROGRESS_AFTER = 0.2, 0.5
_BETWEEN_REPORTS = 0.25


class Session:
    def __init__(self, server: LanguageServer, pause: Pause) -> None:
        self.documents: dict[str, Document] = {}
        self.settings = Settings()
        self.abilities = Abilities(types.InitializeParams(types.ClientCapabilities()))
        self._server = server
        self.workspace = Workspace(Disk(), DEFAULT_DIGITS, pause)
        self.watcher = Watcher(server, self.workspace)
        self._progress = Progress(server)
        self._complaints: list[str] = []
        self._working_on: Document | None = None
        self._reported_at = 0.0

    def open(self, item: types.TextDocumentItem) -> None:
        load_rules()
        if previous := self.documents.get(item.uri):
            self._recompute(self.workspace.close(previous.sheet))
        text = text_of(item.text, item.language_id == types.LanguageKind.Markdown)
        sheet = self.workspace.new_sheet(text, path_of(item.uri))
        self._recompute(self.workspace.open(sheet))
        self.documents[item.uri] = Document(item.uri, item.version, sheet, self._encoding)

    def document_of(self, sheet: Sheet) -> Document:
        """For a sheet that is not open, one with no version that serves for this request."""
        opened = next((each for each in self.documents.values() if each.sheet is sheet), None)
        return opened or Document(uri_of(sheet.files.path or "/"), None, sheet, self._encoding)

    @property
    def _encoding(self) -> str:
        chosen = self._server.server_capabilities.position_encoding
        return types.PositionEncodingKind(chosen or types.PositionEncodingKind.Utf16).value

    def change(self, params: types.DidChangeTextDocumentParams) -> None:
        if document := self.documents.get(params.text_document.uri):
            for other in self.documents.values():
                if other is not document:
                    self._stop_typing(other)
            document.change(params, self.settings.diagnostic_delay / 1000)
            self._recompute(self.workspace.edited(document.sheet))
            # Its own diagnostics come first.
            document.touch()

    def look_at_files(self, is_needed: bool = True) -> None:
        self._recompute(self.watcher.look(is_needed))

    def files_changed(self, uris: Iterable[str]) -> None:
        paths = map(self.workspace.reader.resolve, filter(None, map(path_of, uris)))
        self._recompute(self.workspace.changed_on_disk(paths))

    def change_folders(self, added: Iterable[str], removed: Iterable[str] = ()) -> None:
        new, gone = (
            [*map(self.workspace.reader.resolve, filter(None, map(path_of, uris)))]
            for uris in (added, removed)
        )
        self.workspace.roots = [each for each in self.workspace.roots if each not in gone] + new

    def _recompute(self, sheets: list[Sheet]) -> None:
        """For the sheets that depend on a file that has changed."""
        affected = [each for each in self.documents.values() if each.sheet in sheets]
        for document in affected:
            document.touch()
        if affected:
            self._refresh_hints()

    @property
    def seconds_to_pause(self) -> float | None:
        """Until the typing counts as paused, if any is going on."""
        ends = [each.typing.until for each in self.documents.values() if each.typing]
        return max(min(ends) - monotonic(), 0) if ends else None

    def notice_pause(self) -> None:
        for document in self.documents.values():
            if document.typing and document.typing.until <= monotonic():
                self._stop_typing(document)

    def _stop_typing(self, document: Document) -> None:
        typing, document.typing = document.typing, None
        if typing and typing.has_held_back:
            document.owes_diagnostics = True
            self._refresh_hints()

    def close(self, uri: str) -> None:
        if document := self.documents.pop(uri, None):
            self._server.text_document_publish_diagnostics(types.PublishDiagnosticsParams(uri, []))
            self._recompute(self.workspace.close(document.sheet))
            self._end_progress_if_idle()

    def configure(self, section: object) -> None:
        settings, complaints = read_settings(section, self.settings)
        if complaints and complaints != self._complaints:
            self._server.window_show_message(
                types.ShowMessageParams(types.MessageType.Warning, " ".join(complaints))
            )
        self._complaints = complaints
        if settings != self.settings:
            self.settings = settings
            self.workspace.set_digits(settings.digits or DEFAULT_DIGITS)
            for document in self.documents.values():
                document.typing = None
                document.touch()
            if self.documents:
                self._refresh_hints()

    @property
    def has_work(self) -> bool:
        return any(document.owes_diagnostics for document in self.documents.values())

    def work(self) -> None:
        """Brings one document forward: to the end of its quick work, or by one slow statement."""
        document = max(
            (each for each in self.documents.values() if each.owes_diagnostics),
            key=lambda each: (each.sheet.has_quick_work or each.sheet.is_settled, each.changed_at),
        )
        self._working_on, sheet = document, document.sheet
        try:
            if sheet.has_quick_work:
                sheet.catch_up()
            else:
                sheet.finish_one()
            self._publish(document)
            self.watcher.widen()
        except Exception:
            logger.exception("Could not compute %s", document.uri)
            document.owes_diagnostics = False
        finally:
            self._working_on = None
        self._end_progress_if_idle()

    def report_on_work(self) -> None:
        """Called during long work, to show what is known so far."""
        self.notice_pause()
        document, now = self._working_on, process_time()
        if document is None or now < max(
            document.changed_at + _INTERIM_AFTER, self._reported_at + _BETWEEN_REPORTS
        ):
            return
        # Publishing may compute the statement being typed, and so pause and come here again.
        self._working_on = None
        self._publish(document)
        self._working_on = document
        if self.abilities.progress and now > document.changed_at + _PROGRESS_AFTER:
            self._progress.report(f"{document.sheet.work_left:,} statements to go")
        self._reported_at = process_time()

    def _publish(self, document: Document) -> None:
        sheet = document.sheet
        if sheet.result_index.take_late_results():
            self._refresh_hints()
        is_early = process_time() < document.changed_at + _INTERIM_AFTER
        if not sheet.is_settled and (is_early or not sheet.grid.is_complete):
            return
        typing = document.typing
        diagnostics = known_diagnostics(document, self.settings, self.abilities)
        is_final = sheet.is_settled and not (typing and typing.has_held_back)
        if is_final or diagnostics != document.published:
            params = {"uri": document.uri, "version": document.version, "diagnostics": diagnostics}
            self._server.protocol.notify(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)
        document.note_published(diagnostics)
        document.owes_diagnostics = not sheet.is_settled or typing is not document.typing

    def _refresh_hints(self) -> None:
        if self.abilities.hint_refresh:
            self._server.workspace_inlay_hint_refresh(None)

    def _end_progress_if_idle(self) -> None:
        if not self.has_work:
            self._progress.end()
