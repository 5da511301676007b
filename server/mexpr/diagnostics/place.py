"""What advice may ask of the sheet around a statement."""

from collections.abc import Collection, Iterator
from typing import Protocol

from mexpr.evaluation.results import Result
from mexpr.syntax.tree import Statement


class Place(Protocol):
    """Where one statement stands. Nothing that is asked here changes the sheet."""

    @property
    def result(self) -> Result:
        """The statement as it is written."""

    @property
    def digits(self) -> int: ...

    @property
    def names(self) -> Collection[str]:
        """All that the sheet defines, above this place or below it."""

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

    def line_of(self, result: Result) -> int:
        """Counted from 1."""
