"""Fails, with the member's name, when pygls changes something private that the server uses."""

import inspect
import io
import json
import re
from pathlib import Path

import pytest
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer
from pygls.protocol import LanguageServerProtocol

from mexpr.lsp import pygls_internals

ADVICE = "pygls has changed `{}`: adapt mexpr/lsp/pygls_internals.py"
METHODS = {
    "_handle_notification": ["method_name", "params"],
    "_handle_request": ["msg_id", "method_name", "params"],
    "_handle_response": ["msg_id", "result", "error"],
    "_send_data": ["data"],
    "_send_response": ["msg_id", "result", "error"],
}
FIELDS = {"_converter", "_shutdown"}


def protocol_of(kind):
    return LanguageServer("test", "0", protocol_cls=kind).protocol


@pytest.mark.parametrize("name", METHODS)
def test_a_private_method_has_the_parameters_that_we_pass(name):
    method = getattr(protocol_of(LanguageServerProtocol), name, None)
    assert method and list(inspect.signature(method).parameters) == METHODS[name], ADVICE.format(
        name
    )


@pytest.mark.parametrize("name", sorted(FIELDS))
def test_a_private_field_exists(name):
    assert hasattr(protocol_of(LanguageServerProtocol), name), ADVICE.format(name)


def test_answers_still_pass_through_our_override():
    answers, written = [], io.BytesIO()
    protocol = protocol_of(pygls_internals.OpenedProtocol)
    protocol.set_writer(StdoutWriter(written), include_headers=False)
    protocol.fm.feature("double")(lambda number: 2 * number)
    protocol.run_handler(1, "double", 21)
    assert json.loads(written.getvalue())["result"] == 42, ADVICE.format("_send_data")
    protocol.answer = lambda *answer: answers.append(answer)
    protocol.run_handler(2, "double", 4)
    assert answers == [(2, 8)], ADVICE.format("_send_response")


def test_no_other_module_uses_a_private_member_and_all_in_use_are_checked():
    home, protocol = Path(pygls_internals.__file__), protocol_of(LanguageServerProtocol)
    private = {name for name in dir(protocol) if re.match("_[a-z]", name)}

    def used_in(path):
        return private & set(re.findall(r"(?:\.|def )(_\w+)", path.read_text(encoding="utf-8")))

    assert used_in(home) == METHODS.keys() | FIELDS
    assert used_in(home.with_name("protocol.py")) == set()
    for path in home.parent.glob("*.py"):
        assert not re.search(r"protocol\._", path.read_text(encoding="utf-8")), path
