"""What a report is made of, whatever its format. Text is plain unless a field is named `html`."""

from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeAlias

from mexpr.export.notation import Math
from mexpr.values.plots.plot import Plot
from mexpr.values.style import Style

Tone = Literal["passed", "failed", "aside", "error", "warning"]


class Toned(NamedTuple):
    tone: Tone
    text: str


class Step(NamedTuple):
    """One member of a chain such as `a · b = 2 · 3 = 6`, with the sign before it."""

    pieces: tuple[Math, ...]
    is_result: bool = False


class Message(NamedTuple):
    tone: Tone
    lead: str
    # With code in backticks.
    text: str


@dataclass(slots=True)
class Line:
    """One statement."""

    label: str = ""
    steps: list[Step] = field(default_factory=list)
    # The source of a statement that cannot be typeset.
    code: str = ""
    verdict: Toned | None = None
    # The user's comment and the like.
    notes: list[Toned] = field(default_factory=list)
    messages: list[Message] = field(default_factory=list)

    @property
    def all_notes(self) -> list[Toned]:
        return [self.verdict, *self.notes] if self.verdict else self.notes


@dataclass(slots=True)
class Lines:
    lines: list[Line]
    # In characters, and the same throughout a section. All its formulas start past that.
    label_width: int = 0


Entry: TypeAlias = Math | Toned | str


def width_of(entry: Entry) -> float:
    """Roughly, in characters."""
    if isinstance(entry, Math):
        return entry.width
    return len(entry if isinstance(entry, str) else entry.text)


@dataclass(slots=True)
class Table:
    heads: list[Entry]
    rows: list[list[Entry]]
    # These columns hold text and are set flush left. The others are set flush right.
    text_columns: frozenset[int] = frozenset()
    caption: str = ""


class Heading(NamedTuple):
    # 1 is the title. 0 is a label that stands alone.
    level: int
    text: str


class Prose(NamedTuple):
    html: str


class Details(NamedTuple):
    """The facts of a title block, such as the project and the author."""

    facts: list[tuple[str, str]]


class Figure(NamedTuple):
    plot: Plot
    style: Style
    # In pixels.
    width: int
    height: int


Block: TypeAlias = Heading | Prose | Details | Message | Lines | Table | Figure
