"""Requests that help while typing: completion and signature help."""

import re

from lsprotocol import types

from mexpr.ide.completion import Item, Kind, completions
from mexpr.ide.signatures import signature_at
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session
from mexpr.lsp.settings import Abilities
from mexpr.lsp.value_requests import markup

# These open the list after `-> `, in `km/`, after `t.` and in quotes, and nowhere else.
COMPLETION_OPTIONS = types.CompletionOptions(trigger_characters=[" ", "/", '"', ".", "@"])
SIGNATURE_OPTIONS = types.SignatureHelpOptions(
    trigger_characters=["(", ","], retrigger_characters=[")"]
)
_KINDS = {
    Kind.PARAMETER: types.CompletionItemKind.Variable,
    Kind.VARIABLE: types.CompletionItemKind.Variable,
    Kind.FUNCTION: types.CompletionItemKind.Function,
    Kind.CONSTANT: types.CompletionItemKind.Constant,
    Kind.KEYWORD: types.CompletionItemKind.Keyword,
    Kind.UNIT: types.CompletionItemKind.Unit,
    Kind.FILE: types.CompletionItemKind.File,
    Kind.FOLDER: types.CompletionItemKind.Folder,
}
_BY_TYPING = (
    types.CompletionTriggerKind.TriggerCharacter,
    types.CompletionTriggerKind.TriggerForIncompleteCompletions,
)


def completion(session: Session, document: Document, params: types.CompletionParams) -> Json:
    position, context = document.positions.read(params.position), params.context
    is_asked = context is None or context.trigger_kind not in _BY_TYPING
    found = completions(
        document.sheet, position, document.sheet.styled(session.settings.style), is_asked
    )
    replaced = document.positions.range(found.span)
    items = [
        _item(item, rank, replaced, session.abilities) for rank, item in enumerate(found.items)
    ]
    # The editor is to ask again at each key, rather than filter these by its own looser rules.
    return {"isIncomplete": True, "items": items}


def _item(item: Item, rank: int, replaced: Json, abilities: Abilities) -> Json:
    # Given a `filterText`, Neovim 0.11 would drop a name that matches in a later word.
    converted: Json = {
        "label": item.name.removesuffix('"'),
        "kind": _KINDS[item.kind],
        "sortText": f"{rank:04}",
    }
    text = item.name
    # Of a plain text, Neovim 0.11 inserts only the first word.
    if (item.brackets or " " in text) and abilities.snippets:
        text = re.sub(r"[$\\]", r"\\\g<0>", text) + "$0".join(item.brackets or ())
        converted["insertTextFormat"] = types.InsertTextFormat.Snippet
    converted["textEdit"] = {"range": replaced, "newText": text}
    if item.detail:
        converted["detail"] = item.detail
    if item.card.notes:
        converted["documentation"] = markup(item.card, abilities.markdown_completion)
    return converted


def signature_help(
    session: Session, document: Document, params: types.SignatureHelpParams
) -> Json | None:
    found = signature_at(document.sheet, document.positions.read(params.position))
    if found is None:
        return None
    units, label = document.positions.units, found.label
    # The specification counts offsets in UTF-16, and Neovim in bytes. Both can find a string.
    has_offsets = session.abilities.label_offsets and (
        label.isascii() or document.positions.encoding == "utf-16"
    )
    parameters = [
        {"label": [units(label[:start]), units(label[:end])] if has_offsets else label[start:end]}
        for start, end in found.parameters
    ]
    documentation = markup(found.card, session.abilities.markdown_signature)
    signature = {"label": label, "parameters": parameters, "documentation": documentation}
    return {"signatures": [signature], "activeSignature": 0, "activeParameter": found.active}
