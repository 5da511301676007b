"""What a rule is given to look at, besides the node, error or problem that it is for."""

import re
from collections.abc import Collection, Iterator
from functools import cached_property
from typing import NamedTuple, Protocol

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.problems import Code
from mexpr.syntax.characters import normalised
from mexpr.syntax.decimal_comma import has_decimal_comma, with_commas, with_points
from mexpr.syntax.tokens import CLOSER_OF, OPENER_OF
from mexpr.syntax.tree import Call, Name, Node, Number, Statement
from mexpr.syntax.tree_queries import name_of, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.kinds import Value
from mexpr.values.work import Pause

_PLAIN_OPERAND = r"-?[\w.]+(?:/[\w.]+)?°?"


class Context:
    """A statement with no error. It may be a function, or wait for another."""

    def __init__(self, result: Result, digits: int, pause: Pause | None) -> None:
        self.result = result
        self.statement = statement = result.statement
        self.nodes = list(walk(statement.body))
        # The text, with pasted signs as their ASCII look-alikes and with decimal points.
        self.normal = normalised(statement.text)
        if has_decimal_comma(statement):
            self.normal = with_points(self.normal)
        self._digits = digits
        self._pause = pause

    @cached_property
    def leaves(self) -> dict[int, Node]:
        """The numbers and names, by where they start."""
        return {node.start: node for node in self.nodes if isinstance(node, (Number, Name))}

    @cached_property
    def parents(self) -> dict[Node, Node]:
        return {child: node for node in self.nodes for child in node.children}

    @cached_property
    def _probe(self) -> Probe:
        return Probe(self.result, self._digits, self._pause)

    def of(self, source: Result) -> "Context":
        """That of a statement which this one draws on."""
        return Context(source, self._digits, self._pause)

    def value(self, node: Node) -> Value | None:
        """It is computed again, so ask last."""
        return self._probe.outcome(node).value

    def builtin_name(self, node: Node) -> str:
        """Of the built-in that a name or a call stands for; else empty."""
        if type(node) is not Name and type(node) is not Call:
            return ""
        meaning = meaning_of(self.result, name_of(node).name)
        is_local = node in self.statement.local_uses
        return meaning.name if isinstance(meaning, Builtin) and not is_local else ""


class SheetContext(Protocol):
    """The sheet, seen from one of its statements. Nothing that is asked here changes it."""

    # Whether to search all names for those close to an unknown one.
    suggests_names: bool

    @property
    def result(self) -> Result:
        """The statement as it is written."""

    @property
    def digits(self) -> int: ...

    @property
    def names(self) -> Collection[str]:
        """All that the sheet defines, above this place or below it."""

    @property
    def has_decimal_comma(self) -> bool: ...

    def all_statements(self, most_lines: int) -> list[tuple[object, Statement]]:
        """Each with its home, from the top; none if the sheet has more lines than this."""

    def pause(self) -> None:
        """To be called often during long work."""

    def read(self, text: str) -> Statement:
        """What one statement's text would mean here."""

    def bound(self, statement: Statement) -> Result:
        """The statement with what its names would stand for here, but not computed."""

    def computed(self, statement: Statement) -> Result:
        """The result that the statement would have here. A slow one comes back pending."""

    def is_function(self, name: str) -> bool | None:
        """Whether the sheet has made `name` a function here; None if it has not defined it."""

    def definition_below(self, name: str) -> Result | None: ...

    def labelled_above(self, label: str) -> Result | None:
        """The nearest statement with this label, in any letter case, if it is not far above."""

    @property
    def comment(self) -> str:
        """What follows the statement on its last line."""

    def users_below(self, name: str) -> Iterator[Result]:
        """The later statements in which `name` means what this one defines."""

    def files_beside(self, path: str) -> list[str]:
        """The paths of the files near this one that the statement could name."""

    def line_of(self, result: Result) -> int:
        """Counted from 1."""


class TextContext:
    """A statement with an error: as it was written, or part of the way through a rewriting."""

    def __init__(self, sheet: SheetContext, statement: Statement) -> None:
        self.sheet = sheet
        self.statement = statement
        # With decimal points, as the rules' patterns and readings have them.
        self.text = with_points(statement.text) if sheet.has_decimal_comma else statement.text

    @property
    def start(self) -> int:
        """After the label."""
        return self.statement.tokens[0].start

    @property
    def body_start(self) -> int:
        """After the label and the `=` of a definition."""
        return self.statement.tokens[self.statement.body_index].start

    def matches(self, pattern: str | re.Pattern[str]) -> Iterator[re.Match[str]]:
        """Those in the body, outside its comments."""
        if re.search(pattern, self.text):
            for match in re.compile(pattern).finditer(self.text, self.body_start):
                line_start = max(self.text.rfind("\n", 0, match.start()), self.body_start)
                if "#" not in self.text[line_start : match.start()]:
                    yield match

    def is_function(self, name: str) -> bool | None:
        """None unless the user has defined `name`."""
        return False if name in self.statement.parameter_names else self.sheet.is_function(name)

    def defines(self, name: str) -> bool:
        return self.is_function(name) is not None

    def value(self, formula: str) -> Value | None:
        statement = self.sheet.read(
            with_commas(formula) if self.sheet.has_decimal_comma else formula
        )
        uses = {self.statement.source(each) for each in self.statement.parameters or ()}
        is_known = uses.isdisjoint(re.findall(r"\w+", formula))
        return self.sheet.computed(statement).value if is_known else None

    def operand_at(self, start: int) -> tuple[str, int] | None:
        """What a function without brackets would take: its text and its end."""
        text = self.text
        start += len(text[start:]) - len(text[start:].lstrip(" "))
        plain = re.compile(_PLAIN_OPERAND).match(text, start)
        end = plain.end() if plain else start
        if text[end : end + 1] not in CLOSER_OF:
            return (plain[0], end) if plain else None
        depth = 0
        for at in range(end, len(text)):
            depth += (text[at] in CLOSER_OF) - (text[at] in OPENER_OF)
            if not depth:
                return text[start : at + 1] if plain else text[start + 1 : at], at + 1
        return None


class Found(NamedTuple):
    """A stretch of foreign notation, and our text for each way to read it, likeliest first."""

    start: int
    end: int
    message: str
    readings: tuple[str, ...] = ()
    is_certain: bool = False
    # Errors with these codes come from it too, wherever in the statement they are.
    explains: tuple[Code, ...] = ()
    # It counts only if no other foreign notation is found.
    is_last_resort: bool = False
