"""Requests about names and the shape of a sheet."""

from collections.abc import Iterable, Iterator
from typing import get_args

from lsprotocol import types

from mexpr.ide import colouring, navigation
from mexpr.ide.outline import Entry, folds, outline, selections_at
from mexpr.ide.paths import file_links
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session
from mexpr.lsp.uris import uri_of
from mexpr.sheet.sheet import sheet_of
from mexpr.sheet.text import Span

_ROLES = get_args(colouring.Role)
LEGEND = types.SemanticTokensLegend(list(_ROLES), ["declaration", "defaultLibrary", "readonly"])
_DECLARATION, _DEFAULT_LIBRARY, _READONLY = 1, 2, 4
_SYMBOL_KINDS = {
    "heading": types.SymbolKind.Namespace,
    "label": types.SymbolKind.String,
    "unit": types.SymbolKind.Constant,
    "variable": types.SymbolKind.Variable,
    "function": types.SymbolKind.Function,
}


def _location(document: Document, span: Span) -> Json:
    return {"uri": document.uri, "range": document.positions.range(span)}


def definition(session: Session, document: Document, params: types.DefinitionParams) -> Json | None:
    position = document.positions.read(params.position)
    if found := navigation.definition_at(document.sheet, position):
        return _location(session.document_of(found[0]), found[1])
    top = {"line": 0, "character": 0}
    files = (
        path for span, path in file_links(document.sheet) if span.start <= position <= span.end
    )
    return next(
        ({"uri": uri_of(path), "range": {"start": top, "end": top}} for path in files), None
    )


def references(session: Session, document: Document, params: types.ReferenceParams) -> list[Json]:
    found = navigation.references_at(document.sheet, document.positions.read(params.position))
    return [
        _location(session.document_of(sheet_of(each.cell)), each.span)
        for each in found
        if params.context.include_declaration or not each.is_definition
    ]


def highlights(
    session: Session, document: Document, params: types.DocumentHighlightParams
) -> list[Json]:
    kinds = types.DocumentHighlightKind
    found = navigation.highlights_at(document.sheet, document.positions.read(params.position))
    return [
        {
            "range": document.positions.range(span),
            "kind": kinds.Write if is_definition else kinds.Read,
        }
        for span, is_definition in found
    ]


def symbols(session: Session, document: Document, params: types.DocumentSymbolParams) -> list[Json]:
    # Markdown has an outline and folds of its own.
    entries = [] if document.sheet.text.is_markdown else outline(document.sheet)
    if session.abilities.nested_symbols:
        return [_nested_symbol(document, entry) for entry in entries]
    return list(flat_symbols(document, entries))


def _nested_symbol(document: Document, entry: Entry) -> Json:
    return {
        "name": entry.name,
        "kind": _SYMBOL_KINDS[entry.kind],
        "detail": entry.detail,
        "range": document.positions.range(entry.span),
        "selectionRange": document.positions.range(entry.name_span),
        "children": [_nested_symbol(document, child) for child in entry.children],
    }


def flat_symbols(
    document: Document, entries: Iterable[Entry], container: str = ""
) -> Iterator[Json]:
    for entry in entries:
        symbol = {
            "name": entry.name,
            "kind": _SYMBOL_KINDS[entry.kind],
            "location": _location(document, entry.span),
        }
        yield {**symbol, "containerName": container} if container else symbol
        yield from flat_symbols(document, entry.children, entry.name)


def folding_ranges(
    session: Session, document: Document, params: types.FoldingRangeParams
) -> list[Json]:
    found = [] if document.sheet.text.is_markdown else folds(document.sheet)
    return [{"startLine": first, "endLine": last} for first, last in found]


def selection_ranges(
    session: Session, document: Document, params: types.SelectionRangeParams
) -> list[Json]:
    chains = []
    for position in params.positions:
        chain: Json = {}
        for span in reversed(selections_at(document.sheet, document.positions.read(position))):
            chain = {
                "range": document.positions.range(span),
                **({"parent": chain} if chain else {}),
            }
        if not document.positions.is_in_code(position) and document.sheet.text.is_markdown:
            here = {"line": position.line, "character": position.character}
            chain = {"range": {"start": here, "end": here}}
        chains.append(chain)
    return chains


def semantic_tokens(
    session: Session,
    document: Document,
    params: types.SemanticTokensParams | types.SemanticTokensRangeParams,
) -> Json:
    span = document.sheet.text.whole
    if isinstance(params, types.SemanticTokensRangeParams):
        span = document.positions.read_span(params.range)
    data: list[int] = []
    line = character = 0
    for (start, end), role, is_definition, is_built_in in colouring.colours(document.sheet, span):
        first, last = document.positions.character(start), document.positions.character(end)
        modifiers = _DECLARATION * is_definition | _DEFAULT_LIBRARY * is_built_in
        modifiers |= _READONLY * (is_built_in and role == "variable")
        data += (
            start.line - line,
            first - character * (start.line == line),
            last - first,
            _ROLES.index(role),
            modifiers,
        )
        line, character = start.line, first
    return {"data": data}
