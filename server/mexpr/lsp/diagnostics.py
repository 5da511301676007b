"""A document's diagnostics as the protocol has them."""

from collections.abc import Collection
from heapq import nsmallest

from lsprotocol import types

from mexpr.evaluation.results import Result
from mexpr.lsp.documents import Document
from mexpr.lsp.positions import Json, Positions
from mexpr.lsp.settings import Abilities, Settings
from mexpr.lsp.uris import uri_of
from mexpr.problems import Code, Problem
from mexpr.sheet.cells import cell_of
from mexpr.sheet.diagnostics import (
    Diagnostic,
    Elsewhere,
    diagnostics_of,
    file_diagnostics,
    line_diagnostics,
)
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span

MOST_DIAGNOSTICS = 200
# About a screenful. The others have their suggestions among their fixes, which are asked for.
MOST_WITH_SUGGESTIONS = 40
_SEVERITY = types.DiagnosticSeverity


def converted(document: Document, diagnostic: Diagnostic, abilities: Abilities) -> Json:
    found: Json = {
        "range": document.positions.range(diagnostic.span),
        "severity": _SEVERITY.Warning if diagnostic.is_warning else _SEVERITY.Error,
        "code": diagnostic.problem.code,
        "source": "mexpr",
        "message": diagnostic.problem.message,
    }
    if diagnostic.related and abilities.related_information:
        found["relatedInformation"] = [
            {
                "location": _location(document, span, file),
                "message": message,
            }
            for span, message, file in diagnostic.related
        ]
    return found


def _location(document: Document, span: Span, file: Elsewhere | None) -> Json:
    if file is None:
        return {"uri": document.uri, "range": document.positions.range(span)}
    positions = Positions(file.text, document.positions.encoding)
    return {"uri": uri_of(file.path), "range": positions.range(span)}


def _shown(
    sheet: Sheet, result: Result, disabled: Collection[str], held: list[Problem], is_near: bool
) -> list[Diagnostic]:
    found = list(diagnostics_of(sheet, result, disabled, suggests_names=is_near))
    enabled = [each for each in result.problems if not each.is_among(disabled)]
    if len(found) == len(enabled):
        return [each for each, problem in zip(found, enabled, strict=True) if problem not in held]
    # The errors of a pasted notation have become one message.
    return [] if all(each in held for each in enabled) else found


def known_diagnostics(document: Document, settings: Settings, abilities: Abilities) -> list[Json]:
    """Those sure to hold for the present text; of too many, those nearest the last edit."""
    sheet, disabled = document.sheet, settings.disabled_warnings
    typed, held = (document.typing and document.typing.held_back(sheet)) or (None, [])
    results = sheet.known_problems()
    blocks = sheet.grid.blocks
    focus = blocks[min(document.edited_line, len(blocks) - 1)].key if blocks else 0

    def urgency(result: Result) -> tuple[bool, bool, int]:
        is_silenced = (
            all(problem.is_among(disabled) for problem in result.problems) if disabled else False
        )
        return is_silenced, not result.has_error, abs(cell_of(result).key - focus)

    chosen, left_out = file_diagnostics(sheet), set(results)
    for result in nsmallest(MOST_DIAGNOSTICS, results, key=urgency):
        if len(chosen) < MOST_DIAGNOSTICS:
            left_out.remove(result)
            is_near = len(chosen) < MOST_WITH_SUGGESTIONS
            chosen += _shown(sheet, result, disabled, held if result is typed else [], is_near)
    if sheet.is_settled:
        stale = line_diagnostics(sheet, disabled, sheet.styled(settings.style))
        chosen += sorted(stale, key=lambda each: abs(each.span.start.line - document.edited_line))
    hidden = max(len(chosen) - MOST_DIAGNOSTICS, 0) + sum(
        not problem.is_among(disabled) for result in left_out for problem in result.problems
    )
    chosen = sorted(chosen[:MOST_DIAGNOSTICS], key=lambda each: each.span)
    found = [converted(document, each, abilities) for each in chosen]
    if hidden and chosen:
        message = f"{hidden:,} more problems are not shown. `mexpr check` lists them all."
        notice = {
            "severity": _SEVERITY.Information,
            "code": Code.LIMIT_EXCEEDED,
            "message": message,
        }
        found.append({"range": found[-1]["range"], "source": "mexpr", **notice})
    return found
