"""Puts the server together, and follows the client's documents and settings."""

import logging
import sys
from concurrent.futures import Future
from typing import Any, NoReturn

from lsprotocol import types
from pygls.exceptions import FeatureNotificationError
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer

from mexpr.lsp import transport
from mexpr.lsp.protocol import Protocol
from mexpr.lsp.request_table import register_features
from mexpr.lsp.scheduler import Scheduler
from mexpr.lsp.session import Session
from mexpr.lsp.settings import SECTION, Abilities
from mexpr.version import __version__

# How long the reader thread may have to wait for the interpreter while work is going on.
_SWITCH_SECONDS = 0.001


class _Server(LanguageServer):
    def report_server_error(self, error: Exception, source: object) -> None:
        """pygls logs a failed request itself, and would show a failed notification in a pop-up."""
        if source is FeatureNotificationError:
            logging.getLogger(__name__).error(
                "A notification failed: %s %s", error, getattr(error, "data", "")
            )


def serve() -> NoReturn:
    requests, answers = transport.claim_standard_streams()
    logging.basicConfig(level=logging.WARNING, format="%(levelname)s %(name)s: %(message)s")
    sys.setswitchinterval(_SWITCH_SECONDS)
    server = _Server("mexpr", __version__, protocol_cls=Protocol)
    protocol, inbox = server.protocol, transport.Inbox()
    assert isinstance(protocol, Protocol)
    protocol.set_writer(StdoutWriter(answers))
    scheduler = Scheduler(protocol, inbox)
    _follow_documents(server, scheduler.session)
    _follow_files(server, scheduler.session)
    _follow_settings(server, scheduler.session, inbox)
    register_features(protocol, scheduler.session)
    transport.start_reading(requests, inbox)
    try:
        scheduler.run()
    except KeyboardInterrupt:
        protocol.exit()


def _follow_documents(server: LanguageServer, session: Session) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        session.open(params.text_document)

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        session.change(params)

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        session.close(params.text_document.uri)


def _follow_files(server: LanguageServer, session: Session) -> None:
    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        session.files_changed([params.text_document.uri])

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def changed(params: types.DidChangeWatchedFilesParams) -> None:
        session.files_changed(each.uri for each in params.changes)

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def folders_changed(params: types.DidChangeWorkspaceFoldersParams) -> None:
        added, removed = params.event.added, params.event.removed
        session.change_folders((each.uri for each in added), (each.uri for each in removed))


def _follow_settings(server: LanguageServer, session: Session, inbox: transport.Inbox) -> None:
    def pull() -> None:
        if session.abilities.pulled_settings:
            question = types.ConfigurationParams([types.ConfigurationItem(section=SECTION)])
            server.workspace_configuration(question).add_done_callback(pulled)

    def pulled(answer: "Future[Any]") -> None:
        sections = None if answer.exception() else answer.result()
        if isinstance(sections, list) and sections and sections[0] is not None:
            # An answer may arrive during a pause, when nothing may change. A notification waits.
            params = {"settings": {SECTION: sections[0]}}
            inbox.messages.appendleft(
                {
                    "jsonrpc": "2.0",
                    "method": types.WORKSPACE_DID_CHANGE_CONFIGURATION,
                    "params": params,
                }
            )

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        session.abilities = Abilities(params)
        folders = [each.uri for each in params.workspace_folders or ()]
        session.change_folders(folders or [params.root_uri or ""])
        if params.process_id is not None and params.process_id > 0:
            transport.exit_with(params.process_id, inbox)
        if isinstance(options := params.initialization_options, dict):
            session.configure(options.get(SECTION, options))

    @server.feature(types.INITIALIZED)
    def initialized(params: types.InitializedParams) -> None:
        pull()
        session.watcher.start(session.abilities)

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def configured(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict) and SECTION in params.settings:
            session.configure(params.settings[SECTION])
        else:
            pull()
