"""The syntax tree. Offsets count from the statement's first character.

Nodes are never changed once built. They are plain classes, as the errors are, because every command
loads them all and a dataclass takes twenty times as long to define.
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


class Node:
    """An expression, or a part of one, and where it stands."""

    __slots__ = ("end", "start")

    def __init__(self, start: int, end: int) -> None:
        self.start = start
        self.end = end

    @property
    def children(self) -> tuple["Node", ...]:
        return ()

    @property
    def power(self) -> int:
        """How tightly this expression holds together."""
        return ATOM


class Number(Node):
    """`text` is a decimal, a based integer, or for `¾` and `2 3/4` a fraction such as `11/4`."""

    __slots__ = ("text",)

    def __init__(self, start: int, end: int, text: str) -> None:
        self.start, self.end = start, end
        self.text = text


class Boolean(Node):
    """`true` or `false`."""

    __slots__ = ("value",)

    def __init__(self, start: int, end: int, value: bool) -> None:
        self.start, self.end = start, end
        self.value = value


class Name(Node):
    """A variable, a constant or a parameter, in NFKC."""

    __slots__ = ("name",)

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end = start, end
        self.name = name


class Group(Node):
    """An expression in brackets."""

    __slots__ = ("inner",)

    def __init__(self, start: int, end: int, inner: Node) -> None:
        self.start, self.end = start, end
        self.inner = inner

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.inner,)


class Unary(Node):
    """An operator with one operand."""

    __slots__ = ("operand", "operator")

    def __init__(self, start: int, end: int, operator: str, operand: Node) -> None:
        self.start, self.end = start, end
        self.operator = operator
        self.operand = operand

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


class Binary(Node):
    """An infix operator. That of `2x` is `JUXTAPOSED`."""

    __slots__ = ("left", "operator", "right")

    def __init__(self, start: int, end: int, operator: str, left: Node, right: Node) -> None:
        self.start, self.end = start, end
        self.operator = operator
        self.left = left
        self.right = right

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.left, self.right)

    @property
    def power(self) -> int:
        return INFIX_POWER[self.operator]


class Comparison(Node):
    """A chain such as `a < b <= c`."""

    __slots__ = ("operands", "operators")

    def __init__(
        self, start: int, end: int, operators: tuple[str, ...], operands: tuple[Node, ...]
    ) -> None:
        self.start, self.end = start, end
        self.operators = operators
        self.operands = operands

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands

    @property
    def power(self) -> int:
        return COMPARISON


class Conditional(Node):
    """`condition ? then : otherwise`"""

    __slots__ = ("condition", "otherwise", "then")

    def __init__(self, start: int, end: int, condition: Node, then: Node, otherwise: Node) -> None:
        self.start, self.end = start, end
        self.condition = condition
        self.then = then
        self.otherwise = otherwise

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.condition, self.then, self.otherwise)

    @property
    def power(self) -> int:
        return CONDITION


class Call(Node):
    """`callee(arguments)`"""

    __slots__ = ("arguments", "callee")

    def __init__(self, start: int, end: int, callee: Name, arguments: tuple[Node, ...]) -> None:
        self.start, self.end = start, end
        self.callee = callee
        self.arguments = arguments

    @property
    def children(self) -> tuple[Node, ...]:
        return self.arguments


class Date(Node):
    """A day that the calendar has."""

    __slots__ = ("day", "month", "year")

    def __init__(self, start: int, end: int, year: int, month: int, day: int) -> None:
        self.start, self.end = start, end
        self.year = year
        self.month = month
        self.day = day


class Time(Node):
    """`8:30` or `9am`, which is `text` hours. As the amount of `5:30 min` it counts that unit."""

    __slots__ = ("is_amount", "is_span", "text")

    def __init__(
        self, start: int, end: int, text: str, is_amount: bool, is_span: bool = False
    ) -> None:
        self.start, self.end = start, end
        self.text = text
        self.is_amount = is_amount
        # As `9am to 1pm` is, which does not state its value.
        self.is_span = is_span


class Suffixed(Node):
    """A number with a word or a letter that belongs to it."""

    __slots__ = ("operand",)

    def __init__(self, start: int, end: int, operand: Node) -> None:
        self.start, self.end = start, end
        self.operand = operand

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return POSTFIX


class Scaled(Suffixed):
    """`12k` or `2 million`."""

    __slots__ = ("power_of_ten",)

    def __init__(self, start: int, end: int, operand: Node, power_of_ten: int) -> None:
        self.start, self.end, self.operand = start, end, operand
        self.power_of_ten = power_of_ten


class Imaginary(Suffixed):
    """`4i` or `4j`."""

    __slots__ = ()


class Factor(Node):
    """One unit of a run. It spans its name alone, and `name` is as written: `km`, `$`, `°C`."""

    __slots__ = ("exponent", "name")

    def __init__(self, start: int, end: int, name: str, exponent: Fraction) -> None:
        self.start, self.end = start, end
        self.name = name
        # Negative after `/` or `per`.
        self.exponent = exponent


class Measure(Node):
    """An amount and its run of units. `day` in `daily / day` has no amount, and stands for 1."""

    __slots__ = ("amount", "factors")

    def __init__(
        self, start: int, end: int, amount: Node | None, factors: tuple[Factor, ...]
    ) -> None:
        self.start, self.end = start, end
        self.amount = amount
        self.factors = factors

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.amount,) if self.amount else ()

    @property
    def power(self) -> int:
        return SIGN


class Mixed(Node):
    """`6 ft 2 in`, whose parts add up."""

    __slots__ = ("parts",)

    def __init__(self, start: int, end: int, parts: tuple[Measure, ...]) -> None:
        self.start, self.end = start, end
        self.parts = parts

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts

    @property
    def power(self) -> int:
        return SIGN


class Target(Node):
    """A run of units to convert to. In `L/100km` the `scale` is 1/100."""

    __slots__ = ("factors", "scale")

    def __init__(
        self, start: int, end: int, factors: tuple[Factor, ...], scale: Fraction = Fraction(1)
    ) -> None:
        self.start, self.end = start, end
        self.factors = factors
        self.scale = scale


class Conversion(Node):
    """Has the parts of `ft + in` as `targets`, or else a `form`: `hex`, `%`, `3 digits`."""

    __slots__ = ("form", "operand", "targets")

    def __init__(
        self, start: int, end: int, operand: Node, targets: tuple[Target, ...], form: str = ""
    ) -> None:
        self.start, self.end = start, end
        self.operand = operand
        self.targets = targets
        self.form = form

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return CONVERSION


class ListOf(Node):
    """`[1, 2, 3]`"""

    __slots__ = ("items",)

    def __init__(self, start: int, end: int, items: tuple[Node, ...]) -> None:
        self.start, self.end = start, end
        self.items = items

    @property
    def children(self) -> tuple[Node, ...]:
        return self.items


class Index(Node):
    """`xs[2]`."""

    __slots__ = ("position", "source")

    def __init__(self, start: int, end: int, source: Node, position: Node) -> None:
        self.start, self.end = start, end
        self.source = source
        self.position = position

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.source, self.position)

    @property
    def power(self) -> int:
        return POSTFIX


class ColumnOf(Node):
    """`t.mass`. `column` spans the name after the point, which is no variable."""

    __slots__ = ("column", "source")

    def __init__(self, start: int, end: int, source: Node, column: Name) -> None:
        self.start, self.end = start, end
        self.source = source
        self.column = column

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.source,)

    @property
    def power(self) -> int:
        return POSTFIX


class Words(Node):
    """A cell that holds no value, or an option of `read`."""

    __slots__ = ("text",)

    def __init__(self, start: int, end: int, text: str) -> None:
        self.start, self.end = start, end
        self.text = text


class Heading(Node):
    """`unit` is one of the unit in its brackets, as in `1 kg`, and spans only that unit."""

    __slots__ = ("name", "name_end", "unit")

    def __init__(self, start: int, end: int, name: str, name_end: int, unit: Node | None) -> None:
        self.start, self.end = start, end
        self.name = name
        self.name_end = name_end
        self.unit = unit


class TableOf(Node):
    """A table that is written out. Its `cells` go row by row."""

    __slots__ = ("cells", "headings")

    def __init__(
        self, start: int, end: int, headings: tuple[Heading, ...], cells: tuple[Node, ...]
    ) -> None:
        self.start, self.end = start, end
        self.headings = headings
        self.cells = cells

    @property
    def children(self) -> tuple[Node, ...]:
        return self.cells


class Comprehension(Node):
    """`[item for variable in source if condition]`; as a call's only argument, without brackets."""

    __slots__ = ("condition", "item", "source", "variable")

    def __init__(
        self, start: int, end: int, item: Node, variable: Name, source: Node, condition: Node | None
    ) -> None:
        self.start, self.end = start, end
        self.item = item
        self.variable = variable
        self.source = source
        self.condition = condition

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


