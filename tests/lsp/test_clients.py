"""pytest-lsp plays real editors, and checks each answer against what that editor can take."""

import pytest
import pytest_lsp
from lsprotocol import types
from pytest_lsp import ClientServerConfig, LanguageClient, client_capabilities

from tests.support.wire import SERVER

pytestmark = pytest.mark.filterwarnings("error::pytest_lsp.LspSpecificationWarning")

URI = "untitled:Untitled-1"
DOCUMENT = types.TextDocumentIdentifier(URI)


@pytest_lsp.fixture(
    params=["neovim", "visual-studio-code", None], config=ClientServerConfig(server_command=SERVER)
)
async def client(request, lsp_client: LanguageClient):
    capabilities = (
        client_capabilities(request.param) if request.param else types.ClientCapabilities()
    )
    # pytest-lsp claims VS Code's file watching, but has no answer to a request for it.
    lsp_client.feature(types.CLIENT_REGISTER_CAPABILITY)(lambda params: None)
    await lsp_client.initialize_session(types.InitializeParams(capabilities=capabilities))
    yield
    await lsp_client.shutdown_session()


def at(line, character):
    return types.Position(line, character)


async def test_a_sheet_is_edited(client):
    text = "## Sums\nx = 2 * (3 + 4\nsqrt(x + 2)\nsq"
    client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(URI, "mexpr", 1, text))
    )
    published = await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    assert published.version == 1
    assert [(each.code, each.range.start) for each in published.diagnostics] == [
        ("unclosed-bracket", at(1, 8)),
        ("unknown-name", at(3, 0)),
    ]

    completions = await client.text_document_completion_async(
        types.CompletionParams(DOCUMENT, at(3, 2))
    )
    [sqrt] = [item for item in completions.items if item.label == "sqrt"]
    is_snippet = sqrt.insert_text_format == types.InsertTextFormat.Snippet
    assert sqrt.text_edit.new_text == ("sqrt($0)" if is_snippet else "sqrt")

    changes = [
        types.TextDocumentContentChangePartial(types.Range(at(1, 14), at(1, 14)), ")"),
        types.TextDocumentContentChangePartial(types.Range(at(3, 0), at(3, 2)), ""),
    ]
    client.text_document_did_change(
        types.DidChangeTextDocumentParams(types.VersionedTextDocumentIdentifier(2, URI), changes)
    )
    published = await client.wait_for_notification(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS)
    assert (published.version, list(published.diagnostics)) == (2, [])

    hints = await client.text_document_inlay_hint_async(
        types.InlayHintParams(DOCUMENT, types.Range(at(0, 0), at(4, 0)))
    )
    assert [(hint.position, hint.label) for hint in hints] == [
        (at(1, 15), "= 14"),
        (at(2, 11), "= 4"),
    ]

    hover = await client.text_document_hover_async(types.HoverParams(DOCUMENT, at(1, 11)))
    assert "3 + 4 = 7" in hover.contents.value
    assert hover.range == types.Range(at(1, 9), at(1, 14))

    help_ = await client.text_document_signature_help_async(
        types.SignatureHelpParams(DOCUMENT, at(2, 5))
    )
    assert (help_.signatures[0].label, help_.active_parameter) == ("sqrt(x)", 0)

    symbols = await client.text_document_document_symbol_async(types.DocumentSymbolParams(DOCUMENT))
    assert symbols[0].name == "Sums"

    edit = await client.text_document_rename_async(types.RenameParams(DOCUMENT, at(1, 0), "y"))
    edits = edit.changes[URI] if edit.changes else edit.document_changes[0].edits
    assert [each.range.start for each in edits] == [at(1, 0), at(2, 5)]
