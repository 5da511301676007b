"""A rule that needs names or values, and what it is given to look at."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from mexpr.diagnostics.place import Place
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import shape_of
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code, Edit, Fix, Problem, apply_edits, quote
from mexpr.syntax.tree import Call, Name, Node, Number, Statement
from mexpr.syntax.tree_queries import name_of, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.kinds import Kind, Rank, Value
from mexpr.values.work import Pause

if TYPE_CHECKING:
    from mexpr.evaluation.precision import Probe


class Subject:
    """A statement with no error. It may be a function, or wait for another."""

    def __init__(self, result: Result, digits: int, pause: Pause | None) -> None:
        self.result = result
        self.statement = result.statement
        self._digits = digits
        self._pause = pause

    @cached_property
    def nodes(self) -> list[Node]:
        return list(walk(self.statement.body))

    @cached_property
    def shape(self) -> str:
        """The text, with pasted signs as the ASCII signs that they look like."""
        return shape_of(self.statement.text)

    @cached_property
    def leaves(self) -> dict[int, Node]:
        """The numbers and names, by where they start."""
        return {node.start: node for node in self.nodes if isinstance(node, Number | Name)}

    @cached_property
    def parents(self) -> dict[Node, Node]:
        return {child: node for node in self.nodes for child in node.children}

    @cached_property
    def _probe(self) -> "Probe":
        from mexpr.evaluation.precision import Probe

        return Probe(self.result, self._digits, self._pause)

    def value(self, node: Node) -> Value | None:
        """It is computed again, so ask last."""
        return self._probe.outcome(node).value

    def builtin_name(self, node: Node) -> str:
        """Of the built-in that a name or a call stands for; else empty."""
        if type(node) is not Name and type(node) is not Call:
            return ""
        meaning = meaning_of(self.result, name_of(node).name)
        if not isinstance(meaning, Builtin):
            return ""
        return "" if any(node in local.uses for local in self.statement.locals) else meaning.name


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class Rule(Declaration):
    """It has one or more of these ways to act."""

    # Finds warnings in a statement that has its cue in `ambiguities/cues.py`.
    check: Callable[[Subject], Iterable[Problem]] | None = None
    # Rewrites an error or a caution with this code as computing meets it. None drops a caution.
    from_fault: Callable[[Result, FaultProblem], Problem | None] | None = None
    # Improves a problem with this code when it is shown, from the whole sheet. It may be slow.
    explain: Callable[[Place, Problem], Problem] | None = None


def has_unit(value: Value | None) -> bool:
    return isinstance(value, Kind) and value.rank is Rank.QUANTITY


def draws_on_units(result: Result) -> bool:
    return any(has_unit(each.value) for each in result.inputs.values())


def unit_text(value: Value | None) -> str:
    """Empty for a plain number."""
    if value is None or not has_unit(value):
        return ""
    from mexpr.values.quantities.quantity import amount_and_unit

    return amount_and_unit(value)[1].text


def insert(position: int, text: str) -> Edit:
    return Edit(position, position, text)


def rewritten(statement: Statement, node: Node, *edits: Edit) -> str:
    """A part of the statement after these edits, quoted."""
    shifted = [Edit(edit.start - node.start, edit.end - node.start, edit.text) for edit in edits]
    return quote(apply_edits(statement.source(node), shifted))


def reading(statement: Statement, node: Node, label: str, *edits: Edit) -> Fix:
    """A fix that spells out one way to read a part of the statement."""
    return Fix(f"Write {rewritten(statement, node, *edits)}", edits, label)


def mending_at(source: Result, *edits: Edit) -> Fix:
    """A fix that changes another statement than the one with the problem."""
    title = f"Write {quote(apply_edits(source.statement.text, edits))}"
    return Fix(title, (), elsewhere=((source.home, edits),))


def two_readings(
    statement: Statement, node: Node, code: Code, message: str, **readings: Sequence[Edit]
) -> Problem:
    """A warning on a part, with a fix for each reading. Their labels have `_` for a space."""
    fixes = tuple(
        reading(statement, node, label.replace("_", " "), *edits)
        for label, edits in readings.items()
    )
    return Problem(code, f"{quote(statement.source(node))} {message}", node.start, node.end, fixes)


def bracketing(start: int, end: int, opener: str = "(") -> tuple[Edit, Edit]:
    return insert(start, opener), insert(end, ")")
