"""What the rules about angles know of how degrees are written."""

from mexpr.diagnostics.rule import insert
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.packing import MOST_TOKENS_LEFT_UNPACKED
from mexpr.evaluation.results import Result, Total
from mexpr.syntax.problems import Edit
from mexpr.syntax.tokens import JUXTAPOSED, POSTFIX
from mexpr.syntax.tree import Binary, Call, Name, Node, Postfix
from mexpr.syntax.tree_queries import ungrouped
from mexpr.values.builtins.table import BUILTINS

TAKE_ANGLES = frozenset({"sin", "cos", "tan", "sec", "csc", "cot"})
GIVE_ANGLES = frozenset({"asin", "acos", "atan", "atan2"})


def converted_part(owner: Result, node: Node) -> Node | None:
    """The `x` of `x°`, `x deg` or `radians(x)`."""
    if isinstance(node, Postfix) and node.operator == "°":
        return node.operand
    if isinstance(node, Call) and meaning_of(owner, node.callee.name) is BUILTINS["radians"]:
        return node.arguments[0]
    if isinstance(node, Binary) and node.operator in (JUXTAPOSED, "*"):
        unit = node.right
        if isinstance(unit, Name) and meaning_of(owner, unit.name) is BUILTINS["deg"]:
            return node.left
    return None


def behind(owner: Result, node: Node) -> tuple[Result, Node]:
    """What a variable is defined as, if that is short, or else the node itself."""
    node = ungrouped(node)
    is_local = any(node in local.uses for local in owner.statement.locals)
    source = owner.inputs.get(node.name) if isinstance(node, Name) and not is_local else None
    if source and _is_short(source):
        return source, ungrouped(source.statement.body)
    return owner, node


def has_short_input(owner: Result) -> bool:
    """Whether there is anything to find `behind` its names."""
    return any(map(_is_short, owner.inputs.values()))


def _is_short(source: Result) -> bool:
    is_short = source.statement.token_count <= MOST_TOKENS_LEFT_UNPACKED
    return is_short and source.value is not None and not isinstance(source, Total)


def in_degrees(node: Node, sign: str = "°") -> tuple[Edit, ...]:
    if node.power >= POSTFIX:
        return (insert(node.end, sign),)
    return insert(node.start, "("), insert(node.end, ")" + sign)
