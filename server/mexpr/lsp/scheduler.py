"""Runs everything on one thread, and still answers at once.

Long work calls `pause` every few milliseconds. Requests that wait in the inbox only read, so
they are answered right there, inside the pause. A message that changes something cannot be: the
pause raises, all work in hand unwinds, and the message is handled from the top. Threads would not
do better: flint holds the interpreter lock, and its precision is global.
"""

from dataclasses import dataclass
from time import process_time
from typing import Any, NoReturn

from lsprotocol import types

from mexpr.lsp.protocol import Protocol, is_request
from mexpr.lsp.session import Session
from mexpr.lsp.transport import Inbox

_EDITS = (
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_DID_CHANGE,
    types.TEXT_DOCUMENT_DID_CLOSE,
)
_ENDINGS = (types.SHUTDOWN, types.EXIT)
_OF_FILES = (types.TEXT_DOCUMENT_DID_SAVE, types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
_CHANGES = (*_EDITS, *_ENDINGS, *_OF_FILES, types.WORKSPACE_DID_CHANGE_CONFIGURATION)
# Before these, the files are looked at even if the client watches them.
_NEED_FRESH_FILES = (
    *_OF_FILES,
    types.TEXT_DOCUMENT_DID_OPEN,
    types.TEXT_DOCUMENT_REFERENCES,
    types.TEXT_DOCUMENT_RENAME,
    types.WORKSPACE_SYMBOL,
    types.WORKSPACE_WILL_RENAME_FILES,
)
# A request runs undisturbed this long, so that quick ones are answered in order and in full.
# It counts our own work, so a busy machine changes no answer.
_GRACE_SECONDS = 0.03
# Behind a slow request it is shorter, or twenty slow ones would add theirs up.
_NESTED_GRACE_SECONDS = 0.001
# The hints for an edit are asked for straight after it, and should not wait behind other work.
_SECONDS_BEFORE_WORK = 0.002
_MOST_NESTED_REQUESTS = 100
_CODES = types.LSPErrorCodes


class _Interrupted(BaseException):
    """Not an `Exception`, so that no handler takes it for a bug."""


class _Cancelled(BaseException):
    pass


@dataclass(slots=True)
class _Running:
    message: dict[str, Any]
    undisturbed_until: float
    is_cancelled: bool = False


def _field(message: object, *path: str) -> object:
    for name in path:
        message = message.get(name) if isinstance(message, dict) else None
    return message


class Scheduler:
    def __init__(self, protocol: Protocol, inbox: Inbox) -> None:
        self.session = Session(protocol.server, self.pause)
        self._protocol = protocol
        self._inbox = inbox
        self._running: list[_Running] = []

    def run(self) -> NoReturn:
        while True:
            try:
                if not self._inbox.messages and not self._protocol.is_shut_down:
                    self.session.notice_pause()
                has_work = self.session.has_work and not self._protocol.is_shut_down
                if self._inbox.wait(_SECONDS_BEFORE_WORK if has_work else self._idle_seconds()):
                    message = self._inbox.messages.popleft()
                    if not self._protocol.is_shut_down:
                        self.session.look_at_files(_field(message, "method") in _NEED_FRESH_FILES)
                    self._handle(message)
                elif has_work:
                    self.session.work()
            except _Interrupted:
                continue
            except BrokenPipeError:
                self._protocol.exit()

    def _idle_seconds(self) -> float | None:
        return None if self._protocol.is_shut_down else self.session.seconds_to_pause

    def pause(self) -> None:
        messages, running = self._inbox.messages, self._running
        if not running:
            self.session.report_on_work()
        elif not messages or process_time() < running[-1].undisturbed_until:
            return
        while messages:
            method = _field(messages[0], "method")
            if method in _CHANGES or (method in _NEED_FRESH_FILES and not running):
                raise _Interrupted
            if len(running) >= _MOST_NESTED_REQUESTS and is_request(messages[0]):
                return
            self._handle(messages.popleft())
            if running and running[-1].is_cancelled:
                raise _Cancelled

    def _handle(self, message: Any) -> None:
        if not is_request(message):
            if _field(message, "method") == types.CANCEL_REQUEST:
                self._cancel(_field(message, "params", "id"))
            else:
                self._protocol.receive(message)
            return
        grace = _NESTED_GRACE_SECONDS if self._running else _GRACE_SECONDS
        request = _Running(message, process_time() + grace)
        self._running.append(request)
        try:
            self._protocol.receive(message)
        except _Cancelled:
            pass
        except _Interrupted:
            if not request.is_cancelled:
                self._give_up(message)
            raise
        finally:
            self._running.pop()

    def _cancel(self, identifier: object) -> None:
        for request in self._running:
            if request.message["id"] == identifier and not request.is_cancelled:
                request.is_cancelled = True
                self._protocol.refuse(
                    identifier, _CODES.RequestCancelled, "The request was cancelled."
                )

    def _give_up(self, request: dict[str, Any]) -> None:
        change, uri = self._inbox.messages[0], ("params", "textDocument", "uri")
        if change["method"] in _ENDINGS:
            self._protocol.refuse(
                request["id"], _CODES.RequestCancelled, "The server is shutting down."
            )
        elif change["method"] in _EDITS and _field(change, *uri) == _field(request, *uri):
            self._protocol.refuse(
                request["id"], _CODES.ContentModified, "The document has changed."
            )
        else:
            # The change does not concern it, so it starts again afterwards.
            self._inbox.messages.insert(1, request)
