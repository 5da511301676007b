"""Messages in and out of the process."""

import logging
import os
import re
import sys
import time
from collections import deque
from itertools import accumulate
from threading import Event, Thread
from typing import Any, BinaryIO, cast

from pygls import io_
from pygls.protocol import JsonRPCProtocol

# What the inbox holds in place of a body that is not JSON.
UNREADABLE = object()
EXIT = {"jsonrpc": "2.0", "method": "exit"}

_SECONDS_BETWEEN_CHECKS = 1.0
_MOST_NESTING = 500
_NOT_A_BRACKET = re.compile(rb'"(?:[^"\\]++|\\.)*+"?|[^"\[\]{}]++', re.DOTALL)


class Inbox:
    """Messages as plain JSON, in order. Only the main thread takes them out."""

    def __init__(self) -> None:
        self.messages: deque[Any] = deque()
        self._arrival = Event()

    def put(self, message: object) -> None:
        self.messages.append(message)
        self._arrival.set()

    def wait(self, seconds: float | None) -> bool:
        """Whether there is a message."""
        self._arrival.clear()
        if not self.messages:
            self._arrival.wait(seconds)
        return bool(self.messages)


class _Collector:
    """Stands in for the protocol in pygls's read loop, which drops what it cannot type."""

    def __init__(self, inbox: Inbox) -> None:
        self.handle_message = inbox.put

    def structure_message(self, data: object) -> object:
        return data


class _ShallowBodies:
    """Spoils a body that is nested so deeply that reading it as JSON would overflow the C stack."""

    def __init__(self, stream: BinaryIO) -> None:
        self.readline = stream.readline
        self._stream = stream

    def read(self, n: int) -> bytes:
        body = self._stream.read(n)
        if body.count(b"[") + body.count(b"{") <= _MOST_NESTING:
            return body
        steps = (1 if bracket in b"[{" else -1 for bracket in _NOT_A_BRACKET.sub(b"", body))
        return body if max(accumulate(steps), default=0) <= _MOST_NESTING else b"too deep"


def claim_standard_streams() -> tuple[BinaryIO, BinaryIO]:
    """From here on, anything printed goes to standard error and cannot corrupt the protocol."""
    streams = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    return streams


def start_reading(stream: BinaryIO, inbox: Inbox) -> None:
    def read() -> None:
        # An unreadable message gets an answer, which says enough.
        silent = logging.Logger("reader", logging.CRITICAL)
        try:
            io_.run(
                Event(),
                _ShallowBodies(stream),
                cast(JsonRPCProtocol, _Collector(inbox)),
                silent,
                lambda *_: inbox.put(UNREADABLE),
            )
        finally:
            inbox.put(EXIT)

    Thread(target=read, daemon=True).start()


def exit_with(process_id: int, inbox: Inbox) -> None:
    """An editor that dies may leave the pipes open in its other children."""

    def watch() -> None:
        while _is_alive(process_id):
            time.sleep(_SECONDS_BETWEEN_CHECKS)
        inbox.put(EXIT)

    Thread(target=watch, daemon=True).start()


def _is_alive(process_id: int) -> bool:
    if sys.platform == "win32":
        # There `os.kill` has no harmless signal.
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process_id)
        except OSError as error:
            return isinstance(error, PermissionError)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(process_id, 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True
