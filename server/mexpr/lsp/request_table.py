"""The table of requests, and what they all share."""

import logging
from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mexpr.ide.edits.checking import Refusal
from mexpr.lsp import (
    completion_requests,
    edit_requests,
    navigation_requests,
    report_requests,
    value_requests,
    workspace_requests,
)
from mexpr.lsp.commands import register_commands
from mexpr.lsp.documents import Document
from mexpr.lsp.protocol import Protocol
from mexpr.lsp.session import Session

Handler = Callable[[Session, Document, Any], object]
SessionHandler = Callable[[Session, Any], object]

_CUSTOM_PARAMS = {
    "mexpr/result": value_requests.ResultParams,
    "mexpr/export": value_requests.DocumentParams,
    "mexpr/exportFile": report_requests.FileParams,
    "mexpr/annotate": value_requests.DocumentParams,
    "mexpr/explain": value_requests.ExplainParams,
}
_FEATURES: list[tuple[str, Handler, object]] = [
    (types.TEXT_DOCUMENT_HOVER, value_requests.hover, None),
    (types.TEXT_DOCUMENT_INLAY_HINT, value_requests.inlay_hints, None),
    ("mexpr/result", value_requests.result, None),
    ("mexpr/export", report_requests.report, None),
    ("mexpr/exportFile", report_requests.report_as_file, None),
    ("mexpr/annotate", edit_requests.annotate, None),
    ("mexpr/explain", value_requests.explanation, None),
    (
        types.TEXT_DOCUMENT_COMPLETION,
        completion_requests.completion,
        completion_requests.COMPLETION_OPTIONS,
    ),
    (
        types.TEXT_DOCUMENT_SIGNATURE_HELP,
        completion_requests.signature_help,
        completion_requests.SIGNATURE_OPTIONS,
    ),
    (types.TEXT_DOCUMENT_CODE_ACTION, edit_requests.code_actions, edit_requests.ACTION_OPTIONS),
    (types.TEXT_DOCUMENT_PREPARE_RENAME, edit_requests.prepare_rename, None),
    (types.TEXT_DOCUMENT_RENAME, edit_requests.rename, None),
    (types.TEXT_DOCUMENT_FORMATTING, edit_requests.formatting, None),
    (types.TEXT_DOCUMENT_DEFINITION, navigation_requests.definition, None),
    (types.TEXT_DOCUMENT_REFERENCES, navigation_requests.references, None),
    (types.TEXT_DOCUMENT_DOCUMENT_LINK, workspace_requests.links, None),
    (types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, navigation_requests.highlights, None),
    (types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, navigation_requests.symbols, None),
    (types.TEXT_DOCUMENT_FOLDING_RANGE, navigation_requests.folding_ranges, None),
    (types.TEXT_DOCUMENT_SELECTION_RANGE, navigation_requests.selection_ranges, None),
    (
        types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL,
        navigation_requests.semantic_tokens,
        navigation_requests.LEGEND,
    ),
    (
        types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE,
        navigation_requests.semantic_tokens,
        navigation_requests.LEGEND,
    ),
]
# These are about no one document.
_WORKSPACE_FEATURES: list[tuple[str, SessionHandler, object]] = [
    (types.CODE_ACTION_RESOLVE, edit_requests.resolve_action, None),
    (types.WORKSPACE_SYMBOL, workspace_requests.symbols, None),
    (
        types.WORKSPACE_WILL_RENAME_FILES,
        workspace_requests.will_rename_files,
        workspace_requests.RENAME_OPTIONS,
    ),
]


class _Refused(JsonRpcException):
    CODE = types.LSPErrorCodes.RequestFailed


def register_features(protocol: Protocol, session: Session) -> None:
    protocol.custom_params.update(_CUSTOM_PARAMS)
    for method, handler, options in _FEATURES:
        protocol.fm.feature(method, options)(_answering(session, _for_open_document(handler)))
    for method, answer, options in _WORKSPACE_FEATURES:
        protocol.fm.feature(method, options)(_answering(session, answer))
    register_commands(protocol, session)
    # A refusal is an answer, and no bug to log.
    logging.getLogger("pygls.protocol.json_rpc").addFilter(
        lambda record: not (record.exc_info and record.exc_info[0] is _Refused)
    )


def _answering(session: Session, handler: SessionHandler) -> Callable[[Any], object]:
    def answer(params: Any) -> object:
        try:
            return handler(session, params)
        except Refusal as refusal:
            raise _Refused(str(refusal)) from None

    return answer


def _for_open_document(handler: Handler) -> SessionHandler:
    def handle(session: Session, params: Any) -> object:
        document = session.documents.get(params.text_document.uri)
        position = getattr(params, "position", None)
        if document is None or (position and not document.positions.is_in_code(position)):
            return None
        return handler(session, document, params)

    return handle
