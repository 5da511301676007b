"""A rule that knows a notation from elsewhere, and what it is given to look at."""

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from mexpr.diagnostics.place import Place
from mexpr.syntax.heads import read_head
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.problems import Code
from mexpr.syntax.tokens import CLOSER_OF, OPENER_OF
from mexpr.syntax.tree import Statement
from mexpr.values.kinds import Value

_PLAIN_OPERAND = re.compile(r"-?[\w.]+(?:/[\w.]+)?°?")


class Found(NamedTuple):
    """A stretch of foreign notation, and our text for each way to read it, likeliest first."""

    start: int
    end: int
    message: str
    readings: tuple[str, ...] = ()
    is_certain: bool = False
    # Errors with these codes come from it too, wherever in the statement they are.
    explains: tuple[Code, ...] = ()


class Draft:
    """A statement with an error: as it was written, or part of the way through a rewriting."""

    def __init__(self, place: Place, statement: Statement) -> None:
        self.place = place
        self.statement = statement
        self.text = statement.text

    @cached_property
    def _starts(self) -> tuple[int, int]:
        tokens = tokenize(self.text)
        return tokens[0].start, tokens[read_head(self.text, tokens, True).body_index].start

    @property
    def start(self) -> int:
        """After the label."""
        return self._starts[0]

    @property
    def body_start(self) -> int:
        """After the label and the `=` of a definition."""
        return self._starts[1]

    def matches(self, pattern: re.Pattern[str]) -> Iterator[re.Match[str]]:
        """In the body, outside its comments."""
        if pattern.search(self.text):
            for match in pattern.finditer(self.text, self.body_start):
                line_start = max(self.text.rfind("\n", 0, match.start()), self.body_start)
                if "#" not in self.text[line_start : match.start()]:
                    yield match

    def is_function(self, name: str) -> bool | None:
        """None unless the user has defined `name`."""
        return False if name in self.statement.parameter_names else self.place.is_function(name)

    def defines(self, name: str) -> bool:
        return self.is_function(name) is not None

    def value(self, formula: str) -> Value | None:
        statement = self.place.read(formula)
        uses = {self.statement.source(each) for each in self.statement.parameters or ()}
        is_known = uses.isdisjoint(re.findall(r"\w+", formula))
        return self.place.computed(statement).value if is_known else None

    def operand_at(self, start: int) -> tuple[str, int] | None:
        """What a function without brackets would take: its text and its end."""
        text = self.text
        start += len(text[start:]) - len(text[start:].lstrip(" "))
        plain = _PLAIN_OPERAND.match(text, start)
        end = plain.end() if plain else start
        if text[end : end + 1] not in CLOSER_OF:
            return (plain[0], end) if plain else None
        depth = 0
        for at in range(end, len(text)):
            depth += (text[at] in CLOSER_OF) - (text[at] in OPENER_OF)
            if not depth:
                return text[start : at + 1] if plain else text[start + 1 : at], at + 1
        return None


@dataclass(frozen=True, kw_only=True)
class Notation(Declaration):
    """The message keeps the code of the first error that it replaces."""

    # Only what touches an error counts, so it may also match sound text.
    find: Callable[[Draft], Iterable[Found]]
    # It speaks only if no other notation does.
    is_last_resort: bool = False
