"""Requests about files, and about all the sheets at once."""

import re
from itertools import islice

from lsprotocol import types

from mexpr.ide.outline import definitions_matching
from mexpr.ide.paths import edits_for_renames, file_links
from mexpr.lsp.documents import Document
from mexpr.lsp.edit_requests import workspace_edit
from mexpr.lsp.navigation_requests import flat_symbols
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session
from mexpr.lsp.uris import path_of, uri_of
from mexpr.lsp.watching import FILES
from mexpr.workspace.search import all_sheets

_MOST_SYMBOLS = 500
_KINDS = types.FileOperationPatternKind
RENAME_OPTIONS = types.FileOperationRegistrationOptions(
    [
        types.FileOperationFilter(types.FileOperationPattern(f"**/{FILES}", _KINDS.File), "file"),
        types.FileOperationFilter(types.FileOperationPattern("**", _KINDS.Folder), "file"),
    ]
)


def links(session: Session, document: Document, params: types.DocumentLinkParams) -> list[Json]:
    return [
        {"range": document.positions.range(span), "target": uri_of(path)}
        for span, path in file_links(document.sheet)
    ]


def symbols(session: Session, params: types.WorkspaceSymbolParams) -> list[Json]:
    """A name matches if it has the query's letters in order. The shortest come first."""
    letters = (re.escape(each) for each in params.query if not each.isspace())
    matches = re.compile("".join(f"[^{each}]*+{each}" for each in letters), re.IGNORECASE).match
    found = [
        symbol
        for sheet in all_sheets(session.workspace)
        for symbol in flat_symbols(
            session.document_of(sheet), islice(definitions_matching(sheet, matches), _MOST_SYMBOLS)
        )
    ]
    return sorted(found, key=lambda symbol: len(symbol["name"]))[:_MOST_SYMBOLS]


def will_rename_files(session: Session, params: types.RenameFilesParams) -> Json | None:
    pairs = ((path_of(each.old_uri), path_of(each.new_uri)) for each in params.files)
    edits = edits_for_renames(session.workspace, {old: new for old, new in pairs if old and new})
    return workspace_edit(session, edits) if edits else None
