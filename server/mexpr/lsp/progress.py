"""Tells the user that long work is going on."""

from concurrent.futures import Future
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.lsp.server import LanguageServer


class Progress:
    def __init__(self, server: LanguageServer) -> None:
        self._server = server
        self._tokens = (f"mexpr/{number}" for number in count())
        self._token: str | None = None
        self._has_begun = False
        self._message = ""

    def report(self, message: str) -> None:
        is_news, self._message = message != self._message, message
        if self._token is None:
            token = self._token = next(self._tokens)
            created = self._server.window_work_done_progress_create(
                types.WorkDoneProgressCreateParams(token)
            )
            created.add_done_callback(lambda answer: self._begin(token, answer))
        elif self._has_begun and is_news:
            self._send(types.WorkDoneProgressReport(message=message))

    def _begin(self, token: str, answer: "Future[Any]") -> None:
        if token == self._token and answer.exception() is None:
            self._has_begun = True
            self._send(types.WorkDoneProgressBegin(title="Computing", message=self._message))

    def end(self) -> None:
        if self._has_begun:
            self._send(types.WorkDoneProgressEnd())
        self._token, self._has_begun = None, False

    def _send(self, value: object) -> None:
        assert self._token is not None
        self._server.progress(types.ProgressParams(self._token, value))
