"""The table of requests, and what they all share."""

import logging
from collections.abc import Callable
from typing import Any

from lsprotocol import types
from pygls.exceptions import JsonRpcException

from mexpr.ide.edits.rename import Refusal
from mexpr.lsp import editing, reading, structure, writing
from mexpr.lsp.documents import Document
from mexpr.lsp.protocol import Protocol
from mexpr.lsp.session import Session

Handler = Callable[[Session, Document, Any], object]

_CUSTOM_PARAMS = {"mexpr/result": reading.ResultParams, "mexpr/explain": reading.ExplainParams}
_FEATURES: list[tuple[str, Handler, object]] = [
    (types.TEXT_DOCUMENT_HOVER, reading.hover, None),
    (types.TEXT_DOCUMENT_INLAY_HINT, reading.inlay_hints, None),
    ("mexpr/result", reading.result, None),
    ("mexpr/explain", reading.explanation, None),
    (types.TEXT_DOCUMENT_COMPLETION, writing.completion, types.CompletionOptions()),
    (types.TEXT_DOCUMENT_SIGNATURE_HELP, writing.signature_help, writing.SIGNATURE_OPTIONS),
    (types.TEXT_DOCUMENT_CODE_ACTION, editing.code_actions, editing.ACTION_OPTIONS),
    (types.TEXT_DOCUMENT_PREPARE_RENAME, editing.prepare_rename, None),
    (types.TEXT_DOCUMENT_RENAME, editing.rename, None),
    (types.TEXT_DOCUMENT_FORMATTING, editing.formatting, None),
    (types.TEXT_DOCUMENT_DEFINITION, structure.definition, None),
    (types.TEXT_DOCUMENT_REFERENCES, structure.references, None),
    (types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT, structure.highlights, None),
    (types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, structure.symbols, None),
    (types.TEXT_DOCUMENT_FOLDING_RANGE, structure.folding_ranges, None),
    (types.TEXT_DOCUMENT_SELECTION_RANGE, structure.selection_ranges, None),
    (types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, structure.semantic_tokens, structure.LEGEND),
    (types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, structure.semantic_tokens, structure.LEGEND),
]


class _Refused(JsonRpcException):
    CODE = types.LSPErrorCodes.RequestFailed


def register_features(protocol: Protocol, session: Session) -> None:
    protocol.custom_params.update(_CUSTOM_PARAMS)
    for method, handler, options in _FEATURES:
        protocol.fm.feature(method, options)(_for_open_document(session, handler))
    # A refusal is an answer, and no bug to log.
    logging.getLogger("pygls.protocol.json_rpc").addFilter(
        lambda record: not (record.exc_info and record.exc_info[0] is _Refused)
    )


def _for_open_document(session: Session, handler: Handler) -> Callable[[Any], object]:
    def handle(params: Any) -> object:
        document = session.documents.get(params.text_document.uri)
        position = getattr(params, "position", None)
        if document is None or (position and not document.positions.is_inside(position)):
            return None
        try:
            return handler(session, document, params)
        except Refusal as refusal:
            raise _Refused(str(refusal)) from None

    return handle
