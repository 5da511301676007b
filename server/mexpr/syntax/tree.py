"""The syntax tree. Offsets count from the statement's first character.

Nodes are never changed once built. They are not `frozen` because that triples the cost of
building one.
"""

from bisect import bisect_left
from dataclasses import dataclass
from enum import Enum, auto
from fractions import Fraction
from operator import attrgetter

from mexpr.syntax.errors import ParseError, Spanned
from mexpr.syntax.tokens import (
    ATOM,
    COMPARISON,
    CONDITION,
    CONVERSION,
    INFIX_POWER,
    POSTFIX,
    PREFIX_POWER,
    SIGN,
    Token,
)


@dataclass(slots=True, eq=False)
class Node:
    """An expression, or a part of one, and where it stands."""

    start: int
    end: int

    @property
    def children(self) -> tuple["Node", ...]:
        return ()

    @property
    def power(self) -> int:
        """How tightly this expression holds together."""
        return ATOM


@dataclass(slots=True, eq=False)
class Number(Node):
    """`text` is a decimal, a based integer, or for `¾` and `2 3/4` a fraction such as `11/4`."""

    text: str


@dataclass(slots=True, eq=False)
class Boolean(Node):
    """`true` or `false`."""

    value: bool


@dataclass(slots=True, eq=False)
class Name(Node):
    """A variable, a constant or a parameter, in NFKC."""

    name: str


@dataclass(slots=True, eq=False)
class Group(Node):
    """An expression in brackets."""

    inner: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.inner,)


@dataclass(slots=True, eq=False)
class Unary(Node):
    """An operator with one operand."""

    operator: str
    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


class Prefix(Unary):
    __slots__ = ()

    @property
    def power(self) -> int:
        return PREFIX_POWER[self.operator]


class Postfix(Unary):
    """The operator is `!`, `%`, `°`, or the value of a superscript, such as `-1`."""

    __slots__ = ()

    @property
    def is_superscript(self) -> bool:
        return self.operator not in ("!", "%", "°")

    @property
    def power(self) -> int:
        return POSTFIX


@dataclass(slots=True, eq=False)
class Binary(Node):
    """An infix operator. That of `2x` is `JUXTAPOSED`."""

    operator: str
    left: Node
    right: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.left, self.right)

    @property
    def power(self) -> int:
        return INFIX_POWER[self.operator]


@dataclass(slots=True, eq=False)
class Comparison(Node):
    """A chain such as `a < b <= c`."""

    operators: tuple[str, ...]
    operands: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands

    @property
    def power(self) -> int:
        return COMPARISON


@dataclass(slots=True, eq=False)
class Conditional(Node):
    """`condition ? then : otherwise`"""

    condition: Node
    then: Node
    otherwise: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.condition, self.then, self.otherwise)

    @property
    def power(self) -> int:
        return CONDITION


@dataclass(slots=True, eq=False)
class Call(Node):
    """`callee(arguments)`"""

    callee: Name
    arguments: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.arguments


@dataclass(slots=True, eq=False)
class Date(Node):
    """A day that the calendar has."""

    year: int
    month: int
    day: int


@dataclass(slots=True, eq=False)
class Time(Node):
    """`8:30` or `9am`, which is `text` hours. As the amount of `5:30 min` it counts that unit."""

    text: str
    is_amount: bool
    # As `9am to 1pm` is, which does not state its value.
    is_span: bool = False


@dataclass(slots=True, eq=False)
class Suffixed(Node):
    """A number with a word or a letter that belongs to it."""

    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return POSTFIX


@dataclass(slots=True, eq=False)
class Scaled(Suffixed):
    """`12k` or `2 million`."""

    power_of_ten: int


