import base64

import pytest

from tests.support.wire import FULL_CAPABILITIES, URI, position, span

CONTEXT = {"diagnostics": []}


def test_related_places_come_with_a_diagnostic(wire):
    wire.open("f(x) = 1 / x\nf(0)\n(1]\nlater\nlater = 1")
    related = [each["relatedInformation"][0]["location"]["range"] for each in wire.diagnostics()]
    assert related == [span(0, 7, 0, 12), span(2, 0, 2, 1), span(4, 0, 4, 5)]


def test_quick_fixes_come_best_first_with_their_diagnostic(wire):
    wire.open("2 * (3 + 4 * 5")
    first, second, *_ = wire.about("textDocument/codeAction", range=span(0, 0), context=CONTEXT)
    assert (first["title"], first["isPreferred"], second["isPreferred"]) == (
        "Close after `4`: `2 * (3 + 4) * 5` → 70",
        True,
        False,
    )
    assert first["diagnostics"] == wire.diagnostics()
    assert first["edit"] == {"changes": {URI: [{"range": span(0, 10), "newText": ")"}]}}


def test_actions_are_filtered_by_kind_and_keep_the_line_ends(wire):
    wire.open("log(2) + 1\r\n")
    context = {**CONTEXT, "only": ["refactor.extract"]}
    [action] = wire.about("textDocument/codeAction", range=span(0, 0, 0, 6), context=context)
    assert action["edit"]["changes"][URI][0]["newText"] == "part = log(2)\r\npart"


def test_refactorings_wait_to_be_asked_for(wire):
    wire.open("6 * 7")
    for trigger, count in ((1, 1), (2, 0)):
        context = {**CONTEXT, "triggerKind": trigger}
        assert (
            len(wire.about("textDocument/codeAction", range=span(0, 0), context=context)) == count
        )


def test_navigation(wire):
    wire.open("x = 1\nx + x")
    at = position(1, 4)
    assert wire.about("textDocument/definition", position=at) == {
        "uri": URI,
        "range": span(0, 0, 0, 1),
    }
    uses = wire.about("textDocument/references", position=at, context={"includeDeclaration": False})
    assert [each["range"] for each in uses] == [span(1, 0, 1, 1), span(1, 4, 1, 5)]
    assert [each["kind"] for each in wire.about("textDocument/documentHighlight", position=at)] == [
        3,
        2,
        2,
    ]
    assert wire.about("textDocument/prepareRename", position=at) == span(1, 4, 1, 5)


def test_a_refused_rename_is_an_error_with_the_reason(wire):
    wire.open("x = 1")
    params = {"textDocument": {"uri": URI}, "position": position(0, 0), "newName": "not"}
    assert wire.error_of("textDocument/rename", params) == {
        "code": -32803,
        "message": "`not` is a reserved word.",
    }


def test_structure(wire):
    wire.open("## A\nf(x) = x +\n  pi")
    [heading] = wire.about("textDocument/documentSymbol")
    assert [(each["name"], each["kind"]) for each in heading["children"]] == [("f", 12)]
    assert wire.about("textDocument/foldingRange") == [
        {"startLine": 0, "endLine": 2},
        {"startLine": 1, "endLine": 2},
    ]
    [selection] = wire.about("textDocument/selectionRange", positions=[position(2, 2)])
    assert (selection["range"], selection["parent"]["range"]) == (
        span(2, 2, 2, 4),
        span(1, 7, 2, 4),
    )
    tokens = [1, 0, 1, 1, 1, 0, 2, 1, 2, 1, 0, 5, 1, 2, 0, 1, 2, 2, 0, 6]
    assert wire.about("textDocument/semanticTokens/full") == {"data": tokens}
    assert wire.about("textDocument/semanticTokens/range", range=span(0, 0, 0, 4)) == {"data": []}


