"""Every use of pygls's private members. Its tests say which one a new pygls has changed."""

from typing import Any, TypeVar

from lsprotocol import types
from pygls.protocol import LanguageServerProtocol

_Params = TypeVar("_Params")


class OpenedProtocol(LanguageServerProtocol):
    """Gives public names to what we need of pygls's protocol, and writes plain JSON."""

    @property
    def is_shut_down(self) -> bool:
        return self._shutdown

    def shut_down(self) -> None:
        self._shutdown = True

    def typed(self, params: object, params_type: type[_Params]) -> _Params:
        return self._converter.structure(params, params_type)

    def run_handler(self, identifier: int | str | None, method: str, params: object) -> None:
        if identifier is None:
            self._handle_notification(method, params)
        else:
            self._handle_request(identifier, method, params)

    def take_answer(
        self, identifier: int | str, result: object, error: types.ResponseError | None
    ) -> None:
        self._handle_response(identifier, result, error)

    def answer(self, identifier: object, result: object) -> None:
        self._send_data({"jsonrpc": self.VERSION, "id": identifier, "result": result})

    def refuse(self, identifier: object, code: int, reason: str) -> None:
        self._send_data(
            {"jsonrpc": self.VERSION, "id": identifier, "error": {"code": code, "message": reason}}
        )

    def notify(self, method: str, params: Any = None) -> None:
        self._send_data({"jsonrpc": self.VERSION, "method": method, "params": params})

    def _send_response(
        self, msg_id: int | str, result: Any = None, error: types.ResponseError | None = None
    ) -> None:
        """pygls would walk each result before writing it, though it is plain JSON already."""
        if error:
            self.refuse(msg_id, error.code, error.message)
        else:
            self.answer(msg_id, result)
