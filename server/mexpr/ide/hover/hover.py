"""The value of the subexpression under the cursor, or why it has none."""

from dataclasses import dataclass

from mexpr.evaluation.meanings import is_callable, meaning_of
from mexpr.evaluation.precision import Outcome
from mexpr.evaluation.results import Result
from mexpr.ide.calls import probe_of
from mexpr.ide.cursor import Cursor, is_in_comment, local_of, names_in, value_cursor_at
from mexpr.ide.descriptions import WIDEST_FORMULA, comment_on, one_line
from mexpr.ide.hints import waiting_note
from mexpr.ide.hover import notes as hover_notes
from mexpr.ide.hover.calculus import calculus_plot
from mexpr.ide.hover.collections import add_plot, add_view
from mexpr.ide.hover.function_plots import plot_of
from mexpr.ide.hover.use_lines import use_card
from mexpr.ide.markup import Card
from mexpr.ide.substituting import has_uncertainty
from mexpr.problems import Code, shorten
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.settings import DECLARATIONS
from mexpr.syntax.tree import (
    Call,
    ListOf,
    Measure,
    Name,
    Node,
    Nothing,
    Number,
    Quoted,
    Setting,
    Suffixed,
    TableOf,
    UnitDeclaration,
    UnitDefinition,
    Words,
)
from mexpr.syntax.tree_queries import is_stated, name_of, path_to
from mexpr.values.kinds import restyled
from mexpr.values.shown import Shown
from mexpr.values.style import READABLE, Style

_WIDEST_SUBJECT = 40


@dataclass(frozen=True, slots=True)
class Hover:
    span: Span
    card: Card


def hover(
    sheet: Sheet, position: Position, style: Style = READABLE, can_show_svg: bool = False
) -> Hover | None:
    cursor = value_cursor_at(sheet, position)
    if cursor is None or is_in_comment(sheet, Position(position.line, position.column + 1)):
        return None
    if _node_under(cursor) is None:
        return None
    result = cursor.result()
    # Asked again, since whether a name is a list is known only now, and may change the tree.
    node = _node_under(cursor) or result.statement.body
    if cursor.cell.used:
        card = use_card(result, cursor.cell.used)
        return Hover(cursor.span(node), card) if card else None
    if isinstance(body := result.statement.body, Setting):
        declaration = DECLARATIONS.get(body.name)
        card = Card(notes=[declaration.documentation]) if declaration else None
        return Hover(cursor.span(body), card) if card else None
    if (
        isinstance(result.statement.body, Nothing | UnitDeclaration)
        or node is result.statement.label
    ):
        return Hover(cursor.span(node), _card_without_formula(result, node, style))
    if result.is_function and node is result.statement.targets[0]:
        return Hover(cursor.span(node), _function_card(sheet, result, style, can_show_svg))
    if result.statement.locals:
        from mexpr.ide.hover.loops import loop_card

        if card := loop_card(sheet, result, node, style):
            return Hover(cursor.span(node), card)
    errors = (each for each in result.problems if not each.is_warning)
    is_underlined = any(each.start <= cursor.offset <= each.end for each in errors)
    card = _Describer(sheet, result, style, can_show_svg, is_underlined).card(node)
    card.notes += hover_notes.about_unit(cursor)
    if not (card.code or card.notes):
        return None
    return Hover(cursor.span(node), card)


def _node_under(cursor: Cursor) -> Node | None:
    """An expression, or a name in the statement's head."""
    statement = cursor.statement
    if not 0 <= cursor.offset <= len(statement.text):
        return None
    offset = min(cursor.offset, len(statement.text) - 1)
    for local in statement.locals:
        # The name after `for` is no child of its comprehension.
        if local.variable.start <= offset < local.variable.end:
            return local.variable
    if path := path_to(statement.body, offset, offset + 1):
        # Text has no value, so it stands for the row, the file or the table that it is part of.
        if isinstance(path[-1], Quoted | Words) and len(path) > 1:
            return path[-2]
        # The number in `20 kN` or `12k` says nothing on its own.
        has_suffix = len(path) > 1 and isinstance(path[-2], Measure | Suffixed)
        return path[-2] if has_suffix and isinstance(path[-1], Number) else path[-1]
    if statement.label and offset < statement.label.end:
        return statement.label
    if statement.units:
        return statement.body
    if not statement.targets or offset >= statement.body.start:
        return None
    head = (*statement.targets, *(statement.parameters or ()))
    return next((name for name in head if name.start <= offset < name.end), head[0])


def _card_without_formula(result: Result, node: Node, style: Style) -> Card:
    """On a label, which stays text, or on a declaration of units."""
    statement = result.statement
    if isinstance(node, UnitDeclaration):
        return Card(
            [one_line(statement.text)], ["Each is a thing to count, with its own dimension."]
        )
    label = shorten(statement.source(statement.label or node), WIDEST_FORMULA).replace("`", "'")
    if isinstance(statement.body, Nothing):
        return Card(notes=[f"{label}: a label alone starts a new block for `total`."])
    return Card([restyled(result.shown, style).with_sign]) if result.shown else Card(notes=[label])


def _function_card(sheet: Sheet, function: Result, style: Style, can_show_svg: bool) -> Card:
    card = Card([one_line(function.statement.text)], comment_on(sheet, function))
    if len(function.statement.parameter_names) == 1 and (plot := plot_of(sheet, function)):
        add_plot(card, plot, style, can_show_svg)
    return card