class Imaginary(Suffixed):
    """`4i` or `4j`."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Factor(Node):
    """One unit of a run. It spans its name alone, and `name` is as written: `km`, `$`, `°C`."""

    name: str
    # Negative after `/` or `per`.
    exponent: Fraction


@dataclass(slots=True, eq=False)
class Measure(Node):
    """An amount and its run of units. `day` in `daily / day` has no amount, and stands for 1."""

    amount: Node | None
    factors: tuple[Factor, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.amount,) if self.amount else ()

    @property
    def power(self) -> int:
        return SIGN


@dataclass(slots=True, eq=False)
class Mixed(Node):
    """`6 ft 2 in`, whose parts add up."""

    parts: tuple[Measure, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts

    @property
    def power(self) -> int:
        return SIGN


@dataclass(slots=True, eq=False)
class Target(Node):
    """A run of units to convert to. In `L/100km` the `scale` is 1/100."""

    factors: tuple[Factor, ...]
    scale: Fraction = Fraction(1)


@dataclass(slots=True, eq=False)
class Conversion(Node):
    """Has the parts of `ft + in` as `targets`, or else a `form`: `hex`, `%`, `3 digits`."""

    operand: Node
    targets: tuple[Target, ...]
    form: str = ""

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return CONVERSION


@dataclass(slots=True, eq=False)
class ListOf(Node):
    """`[1, 2, 3]`"""

    items: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.items


@dataclass(slots=True, eq=False)
class Index(Node):
    """`xs[2]`."""

    source: Node
    position: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.source, self.position)

    @property
    def power(self) -> int:
        return POSTFIX


@dataclass(slots=True, eq=False)
class ColumnOf(Node):
    """`t.mass`. `column` spans the name after the point, which is no variable."""

    source: Node
    column: Name

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.source,)

    @property
    def power(self) -> int:
        return POSTFIX


@dataclass(slots=True, eq=False)
class Words(Node):
    """A cell that holds no value, or an option of `read`."""

    text: str


@dataclass(slots=True, eq=False)
class Heading(Node):
    """`unit` is one of the unit in its brackets, as in `1 kg`, and spans only that unit."""

    name: str
    name_end: int
    unit: Node | None


@dataclass(slots=True, eq=False)
class TableOf(Node):
    """A table that is written out. Its `cells` go row by row."""

    headings: tuple[Heading, ...]
    cells: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.cells


@dataclass(slots=True, eq=False)
class Comprehension(Node):
    """`[item for variable in source if condition]`; as a call's only argument, without brackets."""

    item: Node
    variable: Name
    source: Node
    condition: Node | None

    @property
    def children(self) -> tuple[Node, ...]:
        parts = (self.item, self.source)
        return (*parts, self.condition) if self.condition else parts


class Label(Node):
    """The text before a statement's colon."""

    __slots__ = ()


class Nothing(Node):
    """The body of a label that stands alone."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Quoted(Node):
    """A path or a row's name. `text` is without the quotes."""

    text: str


class Use(Node):
    """The body of `use "steel.mexpr"`. Unless it is broken, its statement has the path."""

    __slots__ = ()


@dataclass(slots=True, eq=False)
class Setting(Node):
    """The body of `@digits 4`."""

    name: str


@dataclass(slots=True, eq=False)
class UnitDeclaration(Node):
    """The body of `unit request, user`."""

    units: tuple[Name, ...]


@dataclass(slots=True, eq=False)
class UnitDefinition(Node):
    """The body of `1 sprint = 2 weeks`."""

    unit: Name
    size: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.size,)


@dataclass(slots=True, eq=False)
class Error(Node):
    """Text that has no meaning as a whole, with the parts of it that do."""

    parts: tuple[Node, ...] = ()

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts


@dataclass(slots=True, eq=False)
class Local:
    """A loop variable, or an unknown of `solve` or the like that is no variable of the sheet."""

    variable: Name
    uses: tuple[Name, ...]
    # The comprehension or the call.
    scope: Node


class Word(Enum):
    """What the user has made of a name, as far as that decides how a statement reads."""

    UNDEFINED = auto()
    # A variable or a function.
    DEFINED = auto()
    # One that is a list or gives one, or may do so.
    LIST = auto()
    UNIT = auto()


@dataclass(slots=True, eq=False)
class Statement:
    """One statement as it was read. Whoever needs to know how it is written asks this."""

    text: str
    # As the parser settled them, with an end token. Its body starts at `body_index`.
    tokens: list[Token]
    body_index: int
    body: Node
    # The names that it defines, even if it is broken.
    targets: tuple[Name, ...] = ()
    # None unless it defines a function.
    parameters: tuple[Name, ...] | None = None
    errors: tuple[ParseError, ...] = ()
    # The body's names and calls, for those who need no more of the tree.
    references: tuple[Name | Call, ...] = ()
    # A measure of the cost of reading it again. It outlasts an evicted tree.
    token_count: int = 0
    label: Label | None = None
    # The user's units that it defines, even if it is broken.
    units: tuple[Name, ...] = ()
    # Their uses are not among the `references`.
    locals: tuple[Local, ...] = ()
    # What each name was that the parser asked about. The tree holds for as long as these do.
    lookups: tuple[tuple[str, Word], ...] = ()
    # Of a function such as `f(x) = x[2]^2`, the body when no argument is a list.
    body_without_lists: Node | None = None
    # The files that it names.
    paths: tuple[Quoted, ...] = ()

    def source(self, part: Spanned) -> str:
        return self.text[part.start : part.end]

    @property
    def parameter_names(self) -> tuple[str, ...]:
        return tuple([each.name for each in self.parameters]) if self.parameters else ()

    def token_index(self, offset: int) -> int:
        """Of the first token that starts at `offset` or after it."""
        return bisect_left(self.tokens, offset, key=attrgetter("start"))

    def token_from(self, offset: int) -> Token:
        return self.tokens[self.token_index(offset)]

    def token_before(self, offset: int) -> Token | None:
        index = self.token_index(offset)
        return self.tokens[index - 1] if index else None
