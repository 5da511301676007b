"""What is known about a statement once it has been computed."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from mexpr.numbers.display import Shown
from mexpr.numbers.values import Value
from mexpr.syntax.problems import WARNING_CODES, Problem
from mexpr.syntax.tree import Statement

if TYPE_CHECKING:
    from mexpr.sheet.cells import Cell


class Result:
    """A statement with the results that its names stand for. Its value depends on nothing else.

    So a result is still right for as long as its names resolve to the very same objects.
    """

    __slots__ = (
        "assumed",
        "cell",
        "inputs",
        "is_pending",
        "precision",
        "problems",
        "refined",
        "shown",
        "statement",
        "value",
        "waits_for",
    )

    def __init__(self, cell: "Cell", statement: Statement, inputs: dict[str, "Result"]) -> None:
        self.cell = cell
        self.statement = statement
        self.inputs = inputs
        self.problems: tuple[Problem, ...] = ()
        self.value: Value | None = None
        self.shown: Shown | None = None
        self.precision = 0
        self.assumed = False
        # The value, and whether it is assumed, at each higher precision that someone needed.
        self.refined: dict[int, tuple[Value | None, bool]] | None = None
        # The broken or pending result at the root of this one's having no value.
        self.waits_for: Result | None = None
        # Put off because it takes long.
        self.is_pending = False

    @property
    def is_function(self) -> bool:
        return self.statement.parameters is not None

    @property
    def has_error(self) -> bool:
        return bool(self.problems) and self.problems[0].code not in WARNING_CODES

    @property
    def obstacle(self) -> "Result | None":
        """What keeps others from using this result, if anything does."""
        if self.value is not None:
            return None
        return self if self.has_error or self.is_pending else self.waits_for


class Total(Result):
    """What `total` stands for in one statement. Its inputs are the numbers to add."""

    __slots__ = ("is_past_blank",)
    is_past_blank: bool

    @property
    def is_function(self) -> bool:
        return False


@dataclass(frozen=True, slots=True)
class CallProblem(Problem):
    """A problem at a call, whose note and fixes lie in the definition of `function`."""

    function: Result | None = None
