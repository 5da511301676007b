"""What is known about a statement once it has been computed."""

from collections.abc import Hashable
from dataclasses import dataclass
from typing import NamedTuple

from mexpr.evaluation.program import Program
from mexpr.problems import Note, Problem
from mexpr.syntax.tree import Nothing, Statement
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.shown import Shown


class Refined(NamedTuple):
    """A value at a higher precision."""

    value: Value | None
    assumed: bool
    # The `id` and the steps of each result behind it, itself included, that took long to refine.
    heavy: frozenset[tuple[int, int]]


class SharedCall(NamedTuple):
    """A call whose value one statement leaves for those below it.

    Without these, functions that each call the one before would cost the square of their number.
    One that is taken over costs the steps that it first took, so it never lets a statement pass its
    limit that would fail without it; one that fails with it is computed again alone.
    """

    value: Value
    steps: int
    depth: int


SharedCalls = dict[Hashable, SharedCall]


class Result:
    """A statement with the results that its names stand for. Its value depends on nothing else.

    So a result is still right for as long as its names resolve to the very same objects.
    """

    __slots__ = (
        "assumed",
        "doubts",
        "home",
        "inputs",
        "is_list",
        "is_pending",
        "plain_program",
        "precision",
        "problems",
        "program",
        "refined",
        "shared_calls",
        "shown",
        "statement",
        "units",
        "value",
        "waits_for",
    )

    def __init__(
        self, home: object, statement: Statement, inputs: dict[str, "Result"], units: object = None
    ) -> None:
        # Where it stands. Only the document knows what that means.
        self.home = home
        self.statement = statement
        self.inputs = inputs
        # The user's units and exchange rates that hold here; None if there are none.
        self.units = units
        self.problems: tuple[Problem, ...] = ()
        self.value: Value | None = None
        self.shown: Shown | None = None
        self.precision = 0
        self.assumed = False
        # The comparisons behind its value whose outcome the tolerances may change.
        self.doubts: tuple[object, ...] = ()
        # At each higher precision that someone needed.
        self.refined: dict[int, Refined] | None = None
        # The broken or pending result at the root of this one's having no value.
        self.waits_for: Result | None = None
        # Put off because it takes long.
        self.is_pending = False
        # Whether it is a list, or a function that may give one.
        self.is_list = False
        # Kept for what runs often. The second is a function's `body_without_lists`.
        self.program: Program | None = None
        self.plain_program: Program | None = None
        self.shared_calls: SharedCalls | None = None

    def put_off(self) -> None:
        self.value = self.shown = None
        self.is_pending, self.is_list = True, False

    @property
    def is_function(self) -> bool:
        return self.statement.parameters is not None

    @property
    def name(self) -> str:
        """The first name that a definition gives."""
        return self.statement.targets[0].name

    @property
    def rate_definitions(self) -> list["Result"]:
        """Of the exchange rates that hold here."""
        sources = (each() for each in getattr(self.units, "rate_sources", ()))
        return [each for each in sources if each is not None]

    @property
    def has_error(self) -> bool:
        return bool(self.problems) and not self.problems[0].is_warning

    @property
    def obstacle(self) -> "Result | None":
        """What keeps others from using this result, if anything does."""
        if self.value is not None:
            return None
        return self if self.has_error or self.is_pending else self.waits_for


class UnitResult(Result):
    """Of a statement that defines units."""

    __slots__ = ("__weakref__", "units_below")
    units_below: object


_NO_STATEMENT = Statement("", [], 0, Nothing(0, 0))


class FileResult(Result):
    """A file, as an input of the statements that name it. It is replaced when the file changes."""

    __slots__ = ("__weakref__", "data", "fault", "note", "parsed", "path")

    def __init__(self, path: str, data: bytes = b"", fault: Fault | None = None) -> None:
        super().__init__(None, _NO_STATEMENT, {})
        self.path = path
        self.data = data
        # Why it cannot be had, and a place that helps to understand that.
        self.fault = fault and fault.with_traceback(None)
        self.note: Note | None = None
        # What its first reader has made of the data.
        self.parsed: object = None


class Trouble(NamedTuple):
    """The first error behind a `use` line, or else the first warning, and how many others."""

    result: Result
    file: str
    line: int
    others: int


class UsedSheet(FileResult):
    """What a sheet gives to those that use it. Its `units` are those that hold at its end."""

    __slots__ = ("is_partial", "names", "trouble", "unit_names")

    def __init__(self, path: str, fault: Fault | None = None, is_partial: bool = False) -> None:
        super().__init__(path, fault=fault)
        # Whether names may be lacking, because a file behind it cannot be had.
        self.is_partial = is_partial or fault is not None
        self.names: dict[str, Result] = {}
        self.unit_names: dict[str, Result] = {}
        self.trouble: Trouble | None = None


class Total(Result):
    """What `total` stands for in one statement. Its inputs are the numbers to add."""

    __slots__ = ("is_past_blank",)
    is_past_blank: bool

    def addends(self) -> list[Result]:
        """The statements that it adds, those of the total that it builds on included."""
        found: list[Result] = []
        stack: list[Result] = [self]
        while stack:
            if isinstance(result := stack.pop(), Total):
                stack += reversed(result.inputs.values())
            else:
                found.append(result)
        return found

    @property
    def is_function(self) -> bool:
        return False


@dataclass(frozen=True, slots=True)
class CallProblem(Problem):
    """A problem at a call, whose fixes lie in the definition of `function`."""

    function: Result | None = None