class Quoted(Node):
    """A path or a row's name. `text` is without the quotes."""

    __slots__ = ("text",)

    def __init__(self, start: int, end: int, text: str) -> None:
        self.start, self.end = start, end
        self.text = text


class Use(Node):
    """The body of `use "steel.mexpr"`. Unless it is broken, its statement has the path."""

    __slots__ = ()


class Setting(Node):
    """The body of `@digits 4`."""

    __slots__ = ("name",)

    def __init__(self, start: int, end: int, name: str) -> None:
        self.start, self.end = start, end
        self.name = name


class UnitDeclaration(Node):
    """The body of `unit request, user`."""

    __slots__ = ("units",)

    def __init__(self, start: int, end: int, units: tuple[Name, ...]) -> None:
        self.start, self.end = start, end
        self.units = units


class UnitDefinition(Node):
    """The body of `1 sprint = 2 weeks`."""

    __slots__ = ("size", "unit")

    def __init__(self, start: int, end: int, unit: Name, size: Node) -> None:
        self.start, self.end = start, end
        self.unit = unit
        self.size = size

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.size,)


class Error(Node):
    """Text that has no meaning as a whole, with the parts of it that do."""

    __slots__ = ("parts",)

    def __init__(self, start: int, end: int, parts: tuple[Node, ...] = ()) -> None:
        self.start, self.end = start, end
        self.parts = parts

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts


class Local:
    """A loop variable, or an unknown of `solve` or the like that is no variable of the sheet."""

    __slots__ = ("scope", "uses", "variable")

    def __init__(self, variable: Name, uses: tuple[Name, ...], scope: Node) -> None:
        self.variable = variable
        self.uses = uses
        # The comprehension or the call.
        self.scope = scope


class Word(Enum):
    """What the user has made of a name, as far as that decides how a statement reads."""

    UNDEFINED = auto()
    # A variable or a function.
    DEFINED = auto()
    # One that is a list or gives one, or may do so.
    LIST = auto()
    UNIT = auto()


@dataclass(slots=True, eq=False, repr=False)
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
    local_uses: frozenset[Node] = frozenset()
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
