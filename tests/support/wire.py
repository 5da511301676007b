"""A bare LSP client over real pipes, which can also send what no real client would."""

import json
import os
import queue
import subprocess
import sys
import threading

SERVER = [sys.executable, "-m", "mexpr", "lsp"]
URI = "file:///sheets/test.mexpr"
# Only a bound on hangs: no test asserts on speed.
PATIENCE = 120

FULL_CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "completion": {"completionItem": {"snippetSupport": True}},
        "publishDiagnostics": {"relatedInformation": True},
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}},
            "disabledSupport": True,
        },
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
        "rename": {"prepareSupport": True},
    },
    "workspace": {"inlayHint": {"refreshSupport": True}},
    "window": {"workDoneProgress": True},
}


def position(line, character):
    return {"line": line, "character": character}


def span(line, character, end_line=None, end_character=None):
    end = (line, character) if end_line is None else (end_line, end_character)
    return {"start": position(line, character), "end": position(*end)}


class Wire:
    def __init__(self, command=SERVER, stderr=None):
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=stderr
        )
        # Everything received that no `expect` has taken yet.
        self.backlog = []
        self.configuration = None
        self.version = 0
        self._next_id = 0
        self._arrivals = queue.SimpleQueue()
        self._reader = threading.Thread(target=self._read, daemon=True)
        self._reader.start()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        self._reader.join()
        self.process.stdout.close()
        self.process.stdin.close()

    def _read(self):
        stream = self.process.stdout
        while header := stream.readline():
            length = int(header.removeprefix(b"Content-Length:"))
            while stream.readline().strip():
                pass
            self._arrivals.put(stream.read(length))
        self._arrivals.put(None)

    def send_bytes(self, body):
        data = memoryview(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        while data:
            data = data[os.write(self.process.stdin.fileno(), data) :]

    def send(self, **message):
        self.send_bytes(json.dumps({"jsonrpc": "2.0", **message}).encode())

    def notify(self, method, params=None):
        self.send(method=method, params=params)

    def ask(self, method, params=None):
        self._next_id += 1
        self.send(id=self._next_id, method=method, params=params)
        return self._next_id

    def expect(self, is_wanted):
        """The first message that is wanted. The server's own requests are answered on the way."""
        for index, message in enumerate(self.backlog):
            if is_wanted(message):
                return self.backlog.pop(index)
        while True:
            body = self._arrivals.get(timeout=PATIENCE)
            assert body, "the server has ended"
            message = json.loads(body)
            if "method" in message and "id" in message:
                is_question = message["method"] == "workspace/configuration"
                self.send(id=message["id"], result=[self.configuration] if is_question else None)
            if is_wanted(message):
                return message
            self.backlog.append(message)

    def answer_to(self, identifier):
        return self.expect(lambda each: "method" not in each and each["id"] == identifier)

    def next(self, method):
        return self.expect(lambda each: each.get("method") == method).get("params")

    def request(self, method, params=None):
        answer = self.answer_to(self.ask(method, params))
        assert "error" not in answer, answer
        return answer["result"]

    def error_of(self, method, params=None):
        return self.answer_to(self.ask(method, params))["error"]

    def initialize(self, capabilities=FULL_CAPABILITIES, **params):
        result = self.request("initialize", {"capabilities": capabilities, **params})
        self.notify("initialized", {})
        return result

    def open(self, text, uri=URI, language="mexpr"):
        self.version += 1
        item = {"uri": uri, "languageId": language, "version": self.version, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": item})

    def close(self, uri=URI):
        self.notify("textDocument/didClose", {"textDocument": {"uri": uri}})

    def change(self, *changes, uri=URI):
        """Each change is a range, or None for the whole text, and the new text."""
        self.version += 1
        changes = [{"range": at, "text": text} if at else {"text": text} for at, text in changes]
        document = {"uri": uri, "version": self.version}
        self.notify("textDocument/didChange", {"textDocument": document, "contentChanges": changes})

    def about(self, method, uri=URI, **params):
        return self.request(method, {"textDocument": {"uri": uri}, **params})

    def diagnostics(self):
        """The next that are published for the latest version."""
        published = self.expect(
            lambda each: (
                each.get("method") == "textDocument/publishDiagnostics"
                and each["params"].get("version") == self.version
            )
        )
        return published["params"]["diagnostics"]

    def hover(self, line, character, uri=URI):
        return self.about("textDocument/hover", uri, position=position(line, character))

    def hints(self, first=0, last=10**6, uri=URI):
        found = self.about("textDocument/inlayHint", uri, range=span(first, 0, last, 0))
        return [(hint["position"]["line"], hint["label"]) for hint in found]
