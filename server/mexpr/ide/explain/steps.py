"""Reduces an expression one operation at a time, in the order in which it is computed."""

from collections.abc import Generator, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from mexpr.evaluation.meanings import is_choice
from mexpr.evaluation.results import Result
from mexpr.ide.descriptions import one_line
from mexpr.ide.explain.frames import Frame
from mexpr.ide.printing import Printer
from mexpr.ide.substituting import (
    degrees_in,
    has_uncertainty,
    is_table_or_plot,
    needs_names,
    percentages_in,
    shown_in_formula,
    varies_a_name,
)
from mexpr.syntax import tree
from mexpr.syntax.decimal_comma import AT_STAKE, has_decimal_comma
from mexpr.syntax.tree import Node
from mexpr.syntax.tree_queries import is_literal, is_operation, ungrouped, walk
from mexpr.values.kinds import is_list, restyled
from mexpr.values.style import Style

# Every step prints the whole expression, so the output grows with the square of its length.
_MOST_NODES = 400
_MOST_CALLS = 12

# Yields each part to reduce first, is told whether that has a value, and says so of the whole.
_Reduction = Generator[Node, bool, bool]


class Step(NamedTuple):
    text: str
    is_rounded: bool = False
    # Not a form of the expression, but the definition that the next step uses.
    is_note: bool = False


@dataclass(slots=True)
class _Allowance:
    """For one explanation. A call that it does not cover goes straight to its value."""

    nodes: int
    calls: int = _MOST_CALLS
    has_told_of_nominal_values: bool = False
    quoted: set[Result] = field(default_factory=set)


