"""pygls's protocol, with the lifecycle and the errors that LSP 3.17 asks for."""

import logging
import os
from enum import Enum, EnumType
from typing import Any, NoReturn, cast

from cattrs import Converter, transform_error
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.lsp.server import LanguageServer

from mexpr.lsp.pygls_internals import OpenedProtocol
from mexpr.lsp.transport import UNREADABLE

logger = logging.getLogger(__name__)

_CODES = types.ErrorCodes
_KEPT_BUILTINS = (types.INITIALIZE, types.INITIALIZED, types.SET_TRACE)


def is_request(message: object) -> bool:
    return isinstance(message, dict) and "method" in message and "id" in message


def _member_or_plain(value: object, enumeration: type[Enum]) -> object:
    """LSP lets enumerations grow, so a value that we do not know is kept as it came."""
    try:
        return enumeration(value)
    except ValueError:
        if isinstance(value, int | str):
            return value
        raise


class Protocol(OpenedProtocol):
    def __init__(self, server: LanguageServer, converter: Converter) -> None:
        super().__init__(server, converter)
        for kind in vars(types).values():
            if isinstance(kind, EnumType):
                converter.register_structure_hook(kind, _member_or_plain)
        self.server = server
        # The parameter types of our own requests.
        self.custom_params: dict[str, type] = {}
        # Its other handlers keep documents of their own, and leak a future at each change.
        for method in self.fm.builtin_features.keys() - _KEPT_BUILTINS:
            del self.fm.builtin_features[method]

    def receive(self, message: Any) -> None:
        """Handles any JSON value. Every request gets an answer."""
        fields = message if isinstance(message, dict) else {}
        identifier = fields["id"] if type(fields.get("id")) in (int, str) else None
        is_well_formed = fields.get("jsonrpc") == self.VERSION and isinstance(
            fields.get("method"), str
        )
        if message is UNREADABLE:
            self.refuse(None, _CODES.ParseError, "The message is not valid JSON in UTF-8.")
        elif "method" not in fields and ("result" in fields or "error" in fields):
            self._receive_answer(identifier, fields)
        elif not is_well_formed or (identifier is None and "id" in fields):
            self.refuse(identifier, _CODES.InvalidRequest, "This is no JSON-RPC 2.0 message.")
        else:
            try:
                self._dispatch(identifier, fields["method"], fields.get("params"))
            except JsonRpcException as error:
                if identifier is not None:
                    self.refuse(identifier, error.code, error.message)
                elif error.code == _CODES.InvalidParams:
                    logger.error("%s", error.message)

    def _dispatch(self, identifier: int | str | None, method: str, params: object) -> None:
        if method == types.EXIT:
            self.exit()
        self._check_lifecycle(method)
        if method == types.SHUTDOWN:
            self.shut_down()
            if identifier is not None:
                self.answer(identifier, None)
            return
        if method not in self.fm.features and method not in _KEPT_BUILTINS:
            raise JsonRpcException(f"The server has no method {method}.", _CODES.MethodNotFound)
        _, answer_type, params_type, _ = types.METHOD_TO_TYPES.get(method) or (
            None,
            object,
            self.custom_params[method],
            None,
        )
        if (identifier is None) != (answer_type is None):
            raise JsonRpcException(f"{method} is not a request.", _CODES.InvalidRequest)
        try:
            params = self.typed(params or {}, cast(type, params_type))
        except Exception as error:
            reasons = "; ".join(transform_error(error, "params"))
            raise JsonRpcException(
                f"Invalid parameters for {method}: {reasons}", _CODES.InvalidParams
            ) from None
        self.run_handler(identifier, method, params)

    def _check_lifecycle(self, method: str) -> None:
        # pygls sets this when `initialize` succeeds.
        is_initialized = hasattr(self, "server_capabilities")
        if self.is_shut_down:
            raise JsonRpcException("The server has been shut down.", _CODES.InvalidRequest)
        if is_initialized and method == types.INITIALIZE:
            raise JsonRpcException("The server is initialized already.", _CODES.InvalidRequest)
        if not is_initialized and method != types.INITIALIZE:
            raise JsonRpcException("The server is not initialized.", _CODES.ServerNotInitialized)

    def _receive_answer(self, identifier: int | str | None, answer: dict[str, Any]) -> None:
        failure = answer.get("error")
        error = types.ResponseError(_CODES.InternalError, str(failure)) if failure else None
        if identifier is not None:
            self.take_answer(identifier, answer.get("result"), error)

    def exit(self) -> NoReturn:
        # At once: the reader is blocked in a read, and freeing large sheets takes time.
        os._exit(0 if self.is_shut_down else 1)
