import pytest

from tests.support.wire import position, span

NOTE = """\
# 😀 rate

```mexpr
rate = 2
```

The 😀 rate, sqrt(
> ```mexpr
> 𝑥=rate*3
> 𝑥 + rte
> ```
"""


@pytest.fixture
def note(wire):
    wire.open(NOTE, language="markdown")
    return wire


def test_results_and_mistakes_have_the_files_places(note):
    [hint] = note.about("textDocument/inlayHint", range=span(0, 0, 11, 0))
    assert (hint["position"], hint["label"]) == (position(8, 11), "= 6")
    assert [each["range"] for each in note.diagnostics()] == [span(9, 7, 9, 10)]
    assert note.hover(8, 6)["range"] == span(8, 5, 8, 9)


def test_fixes_completion_and_rename_work_in_the_fences(note):
    actions = note.about("textDocument/codeAction", range=span(9, 8), context={"diagnostics": []})
    [[edit]] = actions[0]["edit"]["changes"].values()
    assert edit == {"range": span(9, 7, 9, 10), "newText": "rate"}
    items = note.about("textDocument/completion", position=position(9, 8))["items"]
    assert {"range": span(9, 7, 9, 8), "newText": "rate"} in [each["textEdit"] for each in items]
    renamed = note.about("textDocument/rename", position=position(3, 0), newName="r")
    [edits] = renamed["changes"].values()
    assert [each["range"] for each in edits] == [span(3, 0, 3, 4), span(8, 5, 8, 9)]
    assert note.about("mexpr/annotate") == [{"range": span(8, 11), "newText": "  # = 6"}]


@pytest.mark.parametrize("place", [(0, 6), (2, 4), (6, 8), (6, 18), (8, 0), (10, 3), (11, 0)])
def test_nothing_is_said_outside_the_fences(note, place):
    for method in ("hover", "completion", "signatureHelp", "definition", "prepareRename"):
        assert note.about(f"textDocument/{method}", position=position(*place)) is None
    chains = note.about("textDocument/selectionRange", positions=[position(*place)])
    assert chains == [{"range": span(*place)}]


def test_the_outline_folds_and_formatting_are_left_to_others(note):
    options = {"tabSize": 2, "insertSpaces": True}
    assert note.about("textDocument/formatting", options=options) == []
    assert note.about("textDocument/documentSymbol") == []
    assert note.about("textDocument/foldingRange") == []
    assert (
        note.about("textDocument/codeAction", range=span(6, 8), context={"diagnostics": []}) == []
    )


def test_edits_to_prose_and_fences_are_followed(note):
    note.change((span(6, 7, 6, 11), "rate\nof"), (span(3, 7, 3, 8), "5"))
    assert note.hints() == [(9, "= 15")]
    note.change((span(2, 3, 2, 8), "text"))
    assert [each["range"]["start"]["line"] for each in note.diagnostics()] == [9, 10]
    note.change((None, NOTE))
    assert note.hints() == [(8, "= 6")]
