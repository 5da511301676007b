"""The value of the subexpression under the cursor, and only what adds to it."""

import re
from dataclasses import dataclass

from mexpr.ide.calls import probe_of
from mexpr.ide.cards import Card
from mexpr.ide.cursor import Cursor, cursor_at, is_in_comment
from mexpr.ide.descriptions import (
    WIDEST_FORMULA,
    comment_on,
    line_number,
    one_line,
    signed_documentation,
)
from mexpr.ide.drawing import braille, svg
from mexpr.ide.hints import waiting_note
from mexpr.ide.plots import plot_of
from mexpr.ide.printing import Printer
from mexpr.numbers.builtins import Builtin
from mexpr.numbers.decisions import ASSUMPTION
from mexpr.numbers.display import fraction_text, hexadecimal_text, with_more_digits
from mexpr.sheet.names import ANS, is_callable, meaning_of
from mexpr.sheet.probes import Outcome
from mexpr.sheet.results import Result, Total
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax import tree
from mexpr.syntax.problems import Code
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Binary, Call, Name, Node, is_operation

_MORE_DIGITS = 24
_HEXADECIMAL = re.compile(r"\b0[xX][0-9a-fA-F]")
_MOST_DIGITS_IN_FRACTION = 18
_MOST_CHARACTERS_TO_EXPLAIN = 3 * WIDEST_FORMULA


@dataclass(frozen=True, slots=True)
class Hover:
    span: Span
    card: Card


def hover(
    sheet: Sheet, position: Position, group_digits: bool = True, can_show_svg: bool = False
) -> Hover | None:
    cursor = cursor_at(sheet, position)
    if cursor is None or is_in_comment(sheet, Position(position.line, position.column + 1)):
        return None
    statement = cursor.statement
    if not 0 <= cursor.offset <= len(statement.text):
        return None
    offset = min(cursor.offset, len(statement.text) - 1)
    path = tree.path_to(statement.body, offset, offset + 1)
    head = (*statement.targets, *(statement.parameters or ()))
    node = (
        path[-1] if path else next((each for each in head if each.start <= offset < each.end), None)
    )
    if node is None and statement.targets and offset < statement.body.start:
        node = statement.targets[0]
    if node is None:
        return None
    result = cursor.result()
    if result.is_function and node is statement.targets[0]:
        return Hover(cursor.span(node), _function_card(sheet, result, can_show_svg))
    return Hover(cursor.span(node), _Describer(cursor, result, group_digits).card(node))


def _function_card(sheet: Sheet, function: Result, can_show_svg: bool) -> Card:
    card = Card(
        [one_line(function.statement.text)], list(filter(None, [comment_on(sheet, function)]))
    )
    if len(function.statement.parameter_names) == 1 and (plot := plot_of(sheet, function)):
        if can_show_svg:
            card.svg = svg(plot)
        else:
            card.drawing = braille(plot)
    return card


