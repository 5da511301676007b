"""Requests that answer with edits: code actions, rename and formatting."""

from typing import get_args

from lsprotocol import types

from mexpr.ide.edits import actions
from mexpr.ide.edits import rename as renaming
from mexpr.ide.edits.annotating import annotations
from mexpr.ide.edits.certain_fixes import fix_all
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.explain.drivers import has_drivers
from mexpr.lsp.commands import drivers_action
from mexpr.lsp.diagnostics import converted
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session
from mexpr.lsp.value_requests import DocumentParams
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit

_SHORT_SHEET = 1_000
_FIX_ALL = "source.fixAll.mexpr"
ACTION_OPTIONS = types.CodeActionOptions(
    code_action_kinds=[*get_args(actions.Kind), _FIX_ALL], resolve_provider=True
)


def workspace_edit(session: Session, edits: dict[Sheet, list[TextEdit]]) -> Json:
    documents = map(session.document_of, edits)
    changes = {each: each.positions.edits(edits[each.sheet]) for each in documents}
    if not session.abilities.versioned_edits:
        return {"changes": {document.uri: each for document, each in changes.items()}}
    return {
        "documentChanges": [
            {"textDocument": {"uri": document.uri, "version": document.version}, "edits": each}
            for document, each in changes.items()
        ]
    }


def code_actions(
    session: Session, document: Document, params: types.CodeActionParams
) -> list[Json]:
    # Without literals a client takes only commands, and would not understand these.
    if not session.abilities.action_literals:
        return []
    only = [getattr(kind, "value", kind) for kind in params.context.only or [""]]
    sheet, settings, span = (
        document.sheet,
        session.settings,
        document.positions.read_span(params.range),
    )

    def is_wanted(kind: str) -> bool:
        return any(not wanted or f"{kind}.".startswith(f"{wanted}.") for wanted in only)

    found: list[actions.Action] = []
    is_asked = params.context.trigger_kind != types.CodeActionTriggerKind.Automatic
    if is_wanted("quickfix"):
        found += actions.quick_fixes(
            sheet, span, sheet.styled(settings.style), settings.disabled_warnings, is_asked
        )
    # Unasked, these would light the editor's bulb on nearly every line.
    is_idle = not is_asked and span.start == span.end
    if not is_idle and any(not wanted or wanted.startswith("refactor") for wanted in only):
        defers = session.abilities.resolved_actions and len(sheet.text.lines) > _SHORT_SHEET
        found += actions.refactorings(sheet, span, sheet.styled(settings.style), defers)
    answers = [
        _action(session, document, action, params.range)
        for action in found
        if is_wanted(action.kind) and (session.abilities.disabled_actions or not action.refusal)
    ]
    if is_asked and not any(only) and has_drivers(sheet, span.start):
        answers.append(drivers_action(document, span))
    # It computes the whole sheet, so a plain request gets it only beside a quick fix.
    has_fix = is_asked and any(action.kind == "quickfix" for action in found)
    if is_wanted(_FIX_ALL) and (any(only) or (has_fix and len(sheet.text.lines) <= _SHORT_SHEET)):
        answers += _fix_all(session, document)
    return answers


def _fix_all(session: Session, document: Document) -> list[Json]:
    edits = fix_all(document.sheet, session.settings.disabled_warnings)
    action = {"title": "Fix all that has only one reading", "kind": _FIX_ALL}
    return [{**action, "edit": workspace_edit(session, {document.sheet: edits})}] if edits else []


def _action(
    session: Session, document: Document, action: actions.Action, place: types.Range
) -> Json:
    found: Json = {"title": action.title, "kind": action.kind}
    if action.is_deferred:
        span = document.positions.read_span(place)
        return {**found, "data": [document.uri, document.version, *span.start, *span.end]}
    if action.refusal:
        return {**found, "disabled": {"reason": action.refusal}}
    if action.diagnostic:
        found["diagnostics"] = [converted(document, action.diagnostic, session.abilities)]
        found["isPreferred"] = action.is_preferred
    return {**found, "edit": workspace_edit(session, {document.sheet: action.edits})}


def resolve_action(session: Session, action: types.CodeAction) -> Json | types.CodeAction:
    """Works out and checks a refactoring once it has been chosen."""
    match action.data:
        case [str(uri), version, int(line), int(column), int(end_line), int(end_column)]:
            span = Span(Position(line, column), Position(end_line, end_column))
        case _:
            return action
    document = session.documents.get(uri)
    if document is None or document.version != version:
        raise Refusal("The sheet has changed since this was offered.")
    kind: actions.Kind = (
        "refactor.extract" if action.kind == "refactor.extract" else "refactor.inline"
    )
    checked = actions.checked_refactoring(document.sheet, span, kind)
    if checked.refusal:
        raise Refusal(checked.refusal)
    edit = workspace_edit(session, {document.sheet: checked.edits})
    return {"title": action.title, "kind": kind, "edit": edit}


def prepare_rename(session: Session, document: Document, params: types.PrepareRenameParams) -> Json:
    return document.positions.range(
        renaming.name_to_rename(document.sheet, document.positions.read(params.position))
    )


def rename(session: Session, document: Document, params: types.RenameParams) -> Json:
    edits = renaming.rename(
        document.sheet, document.positions.read(params.position), params.new_name
    )
    return workspace_edit(session, edits)


def formatting(
    session: Session, document: Document, params: types.DocumentFormattingParams
) -> list[Json]:
    # A Markdown file has a formatter of its own.
    if document.sheet.text.is_markdown:
        return []
    return document.positions.edits(format_sheet(document.sheet))


def annotate(session: Session, document: Document, params: DocumentParams) -> list[Json]:
    changes = annotations(document.sheet, document.sheet.styled(session.settings.style))
    return document.positions.edits([each.edit for each in changes if each.edit])
