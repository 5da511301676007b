"""A statement or a selection explained: as steps, as a tree, in postfix, or by its inputs."""

from typing import Literal

from mexpr.evaluation.meanings import signature_of
from mexpr.evaluation.results import Result
from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import selection_at
from mexpr.ide.explain.frames import Frame
from mexpr.ide.explain.postfix import postfix
from mexpr.ide.explain.steps import reductions
from mexpr.ide.explain.trees import drawn_tree
from mexpr.ide.hints import waiting_note
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Span
from mexpr.syntax import tree
from mexpr.syntax.decimal_comma import with_commas
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_broken
from mexpr.values.style import FULL, Style

Mode = Literal["steps", "tree", "rpn", "drivers"]


def explain_at(sheet: Sheet, span: Span, mode: Mode, style: Style = FULL) -> str | None:
    selection = selection_at(sheet, span)
    if selection is None:
        return None
    cursor, node = selection
    result = cursor.result()
    lines = explain(sheet, result, node, mode, style)
    if mode == "drivers" and not lines and not result.problems:
        return "# No input of the sheet drives a number here."
    return "\n".join(lines or [problem.message for problem in result.problems])


def explain(
    sheet: Sheet, result: Result, node: Node | None, mode: Mode, style: Style = FULL
) -> list[str]:
    """Explains `node`, or else the whole statement. Nothing if that does not parse."""
    statement = result.statement
    if statement.errors and (node is None or is_broken(node)):
        return []
    if isinstance(statement.body, tree.Nothing | tree.Use | tree.Setting):
        return []
    name = ""
    if node is None and statement.targets:
        name = (
            signature_of(result)
            if result.is_function
            else " = ".join(map(statement.source, statement.targets))
        )
    node = node or statement.body
    if mode == "drivers":
        from mexpr.ide.explain.drivers import driver_lines

        return driver_lines(sheet, result, node, name, style)
    if mode == "rpn":
        return [f"{name} = " * bool(name) + " ".join(postfix(result, node))]
    probe, call_note = probe_of(sheet, result)
    lines = [f"# {call_note}"] if call_note else []
    if mode == "tree":
        return [*lines, *drawn_tree(probe, node, name, style)]
    frame = Frame.of(sheet, result)
    for text, is_rounded, is_note in reductions(frame, node, style):
        sign = "≈" if is_rounded else "=" if name else ""
        lines.append(f"# {text}" if is_note else " ".join(filter(None, [name, sign, text])))
    outcome = frame.probe.outcome(node)
    respelt = with_commas if sheet.settings.has_decimal_comma else lambda text, _: text
    if outcome.problem:
        lines.append(f"# {respelt(outcome.problem.message, statement.text)}")
    elif not outcome.shown and result.waits_for:
        lines.append(f"# {waiting_note(sheet, result.waits_for)}")
    elif not outcome.shown and result.has_error:
        lines.append(f"# {respelt(result.problems[0].message, statement.text)}")
    return lines
