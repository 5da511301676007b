"""The parser's place among the tokens, and what it has found so far.

Each step of parsing is a generator. For a nested part it yields that part's step to `run`, which
keeps the stack, so the depth of Python's own stack does not grow with the nesting.
"""

from abc import ABC, abstractmethod
from collections.abc import Generator

from mexpr.syntax.errors import ParseError
from mexpr.syntax.tokens import CLOSE, END, MAX_NESTING, Token
from mexpr.syntax.tree import Call, Comprehension, Name, Node, Quoted
from mexpr.syntax.words.context import ParseContext

# It yields the token that opens a nested part, and the step that parses the part.
Step = Generator[tuple[Token, "Step"], Node, Node]

ENDS_GROUP = frozenset({CLOSE, END})


class NestingLimit(Exception):
    def __init__(self, token: Token) -> None:
        self.token = token


class Cursor(ABC):
    def __init__(self, context: ParseContext, brackets_are_sound: bool) -> None:
        self._brackets_are_sound = brackets_are_sound
        self.errors: list[ParseError] = []
        self.references: list[Name | Call] = []
        self.comprehensions: list[Comprehension] = []
        self.paths: list[Quoted] = []

        self.indexes_parameter = False
        self.context = context
        self.text = context.text
        self.tokens = context.tokens
        self.index = context.start
        self.depth = 0
        # Whether a comma would separate here, as in a call or a list.
        self.takes_commas = False
        self.stray_commas = 0
        self.semicolons: list[Token] = []
        self.blamed_end = -1

    @abstractmethod
    def expression(self, min_power: int, left: Node | None = None) -> Step:
        """Reads on from `left`, or else from an operand, while operators are over `min_power`."""

    @abstractmethod
    def until(self, terminators: frozenset[str], left: Node | None = None) -> Step:
        """One expression, which takes in whatever else stands before a terminator."""

    @abstractmethod
    def leaf(self) -> Node | None:
        """Takes a plain number or name, which most operands are, without the cost of a step."""

    def run(self, step: Step) -> Node:
        waiting: list[Step] = []
        node: Node | None = None
        while True:
            try:
                opener, nested = next(step) if node is None else step.send(node)
            except StopIteration as finished:
                result: Node = finished.value
                if not waiting:
                    return result
                step, node = waiting.pop(), result
                self.depth -= 1
            else:
                if self.depth == MAX_NESTING:
                    raise NestingLimit(opener)
                waiting.append(step)
                step, node = nested, None
                self.depth += 1

    @property
    def current(self) -> Token:
        return self.tokens[self.index]

    def advance(self) -> Token:
        self.index += 1
        return self.tokens[self.index - 1]

    def previous(self) -> Token | None:
        return self.tokens[self.index - 1] if self.index else None

    def is_call(self) -> bool:
        following = self.index + 1
        return self.tokens[following].text == "(" and self.context.is_on_same_line(following)

    def report(self, error: ParseError, after: Token | None = None) -> None:
        """Records an error, unless it only follows from one with the token `after`."""
        if after is None or (after.error is None and after.end > self.blamed_end):
            self.errors.append(error)
        self.blamed_end = max(self.blamed_end, error.end)

    def report_if_brackets_are_sound(self, error: ParseError) -> None:
        """For an error that may be no more than the effect of a lost bracket."""
        if self._brackets_are_sound:
            self.report(error)