class _Reducer:
    """Each line's numbers come from the true values, never from the rounded line above."""

    def __init__(self, frame: Frame, root: Node, style: Style, allowance: _Allowance) -> None:
        self.steps: list[Step] = []
        self._frame = frame
        self._probe = frame.probe
        self._root = root
        self._style = style
        self._allowance = allowance
        self._replacements: dict[Node, str | Node] = {}
        self._rounded: set[Node] = set()
        self._percentages = percentages_in(frame.probe, root)
        self._degrees = degrees_in(frame.probe, root)
        # Where any formula can stand without brackets.
        self._enclosed = {ungrouped(root)}
        self._terms: set[Node] = set()
        for node in walk(root):
            parts = map(ungrouped, node.children)
            if isinstance(node, tree.Call | tree.ListOf):
                self._enclosed.update(parts)
            elif isinstance(node, tree.Comparison | tree.Conversion | tree.Conditional) or (
                isinstance(node, tree.Binary) and node.operator in ("+", "-")
            ):
                self._terms.update(parts)

    def record(self) -> None:
        text = Printer(self._probe.owner.statement, self._replacements).text(self._root)
        if not self.steps or self.steps[-1].text != text:
            self.steps.append(Step(text, bool(self._rounded)))

    def replace(self, node: Node) -> bool:
        shown = shown_in_formula(self._probe, node, self._percentages, self._style)
        if (whole := self._probe.outcome(node).shown) and has_uncertainty(whole):
            if node is ungrouped(self._root):
                shown = restyled(whole, self._style)
            elif not self._allowance.has_told_of_nominal_values:
                self._allowance.has_told_of_nominal_values = True
                self.steps.append(Step("With nominal values:", is_note=True))
        if shown:
            text = shown.text
            if node in self._degrees:
                text = f"{text} -> deg" if node in self._enclosed else f"({text} -> deg)"
            elif shown.details and shown.details.is_compound and self._needs_brackets(node, text):
                text = f"({text})"
            self._put(node, text, not shown.is_text_exact)
        return shown is not None

    def _needs_brackets(self, node: Node, text: str) -> bool:
        """`5 m` can be added as it stands, but not squared. `3 + 4i` cannot be subtracted."""
        is_sum = " + " in text or " - " in text
        return node not in self._enclosed and (is_sum or node not in self._terms)

    def _put(self, node: Node, text: str, is_rounded: bool) -> None:
        self._replacements[node] = text
        self._rounded.difference_update(walk(node))
        if is_rounded:
            self._rounded.add(node)

    def run(self) -> bool:
        """From the line with values for names. False if it stops at a part that has no value."""
        varied = {
            part
            for node in walk(self._root)
            if varies_a_name(self._probe.owner, node)
            for formula in node.children[:2]
            for part in walk(formula)
        }
        named = (each for each in walk(self._root) if needs_names(self._probe, each))
        varied.update(part for node in named for part in walk(node))
        for node in walk(self._root):
            if isinstance(node, tree.Name) and node not in varied:
                self.replace(node)
        # All at once: a `±` that stayed beside nominal values would pass for the whole tolerance.
        for node in walk(self._root):
            if is_operation(node, "±") and node not in varied and node is not ungrouped(self._root):
                self.replace(node)
        self.record()
        stack = [self._reduce(self._root)]
        has_value: bool | None = None
        while stack:
            try:
                part = next(stack[-1]) if has_value is None else stack[-1].send(has_value)
                stack.append(self._reduce(part))
                has_value = None
            except StopIteration as finished:
                stack.pop()
                has_value = finished.value
        return bool(has_value)

    def _reduce(self, node: Node) -> _Reduction:
        if isinstance(node, tree.Group):
            return (yield node.inner)
        if node is not self._root and is_literal(node):
            return True
        if is_operation(node, "±") and node in self._replacements:
            return True
        if node is not ungrouped(self._root) and is_table_or_plot(self._probe, node):
            return True
        if is_choice(self._probe.owner, node):
            return (yield from self._choose(node))
        # The other parts of a comprehension have a value for each item.
        parts = (node.source,) if isinstance(node, tree.Comprehension) else node.children
        parts = parts[2:] if varies_a_name(self._probe.owner, node) else parts
        parts = () if needs_names(self._probe, node) else parts
        for index, child in enumerate(parts):
            if not (yield child):
                break
            if isinstance(node, tree.Binary) and index == 0 and self._is_decided_by(node, child):
                break
        else:
            if isinstance(node, tree.Call) and not is_table_or_plot(self._probe, node):
                self._enter(node)
        if not self.replace(node):
            return False
        if not self._only_joins_sign(node):
            self.record()
        return True

    def _enter(self, call: tree.Call) -> None:
        """Puts the body of the user's function in the call's place, and reduces it there."""
        allowance, frame = self._allowance, self._frame.inside(call)
        if frame is None:
            return
        function = frame.probe.owner
        # A used sheet may have the other decimal sign, and one line cannot hold both.
        is_at_stake = AT_STAKE.search(function.statement.text)
        if is_at_stake and has_decimal_comma(function.statement) != self._style.has_decimal_comma:
            return
        size = sum(1 for _ in walk(function.statement.body))
        if not allowance.calls or size > allowance.nodes:
            return
        allowance.calls, allowance.nodes = allowance.calls - 1, allowance.nodes - size
        if function not in allowance.quoted:
            allowance.quoted.add(function)
            self.steps.append(Step(one_line(function.statement.text), is_note=True))
        inner = _Reducer(frame, function.statement.body, self._style, allowance)
        has_value = inner.run()
        # The last step is the value, which needs no brackets.
        for step in inner.steps[:-1] if has_value else inner.steps:
            if step.is_note:
                self.steps.append(step)
            else:
                text = step.text if call in self._enclosed else f"({step.text})"
                self._put(call, text, step.is_rounded)
                self.record()

    def _only_joins_sign(self, node: Node) -> bool:
        """From `-` before 5 to -5 is no step to a reader."""
        is_minus = isinstance(node, tree.Prefix) and node.operator == "-" and node is not self._root
        return is_minus and str(self._replacements[node]).startswith("-")

    def _is_decided_by(self, node: tree.Binary, left: Node) -> bool:
        return self._probe.outcome(left).value is {"and": False, "or": True}.get(node.operator, ...)

    def _choose(self, node: Node) -> _Reduction:
        condition, then, otherwise = node.children
        truth = self._probe.outcome(condition).value if (yield condition) else None
        if is_list(truth) and self.replace(node):
            self.record()
            return True
        if not isinstance(truth, bool):
            return False
        branch = self._replacements[node] = then if truth else otherwise
        self._rounded.difference_update(walk(otherwise if truth else then))
        if node in self._enclosed:
            self._enclosed.add(ungrouped(branch))
        self.record()
        return (yield branch)


def reductions(frame: Frame, root: Node, style: Style) -> Iterator[Step]:
    nodes_left = _MOST_NODES - sum(1 for _ in walk(root))
    reducer = _Reducer(frame, root, style, _Allowance(nodes_left))
    if nodes_left < 0 or isinstance(root, tree.TableOf):
        if not isinstance(root, tree.TableOf):
            yield Step(one_line(frame.probe.owner.statement.source(root)))
        if reducer.replace(root):
            reducer.record()
    else:
        reducer.record()
        reducer.run()
    yield from reducer.steps