def _headline(subject: str, is_name: bool, node: Node, shown: Shown) -> str:
    """The value leads. What it is the value of stands before it, if that is short and differs."""
    if not is_name and is_stated(node) and shown.is_text_exact:
        return shown.text
    is_short = len(subject) <= _WIDEST_SUBJECT and not isinstance(node, ListOf)
    return f"{subject} {shown.with_sign}" if is_name or is_short else shown.with_sign


class _Describer:
    def __init__(
        self, sheet: Sheet, result: Result, style: Style, can_show_svg: bool, is_underlined: bool
    ) -> None:
        self._can_show_svg = can_show_svg
        # The editor shows the error under the cursor by itself, so the card does not repeat it.
        self._is_underlined = is_underlined
        self._sheet = sheet
        self._result = result
        self._statement = result.statement
        self._style = style
        self._probe, self._call_note = probe_of(sheet, result)

    def card(self, node: Node) -> Card:
        statement, subject = self._statement, one_line(self._statement.source(node))
        about, is_name = [], isinstance(node, Name | TableOf | UnitDefinition)
        if node in statement.targets:
            node = statement.body
        elif isinstance(node, TableOf):
            subject = self._result.name if statement.targets else "It"
        elif isinstance(node, UnitDefinition):
            head = statement.text[node.start : node.size.start].rpartition("=")[0]
            subject, node = one_line(head.rstrip()), node.size
        elif local := local_of(statement, node):
            about = [hover_notes.about_local(local)]
        elif isinstance(node, Name | Call):
            name = name_of(node).name
            about = hover_notes.about_name(self._sheet, self._result, name, self._style)
        names = [each.name for each in names_in(statement) if node.start <= each.start < node.end]
        needs_call = any(name in statement.parameter_names for name in names)
        notes = [self._call_note] if needs_call and self._call_note else []
        outcome = self._outcome(node)
        if outcome.value is None or outcome.shown is None:
            reasons = self._why_no_value(node, outcome, names, needs_call and not notes)
            notes += reasons + about
            return self._so_far(node) or Card(
                [subject] if notes or not self._is_underlined else [], notes
            )
        inputs = [self._result.inputs[name] for name in names if name in self._result.inputs]
        origins = [statement, *(each.statement for each in dict.fromkeys(inputs))]
        if has_uncertainty(outcome.shown):
            from mexpr.ide.hover.tolerances import budget_notes

            notes += budget_notes(self._sheet, self._probe, outcome.value, self._style)
        notes += hover_notes.with_values(self._probe, node, self._style)
        shown = restyled(outcome.shown, self._style)
        notes += hover_notes.closer_look(statement.source(node), outcome.value, shown, self._style)
        notes += hover_notes.of_its_kind(self._result, outcome.value, self._style)
        notes += hover_notes.in_other_bases(subject, outcome.value, origins, self._style)
        notes += hover_notes.grouping(statement, node)
        card = Card([_headline(subject, is_name, node, shown)], notes + about)
        add_view(card, self._sheet, outcome.shown, self._style, self._can_show_svg)
        if isinstance(node, Call) and (
            plot := calculus_plot(self._sheet, self._probe, node, outcome.value)
        ):
            add_plot(card, plot, self._style, self._can_show_svg)
        return card

    def _outcome(self, node: Node) -> Outcome:
        result = self._result
        if node is self._statement.body and result.shown:
            return Outcome(result.value, result.shown)
        for problem in result.problems:
            # Working it out again would take as long again.
            is_spent = problem.code == Code.LIMIT_EXCEEDED
            if is_spent and problem.start == node.start and problem.end == node.end:
                return Outcome(problem=problem)
        return self._probe.outcome(node)

    def _so_far(self, node: Node) -> Card | None:
        """On a bracket that is never closed, what it holds up to now."""
        unclosed = (each for each in self._result.problems if each.code == Code.UNCLOSED_BRACKET)
        if len(node.children) != 1 or all(each.start != node.start for each in unclosed):
            return None
        if shown := self._outcome(inner := node.children[0]).shown:
            value = restyled(shown, self._style).with_sign
            code = f"{one_line(self._statement.source(inner))} {value}"
            return Card([code], ["So far: the bracket is not closed."])
        return None

    def _why_no_value(
        self, node: Node, outcome: Outcome, names: list[str], lacks_call: bool
    ) -> list[str]:
        result = self._result
        if outcome.problem:
            return [] if self._is_underlined else [outcome.problem.message]
        if isinstance(node, Name) and is_callable(meaning_of(result, node.name)):
            return []
        for name in names:
            if name in result.inputs and (obstacle := result.inputs[name].obstacle):
                return [f"No value yet: it {waiting_note(self._sheet, obstacle)}."]
        inside = (each for each in self._statement.locals if each.scope is not node)
        for local in inside:
            if any(node.start <= use.start < node.end for use in local.uses):
                is_unknown = isinstance(local.scope, Call) and not isinstance(node, Name)
                return [f"It varies with the unknown `{local.variable.name}`."] * is_unknown
        if lacks_call and not result.has_error:
            return [f"Its value comes with a call of `{result.name}`."]
        errors = [each for each in result.problems if not each.is_warning]
        here = [each for each in errors if each.start <= node.end and node.start <= each.end]
        return [] if self._is_underlined else [each.message for each in (here or errors)[:1]]
