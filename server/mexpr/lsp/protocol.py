"""pygls's protocol, with the lifecycle and the errors that LSP 3.17 asks for."""

import logging
import os
from typing import Any, NoReturn, cast

from cattrs import Converter, transform_error
from lsprotocol import types
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from mexpr.lsp.transport import UNREADABLE

logger = logging.getLogger(__name__)

_CODES = types.ErrorCodes
_KEPT_BUILTINS = (types.INITIALIZE, types.INITIALIZED, types.SET_TRACE)


def is_request(message: object) -> bool:
    return isinstance(message, dict) and "method" in message and "id" in message


class Protocol(LanguageServerProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        self.server = server
        # The parameter types of our own requests.
        self.custom_params: dict[str, type] = {}
        self._is_initialized = False
        # Its other handlers keep documents of their own, and leak a future at each change.
        for method in self.fm.builtin_features.keys() - _KEPT_BUILTINS:
            del self.fm.builtin_features[method]

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def receive(self, message: Any) -> None:
        """Handles any JSON value. Every request gets an answer."""
        if message is UNREADABLE:
            return self.refuse(None, _CODES.ParseError, "The message is not valid JSON in UTF-8.")
        if not isinstance(message, dict):
            return self.refuse(None, _CODES.InvalidRequest, "A message must be a JSON object.")
        identifier, method = message.get("id"), message.get("method")
        has_valid_id = type(identifier) in (int, str)
        if "method" not in message and ("result" in message or "error" in message):
            return self._receive_answer(message) if has_valid_id else None
        if (
            message.get("jsonrpc") != self.VERSION
            or not isinstance(method, str)
            or ("id" in message) != has_valid_id
        ):
            return self.refuse(
                identifier if has_valid_id else None,
                _CODES.InvalidRequest,
                "This is no JSON-RPC 2.0 request or notification.",
            )
        if method == types.EXIT:
            self.exit()
        complaint = self._objection(method) or self._dispatch(message, method)
        if complaint and has_valid_id:
            self.refuse(identifier, *complaint)
        elif complaint and complaint[0] == _CODES.InvalidParams:
            logger.error("%s", complaint[1])
        return None

    def _objection(self, method: str) -> tuple[int, str] | None:
        if self._shutdown:
            return _CODES.InvalidRequest, "The server has been shut down."
        if method == types.INITIALIZE:
            return (
                (_CODES.InvalidRequest, "The server is initialized already.")
                if self._is_initialized
                else None
            )
        if not self._is_initialized:
            return _CODES.ServerNotInitialized, "The server has not been initialized."
        if (
            method != types.SHUTDOWN
            and method not in self.fm.features
            and method not in _KEPT_BUILTINS
        ):
            return _CODES.MethodNotFound, f"The server has no method {method}."
        return None

    def _dispatch(self, message: dict[str, Any], method: str) -> tuple[int, str] | None:
        if method == types.SHUTDOWN:
            self._shutdown = True
            if "id" in message:
                self._send_response(message["id"])
            return None
        kinds = types.METHOD_TO_TYPES.get(method)
        if is_request(message) != (kinds is None or kinds[1] is not None):
            return _CODES.InvalidRequest, f"{method} is a notification, not a request."
        params_type = kinds[2] if kinds else self.custom_params[method]
        try:
            params: object = self._converter.structure(
                message.get("params") or {}, cast(type, params_type)
            )
        except Exception as error:
            return (
                _CODES.InvalidParams,
                f"Invalid parameters for {method}: {'; '.join(transform_error(error, 'params'))}",
            )
        if "id" in message:
            self._handle_request(message["id"], method, params)
        else:
            self._handle_notification(method, params)
        self._is_initialized = self._is_initialized or hasattr(self, "server_capabilities")
        return None

    def _receive_answer(self, message: dict[str, Any]) -> None:
        error = (
            types.ResponseError(_CODES.InternalError, str(message["error"]))
            if message.get("error")
            else None
        )
        self._handle_response(message["id"], message.get("result"), error)

    def refuse(self, identifier: object, code: int, reason: str) -> None:
        self._send_data(
            {"jsonrpc": self.VERSION, "id": identifier, "error": {"code": code, "message": reason}}
        )

    def _send_response(
        self, msg_id: int | str, result: Any = None, error: types.ResponseError | None = None
    ) -> None:
        """pygls would walk each result before writing it, though it is plain JSON already."""
        if error:
            self.refuse(msg_id, error.code, error.message)
        else:
            self._send_data({"jsonrpc": self.VERSION, "id": msg_id, "result": result})

    def notify(self, method: str, params: Any = None) -> None:
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def exit(self) -> NoReturn:
        # At once: the reader is blocked in a read, and freeing large sheets takes time.
        os._exit(0 if self._shutdown else 1)
