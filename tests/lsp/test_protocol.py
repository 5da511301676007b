import subprocess
import sys

import pytest

from tests.support.wire import PATIENCE, URI, Wire, position

HOVER = {"textDocument": {"uri": URI}, "position": position(0, 2)}


def test_the_lifecycle(bare):
    assert bare.error_of("textDocument/hover", HOVER)["code"] == -32002
    assert bare.error_of("shutdown")["code"] == -32002
    bare.open("1 + 1")
    assert bare.error_of("initialize", {"capabilities": 5, "processId": "x"})["code"] == -32602
    assert bare.initialize()["serverInfo"]["name"] == "mexpr"
    assert bare.hover(0, 2) is None
    assert bare.error_of("initialize", {"capabilities": {}})["code"] == -32600
    assert bare.request("shutdown") is None
    assert bare.error_of("textDocument/hover", HOVER)["code"] == -32600
    bare.notify("exit")
    assert bare.process.wait(PATIENCE) == 0


def test_exit_without_shutdown_is_a_failure(bare):
    bare.initialize()
    bare.notify("exit")
    assert bare.process.wait(PATIENCE) == 1


def test_it_ends_when_its_input_does(bare):
    bare.initialize()
    bare.process.stdin.close()
    assert bare.process.wait(PATIENCE) == 1


def test_it_ends_when_the_editor_dies(bare):
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as editor:
        bare.initialize(processId=editor.pid)
        bare.open("1 + 1")
        assert bare.hints() == [(0, "= 2")]
        editor.kill()
    assert bare.process.wait(PATIENCE) == 1


@pytest.mark.parametrize(
    ("body", "identifier", "code"),
    [
        (b"{not json", None, -32700),
        (b'"\xff"', None, -32700),
        pytest.param(b"[" * 200_000, None, -32700, id="too deep"),
        (b"[]", None, -32600),
        (b'{"id": "a", "method": "shutdown"}', "a", -32600),
        (b'{"jsonrpc": "2.0", "id": "b"}', "b", -32600),
        (b'{"jsonrpc": "2.0", "id": "c", "method": 5}', "c", -32600),
        (b'{"jsonrpc": "2.0", "id": {}, "method": "shutdown"}', None, -32600),
        (b'{"jsonrpc": "2.0", "id": "d", "method": "no/such"}', "d", -32601),
        (b'{"jsonrpc": "2.0", "id": "e", "method": "$/nothing"}', "e", -32601),
        (b'{"jsonrpc": "2.0", "id": "f", "method": "textDocument/hover"}', "f", -32602),
        (
            b'{"jsonrpc": "2.0", "id": "g", "method": "textDocument/hover", "params": [1]}',
            "g",
            -32602,
        ),
        (b'{"jsonrpc": "2.0", "id": "h", "method": "mexpr/explain", "params": {}}', "h", -32602),
        (b'{"jsonrpc": "2.0", "id": "i", "method": "textDocument/didClose"}', "i", -32600),
    ],
)
def test_a_malformed_request_is_answered_and_the_server_goes_on(wire, body, identifier, code):
    wire.send_bytes(body)
    assert wire.answer_to(identifier)["error"]["code"] == code
    wire.open("1 + 1")
    assert wire.hints() == [(0, "= 2")]


def test_brackets_in_a_sheet_are_no_nesting_of_the_message(wire):
    wire.open('# \\" ' + "[" * 1000 + "\n1 + 1")
    assert wire.hints() == [(1, "= 2")]


def test_a_negative_position_is_invalid(wire):
    error = wire.error_of("textDocument/hover", {**HOVER, "position": position(-1, 0)})
    assert (error["code"], "position" in error["message"]) == (-32602, True)


def test_odd_notifications_and_answers_are_ignored(wire):
    wire.notify("no/such", {})
    wire.notify("textDocument/didChange", {"textDocument": 5})
    wire.notify("$/cancelRequest", {"id": 999})
    wire.notify("$/cancelRequest")
    wire.send(id="unasked", result=None)
    wire.open("1 + 1")
    assert wire.hints() == [(0, "= 2")]
    assert all("method" in message for message in wire.backlog)


BUGGY_SERVER = """
import mexpr.lsp.value_requests
from mexpr.cli.main import main

def buggy(*arguments):
    print("stray output", flush=True)
    raise KeyError("a planted bug")

mexpr.lsp.value_requests.hover_at = buggy
main(["lsp", "--stdio"])
"""


def test_a_bug_in_one_request_is_logged_and_answered(tmp_path):
    log = tmp_path / "log"
    with log.open("wb") as stderr, Wire([sys.executable, "-c", BUGGY_SERVER], stderr) as wire:
        wire.initialize()
        wire.open("1 + 1")
        assert wire.error_of("textDocument/hover", HOVER)["code"] == -32603
        assert wire.hints() == [(0, "= 2")]
    assert "stray output" in log.read_text()
    assert "KeyError: 'a planted bug'" in log.read_text()


COUNTING_SERVER = """
import gc
from concurrent.futures import Future
import mexpr.ide.edits.copying
from mexpr.cli.main import main

def count_futures(*arguments):
    return str(sum(type(each) is Future for each in gc.get_objects()))

mexpr.ide.edits.copying.result_text = count_futures
main(["lsp"])
"""


def test_changes_leave_no_futures_behind():
    with Wire([sys.executable, "-c", COUNTING_SERVER]) as wire:
        wire.initialize()
        wire.open("1")
        for _ in range(200):
            wire.change((None, "2"))
        whole = {"start": position(0, 0), "end": position(0, 1)}
        assert int(wire.about("mexpr/result", range=whole)["text"]) < 10
