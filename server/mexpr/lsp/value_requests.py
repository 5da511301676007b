"""Requests for values: hints, hover, a result to copy, an explanation."""

import attrs
from lsprotocol import types

from mexpr.ide import hints
from mexpr.ide.drawing.pictures import picture_of
from mexpr.ide.edits import copying
from mexpr.ide.explain import explaining
from mexpr.ide.hover.hover import hover as hover_at
from mexpr.ide.markup import Card
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json
from mexpr.lsp.session import Session

_MOST_ROWS_UNDER_A_LINE = 12


@attrs.define
class DocumentParams:
    text_document: types.TextDocumentIdentifier


@attrs.define
class ResultParams(DocumentParams):
    range: types.Range


@attrs.define
class ExplainParams(ResultParams):
    mode: explaining.Mode = "steps"


def markup(card: Card, as_markdown: bool) -> Json:
    if as_markdown:
        return {"kind": types.MarkupKind.Markdown.value, "value": card.markdown()}
    return {"kind": types.MarkupKind.PlainText.value, "value": card.plain()}


def hover(session: Session, document: Document, params: types.HoverParams) -> Json | None:
    position = document.positions.read(params.position)
    found = hover_at(
        document.sheet,
        position,
        document.sheet.styled(session.settings.style),
        session.abilities.svg,
    )
    if found is None:
        return None
    contents = markup(found.card, session.abilities.markdown_hover)
    return {"contents": contents, "range": document.positions.range(found.span)}


def inlay_hints(session: Session, document: Document, params: types.InlayHintParams) -> list[Json]:
    if not session.settings.inlay_hints or not document.positions.is_inside(params.range.start):
        return []
    span = document.positions.read_span(params.range)
    # A client that cannot be told of late results has to wait for them.
    wait = not session.abilities.hint_refresh
    unfinished = document.typing.unfinished(document.sheet) if document.typing else None
    found = hints.hints(
        document.sheet, span, document.sheet.styled(session.settings.style), wait, unfinished
    )
    return [_inlay_hint(session, document, hint) for hint in found]


def _inlay_hint(session: Session, document: Document, hint: hints.Hint) -> Json:
    position = document.positions.position(hint.position)
    found: Json = {"position": position, "label": hint.label, "paddingLeft": True}
    if hint.first_line < hint.position.line:
        found["data"] = {"firstLine": hint.first_line}
    cell = document.sheet.grid.cell_at(hint.position) if session.abilities.pictures else None
    if cell and hints.has_picture(result := document.sheet.result(cell, wait=False)):
        picture = picture_of(
            result, document.sheet.styled(session.settings.style), _MOST_ROWS_UNDER_A_LINE
        )
        found["data"] = {**found.get("data", {}), "picture": picture}
    return found


def result(session: Session, document: Document, params: ResultParams) -> Json | None:
    text = copying.result_text(document.sheet, document.positions.read_span(params.range))
    return {"text": text} if text else None


def explanation(session: Session, document: Document, params: ExplainParams) -> Json | None:
    span = document.positions.read_span(params.range)
    text = explaining.explain_at(
        document.sheet, span, params.mode, document.sheet.styled(session.settings.style)
    )
    return {"text": text} if text else None