def test_formatting_and_our_own_requests(wire):
    wire.open("1000+2*3")
    options = {"tabSize": 4, "insertSpaces": True}
    assert wire.about("textDocument/formatting", options=options) == [
        {"range": span(0, 0, 0, 8), "newText": "1000 + 2 * 3"}
    ]
    assert wire.about("mexpr/result", range=span(0, 0)) == {"text": "1006"}
    assert wire.about("mexpr/explain", range=span(0, 5, 0, 8)) == {"text": "2 * 3\n6"}
    assert wire.about("mexpr/explain", range=span(0, 0), mode="rpn") == {"text": "1000 2 3 * +"}


def test_a_plot_is_an_image_only_for_clients_that_ask(wire, bare):
    bare.initialize(FULL_CAPABILITIES, initializationOptions={"plots": "svg"})
    for client in (wire, bare):
        client.open("f(x) = x^2")
    assert "⠀" in wire.hover(0, 0)["contents"]["value"]
    image = bare.hover(0, 0)["contents"]["value"].partition("data:image/svg+xml;base64,")[2]
    assert base64.b64decode(image.rstrip(")")).startswith(b"<svg")


def test_a_client_with_no_capabilities_gets_only_what_all_understand(bare):
    assert bare.initialize({})["capabilities"]["positionEncoding"] == "utf-16"
    bare.open("## A\nslow(n) = n < 1 ? 0 : 1 + slow(n - 1)\nslow(9000)\n(1]")
    assert bare.hints() == [(2, "= 9000")]
    assert "relatedInformation" not in bare.diagnostics()[0]
    assert bare.hover(3, 1)["contents"] == {"kind": "plaintext", "value": "1"}
    assert bare.about("textDocument/codeAction", range=span(3, 0), context=CONTEXT) == []
    assert [each.get("containerName") for each in bare.about("textDocument/documentSymbol")] == [
        None,
        "A",
    ]
    assert not [each for each in bare.backlog if "id" in each]


@pytest.mark.parametrize("text", ["1 + \ud800", "\0", "f(x", "=", "f(x) =", ";", "a = (\n\n)", "√"])
def test_every_request_is_answered_at_every_place_in_odd_text(wire, text):
    wire.open(text)
    for line in range(text.count("\n") + 2):
        for character in range(len(text) + 2):
            at, context = position(line, character), {"includeDeclaration": True}
            for method in (
                "hover",
                "completion",
                "signatureHelp",
                "definition",
                "documentHighlight",
            ):
                wire.about(f"textDocument/{method}", position=at)
            assert isinstance(
                wire.about("textDocument/references", position=at, context=context), list | None
            )
            assert len(wire.about("textDocument/selectionRange", positions=[at])) == 1
            wire.about(
                "textDocument/codeAction", range=span(0, 0, line, character), context=CONTEXT
            )
            wire.about("mexpr/explain", range=span(0, 0, line, character))


def test_in_a_long_sheet_a_refactoring_is_checked_once_it_is_chosen(bare):
    resolving = {"dataSupport": True, "resolveSupport": {"properties": ["edit"]}}
    literals = FULL_CAPABILITIES["textDocument"]["codeAction"]
    bare.initialize({"textDocument": {"codeAction": literals | resolving}})
    bare.open("x = 1\na = x\nb = 3\nx = 2\na + b" + "\n" * 1_000)
    context = {**CONTEXT, "only": ["refactor.inline"]}
    [unsafe], [safe] = (
        bare.about("textDocument/codeAction", range=span(line, 0), context=context)
        for line in (1, 2)
    )
    assert "edit" not in safe
    [edits] = bare.request("codeAction/resolve", safe)["edit"]["changes"].values()
    assert [each["newText"] for each in edits] == ["", "3"]
    assert "line 5" in bare.error_of("codeAction/resolve", unsafe)["message"]
    bare.change((span(0, 0), "\n"))
    assert "changed" in bare.error_of("codeAction/resolve", safe)["message"]