class _Describer:
    def __init__(self, cursor: Cursor, result: Result, group_digits: bool) -> None:
        self._sheet = cursor.sheet
        self._result = result
        self._statement = result.statement
        self._group_digits = group_digits
        self._probe, self._call_note = probe_of(cursor.sheet, result)

    def card(self, node: Node) -> Card:
        """`node` is an expression, or a name in the statement's head."""
        is_target = node in self._statement.targets
        expression = self._statement.body if is_target else node
        subject, outcome = one_line(self._statement.source(node)), self._outcome(expression)
        about = [] if is_target else self._about_name(node)
        if outcome.shown is None:
            return self._so_far(node) or Card(
                [subject], self._why_no_value(expression, outcome) + about
            )
        code = [f"{subject} {outcome.shown.label(self._group_digits)}"]
        notes = self._about_formula(expression) + self._about_value(expression, outcome)
        if self._call_note and self._uses_parameter(expression):
            notes.insert(0, self._call_note)
        return Card(code, notes + about)

    def _so_far(self, node: Node) -> Card | None:
        """On a bracket that is never closed, what it holds up to now."""
        is_unclosed = any(
            (each.code, each.start) == (Code.UNCLOSED_BRACKET, node.start)
            for each in self._result.problems
        )
        inner = node.children[0] if is_unclosed and len(node.children) == 1 else None
        if inner is None or not (shown := self._outcome(inner).shown):
            return None
        formula = one_line(self._statement.source(inner))
        return Card(
            [f"{formula} {shown.label(self._group_digits)}"], ["So far: the bracket is not closed."]
        )

    def _outcome(self, node: Node) -> Outcome:
        result = self._result
        if node is self._statement.body and result.shown:
            return Outcome(result.value, result.shown)
        for problem in result.problems:
            # Working it out again would take as long again.
            if problem.code == Code.LIMIT_EXCEEDED and (problem.start, problem.end) == (
                node.start,
                node.end,
            ):
                return Outcome(problem=problem)
        return self._probe.outcome(node)

    def _names(self, node: Node) -> list[Name]:
        if node in (self._statement.parameters or ()):
            assert isinstance(node, Name)
            return [node]
        names = map(tree.name_of, self._statement.references)
        return [name for name in names if node.start <= name.start < node.end]

    def _uses_parameter(self, node: Node) -> bool:
        return any(name.name in self._statement.parameter_names for name in self._names(node))

    def _why_no_value(self, node: Node, outcome: Outcome) -> list[str]:
        if outcome.problem:
            return [*filter(None, [self._call_note]), outcome.problem.message]
        if isinstance(node, Name) and is_callable(meaning_of(self._result, node.name)):
            return []
        for name in self._names(node):
            source = self._result.inputs.get(name.name)
            if source and source.obstacle:
                return [f"No value yet: it {waiting_note(self._sheet, source.obstacle)}."]
        if self._uses_parameter(node) and not self._call_note and not self._result.has_error:
            return [f"Its value comes with a call of `{self._result.cell.names[0]}`."]
        return ["No value until the mistake in this statement is mended."]

    def _about_name(self, node: Node) -> list[str]:
        if isinstance(node, tree.Error) and len(node.parts) == 1:
            node = node.parts[0] if isinstance(node.parts[0], Call) else node
        if not isinstance(node, Name | Call):
            return []
        name = tree.name_of(node).name
        meaning = meaning_of(self._result, name)
        if meaning is None:
            return []
        if isinstance(meaning, Name):
            return [f"A parameter of `{self._result.cell.names[0]}`."]
        if is_callable(meaning):
            return signed_documentation(self._sheet, meaning)
        if isinstance(meaning, Builtin):
            return [meaning.documentation]
        if isinstance(meaning, Total):
            return ["The sum of the numbers above, back to a blank line or a heading."]
        line, text = line_number(self._sheet, meaning), one_line(meaning.statement.text)
        if name == ANS and name not in meaning.cell.names:
            return [f"The value of line {line}: `{text}`"]
        return list(
            filter(None, [f"Defined on line {line}: `{text}`", comment_on(self._sheet, meaning)])
        )

    def _about_formula(self, node: Node) -> list[str]:
        if (
            isinstance(tree.ungrouped(node), Name)
            or node.end - node.start > _MOST_CHARACTERS_TO_EXPLAIN
        ):
            return []
        notes = []
        values: dict[Node, str] = {}
        is_rounded = False
        for name in self._statement.references:
            is_variable = isinstance(name, Name) and not isinstance(
                meaning_of(self._result, name.name), Builtin
            )
            if (
                is_variable
                and node.start <= name.start < node.end
                and (shown := self._probe.outcome(name).shown)
            ):
                values[name] = shown.number(self._group_digits)
                is_rounded |= not shown.exact
        if values and len(text := Printer(self._statement, values).text(node)) <= WIDEST_FORMULA:
            notes.append(f"With {'rounded ' * is_rounded}values: `{text}`")
        if doubtful := _doubtful_operand(tree.ungrouped(node)):
            text = Printer(self._statement, {}).text(doubtful)
            grouped = Printer(self._statement, {doubtful: f"({text})"}).text(tree.ungrouped(node))
            notes.append(f"Read as `{one_line(grouped)}`")
        return notes

    def _about_value(self, node: Node, outcome: Outcome) -> list[str]:
        value, shown = outcome.value, outcome.shown
        assert value is not None and shown is not None
        if shown.assumed:
            return [f"This rests on an assumption: {ASSUMPTION}."]
        notes = []
        fraction = fraction_text(value, _MOST_DIGITS_IN_FRACTION)
        if (
            fraction
            and not shown.exact
            and fraction != "".join(self._statement.source(node).split())
        ):
            notes.append(f"Exactly `{fraction}`")
        if not shown.exact and self._sheet.digits < _MORE_DIGITS:
            longer = with_more_digits(value, _MORE_DIGITS)
            if longer and longer.text != shown.text:
                notes.append(f"More digits: `{longer.number(self._group_digits)}`")
        hexadecimal = hexadecimal_text(value)
        if hexadecimal and not isinstance(node, tree.Number) and self._involves_hexadecimal(node):
            notes.append(f"Hexadecimal: `{hexadecimal}`")
        return notes

    def _involves_hexadecimal(self, node: Node) -> bool:
        sources = [self._result.inputs.get(name.name) for name in self._names(node)]
        texts = [self._statement.source(node), *(each.statement.text for each in sources if each)]
        return any(_HEXADECIMAL.search(text) for text in texts)


def _doubtful_operand(node: Node) -> Node | None:
    """The part of `-2^2`, `2^3^2`, `1/2x` or `a/b/c` that is worked out first."""
    if isinstance(node, tree.Prefix) and node.operator in ("-", "√"):
        return node.operand if is_operation(node.operand, "^") else None
    if not isinstance(node, Binary):
        return None
    if node.operator == "^" and is_operation(node.right, "^"):
        return node.right
    if node.operator == JUXTAPOSED:
        first: Node = node
        while is_operation(first, JUXTAPOSED):
            first = first.children[0]
        is_root = isinstance(first, tree.Prefix) and first.operator == "√"
        return first if is_root or is_operation(first, "/") or is_operation(first, "^") else None
    return node.left if node.operator == "/" and is_operation(node.left, "/") else None
