"""The command behind "What drives this result?", for a client with no window of its own for it."""

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams

from mexpr.ide.explain.explaining import explain_at
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.protocol import Protocol
from mexpr.lsp.session import Session
from mexpr.lsp.value_requests import ResultParams
from mexpr.sheet.text import Span

_DRIVERS, _TITLE = "mexpr.drivers", "What drives this result?"


def drivers_action(document: Document, span: Span) -> Json:
    place = {"textDocument": {"uri": document.uri}, "range": document.positions.range(span)}
    command = {"title": _TITLE, "command": _DRIVERS, "arguments": [place]}
    return {"title": _TITLE, "kind": types.CodeActionKind.Empty.value, "command": command}


def register_commands(protocol: Protocol, session: Session) -> None:
    def execute(params: types.ExecuteCommandParams) -> Json | None:
        if params.command != _DRIVERS:
            raise JsonRpcInvalidParams(f"The server has no command {params.command}.")
        try:
            place = protocol.typed((params.arguments or ())[0], ResultParams)
        except Exception:
            raise JsonRpcInvalidParams(f"{_DRIVERS} takes a textDocument and a range.") from None
        if (document := session.documents.get(place.text_document.uri)) is None:
            return None
        span = document.positions.read_span(place.range)
        text = explain_at(
            document.sheet, span, "drivers", document.sheet.styled(session.settings.style)
        )
        if text:
            protocol.server.window_show_message(
                types.ShowMessageParams(types.MessageType.Info, text)
            )
        return {"text": text} if text else None

    protocol.fm.feature(types.WORKSPACE_EXECUTE_COMMAND)(execute)
    # This is what lists it among the capabilities.
    protocol.fm.command(_DRIVERS)(execute)
