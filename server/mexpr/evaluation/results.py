"""What is known about a statement once it has been computed."""

from dataclasses import dataclass

from mexpr.syntax.problems import Problem
from mexpr.syntax.tree import Statement
from mexpr.values.real.display import Shown
from mexpr.values.real.numbers import Value


class Result:
    """A statement with the results that its names stand for. Its value depends on nothing else.

    So a result is still right for as long as its names resolve to the very same objects.
    """

    __slots__ = (
        "assumed",
        "home",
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

    def __init__(self, home: object, statement: Statement, inputs: dict[str, "Result"]) -> None:
        # Where it stands. Only the document knows what that means.
        self.home = home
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
    def name(self) -> str:
        """The first name that a definition gives."""
        return self.statement.targets[0].name

    @property
    def has_error(self) -> bool:
        return bool(self.problems) and not self.problems[0].is_warning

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
    """A problem at a call, whose fixes lie in the definition of `function`."""

    function: Result | None = None
