"""The syntax tree. Offsets count from the statement's first character.

Nodes are never changed once built. They are not `frozen` because that triples the cost of
building one.
"""

from enum import Enum, auto
from fractions import Fraction

from mexpr.records import record
from mexpr.syntax import tokens
from mexpr.syntax.problems import Problem


@record
class Node:
    start: int
    end: int

    @property
    def children(self) -> tuple["Node", ...]:
        return ()

    @property
    def power(self) -> int:
        """How tightly this expression holds together."""
        return tokens.ATOM


@record
class Number(Node):
    """`text` is a decimal, a based integer, or for `¾` and `2 3/4` a fraction such as `11/4`."""

    text: str


@record
class Boolean(Node):
    value: bool


@record
class Name(Node):
    name: str


@record
class Group(Node):
    inner: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.inner,)


@record
class Unary(Node):
    operator: str
    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)


@record
class Prefix(Unary):
    @property
    def power(self) -> int:
        return tokens.PREFIX_POWER[self.operator]


@record
class Postfix(Unary):
    """The operator is `!`, `%`, `°`, or the value of a superscript, such as `-1`."""

    @property
    def is_superscript(self) -> bool:
        return self.operator not in ("!", "%", "°")

    @property
    def power(self) -> int:
        return tokens.POSTFIX


@record
class Binary(Node):
    operator: str
    left: Node
    right: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.left, self.right)

    @property
    def power(self) -> int:
        return tokens.INFIX_POWER[self.operator]


@record
class Comparison(Node):
    operators: tuple[str, ...]
    operands: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.operands

    @property
    def power(self) -> int:
        return tokens.COMPARISON


@record
class Conditional(Node):
    condition: Node
    then: Node
    otherwise: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.condition, self.then, self.otherwise)

    @property
    def power(self) -> int:
        return tokens.CONDITION


@record
class Call(Node):
    callee: Name
    arguments: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.arguments


@record
class Date(Node):
    year: int
    month: int
    day: int


@record
class Suffixed(Node):
    """A number with a word or a letter that belongs to it."""

    operand: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return tokens.POSTFIX


@record
class Scaled(Suffixed):
    """`12k` or `2 million`."""

    power_of_ten: int


@record
class Imaginary(Suffixed):
    """`4i` or `4j`."""


@record
class Factor(Node):
    """One unit of a run. It spans its name alone, and `name` is as written: `km`, `$`, `°C`."""

    name: str
    # Negative after `/` or `per`.
    exponent: Fraction


@record
class Measure(Node):
    """An amount and its run of units. `day` in `daily / day` has no amount, and stands for 1."""

    amount: Node | None
    factors: tuple[Factor, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.amount,) if self.amount else ()

    @property
    def power(self) -> int:
        return tokens.SIGN


@record
class Mixed(Node):
    """`6 ft 2 in`, whose parts add up."""

    parts: tuple[Measure, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts

    @property
    def power(self) -> int:
        return tokens.SIGN


@record
class Target(Node):
    """A run of units to convert to. In `L/100km` the `scale` is 1/100."""

    factors: tuple[Factor, ...]
    scale: Fraction = Fraction(1)


@record
class Conversion(Node):
    """Has the parts of `ft + in` as `targets`, or else a `form`: hex, bin, oct, % or fraction."""

    operand: Node
    targets: tuple[Target, ...]
    form: str = ""

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.operand,)

    @property
    def power(self) -> int:
        return tokens.CONVERSION


@record
class ListOf(Node):
    items: tuple[Node, ...]

    @property
    def children(self) -> tuple[Node, ...]:
        return self.items


@record
class Index(Node):
    """`xs[2]`."""

    source: Node
    position: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.source, self.position)

    @property
    def power(self) -> int:
        return tokens.POSTFIX


@record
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


@record
class Nothing(Node):
    """The body of a label that stands alone."""


@record
class UnitDeclaration(Node):
    """The body of `unit request, user`."""

    units: tuple[Name, ...]


@record
class UnitDefinition(Node):
    """The body of `1 sprint = 2 weeks`."""

    unit: Name
    size: Node

    @property
    def children(self) -> tuple[Node, ...]:
        return (self.size,)


@record
class Error(Node):
    """Text that has no meaning as a whole, with the parts of it that do."""

    parts: tuple[Node, ...] = ()

    @property
    def children(self) -> tuple[Node, ...]:
        return self.parts


@record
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


@record
class Statement:
    text: str
    # The names that the statement defines, even if it is broken.
    targets: tuple[Name, ...]
    # None unless it defines a function.
    parameters: tuple[Name, ...] | None
    body: Node
    problems: tuple[Problem, ...]
    # The body's names and calls, for those who need no more of the tree.
    references: tuple[Name | Call, ...]
    token_count: int
    juxtaposes: bool = False
    # The text before the colon.
    label: Node | None = None
    # The user's units that it defines, even if it is broken.
    units: tuple[Name, ...] = ()
    # Their uses are not among the `references`.
    locals: tuple[Local, ...] = ()
    # The answers that this reading rests on. It holds for as long as they do.
    asked: tuple[tuple[str, Word], ...] = ()
    # Of a function such as `f(x) = x[2]^2`, the body when no argument is a list.
    body_without_lists: Node | None = None

    def source(self, node: Node) -> str:
        return self.text[node.start : node.end]

    @property
    def parameter_names(self) -> tuple[str, ...]:
        return tuple([each.name for each in self.parameters]) if self.parameters else ()
