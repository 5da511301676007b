"""What the specification asks of a server, though today's editors may not show it."""

import pytest

from tests.support.wire import FULL_CAPABILITIES, position, span


def test_unknown_values_of_enumerations_are_tolerated(bare):
    document = {
        **FULL_CAPABILITIES["textDocument"],
        "hover": {"contentFormat": ["asciidoc", "markdown"]},
        "documentSymbol": {"symbolKind": {"valueSet": [1, 27]}, "tagSupport": {"valueSet": [9]}},
        "publishDiagnostics": {"tagSupport": {"valueSet": [1, 3]}},
        "completion": {"completionItemKind": {"valueSet": [99]}, "insertTextMode": 7},
        "semanticTokens": {
            "requests": {},
            "tokenTypes": [],
            "tokenModifiers": [],
            "formats": ["absolute"],
        },
    }
    capabilities = {
        "textDocument": document,
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "ask"}},
    }
    answer = bare.initialize(capabilities, trace="compact")
    assert answer["capabilities"]["positionEncoding"] == "utf-8"
    bare.open("(1 + 2")
    foreign = {"range": span(0, 0), "message": "", "severity": 5, "tags": [3]}
    context = {"diagnostics": [foreign], "triggerKind": 3, "only": ["quickfix", "later"]}
    assert bare.about("textDocument/codeAction", range=span(0, 0), context=context)
    found = bare.about(
        "textDocument/completion", position=position(0, 1), context={"triggerKind": 9}
    )
    assert found["items"]


@pytest.mark.parametrize(
    ("encoding", "labels"), [("utf-16", [[2, 7], [9, 11]]), ("utf-8", ["größe", "𝑥"])]
)
def test_signature_offsets_are_only_ever_in_utf16(bare, encoding, labels):
    information = {"parameterInformation": {"labelOffsetSupport": True}}
    bare.initialize(
        {
            "general": {"positionEncodings": [encoding]},
            "textDocument": {"signatureHelp": {"signatureInformation": information}},
        }
    )
    bare.open("f(größe, 𝑥) = größe\nf(")
    [signature] = bare.about("textDocument/signatureHelp", position=position(1, 2))["signatures"]
    assert signature["label"] == "f(größe, 𝑥)"
    assert [each["label"] for each in signature["parameters"]] == labels
