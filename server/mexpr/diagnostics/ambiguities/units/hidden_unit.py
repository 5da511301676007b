"""`height = 10 m`, where `m` is a variable."""

from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, draws_on_units, has_unit, reading
from mexpr.diagnostics.units.factors import factors_in
from mexpr.evaluation.results import Result
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import Binary, Call, Name, Node, Number, Statement, Unary
from mexpr.syntax.tree_queries import is_literal, is_operation, walk
from mexpr.values.units.lookup import is_unit, long_name

_SHORTEST_WORD = 3
# With one of these before it, a plain variable is likelier doubled or halved than meant as a unit.
_COEFFICIENTS = ("0.5", "2", "3", "4")


def hidden_symbols(result: Result, nodes: list[Node]) -> Iterator[Binary]:
    """Each number that is followed by a variable with the name of a unit."""
    for node in nodes:
        if isinstance(node, Binary) and node.operator == JUXTAPOSED:
            name = _symbol(node)
            is_variable = name and is_literal(_last_factor(node)) and name.name in result.inputs
            if name and is_variable and is_unit(name.name) and other_spelling(name.name):
                yield node


def other_spelling(unit: str) -> str:
    """`meter` for `m`, `day` for `days` and `days` for `day`. Empty if there is none."""
    others = (long_name(unit), unit + "s")[: 1 + (len(unit) >= _SHORTEST_WORD)]
    return next((each for each in others if each != unit and is_unit(each)), "")


def _last_factor(product: Binary) -> Node:
    """The `3` of `2 kW * 3 h`."""
    left = product.left
    return left.right if isinstance(left, Binary) and left.operator == "*" else left


def _symbol(product: Binary) -> Name | None:
    node = product.right
    if is_operation(node, "^") or isinstance(node, Unary):
        node = node.children[0]
    return node if isinstance(node, Name) else None


def spelling_out(statement: Statement, product: Binary) -> Fix:
    name = _symbol(product)
    assert name is not None
    word = " " * (name.start == product.left.end) + other_spelling(name.name)
    return reading(statement, product, "mean the unit", Edit(name.start, name.end, word))


def _looks_measured(node: Node) -> bool:
    """Whether the statement is no more than `10 m`."""
    return isinstance(node, Binary) and node.operator == JUXTAPOSED and _is_spaced_amount(node)


def _is_spaced_amount(node: Binary) -> bool:
    if not (isinstance(node.left, Number) and isinstance(node.right, Name)):
        return False
    is_doubled = node.left.text in _COEFFICIENTS and len(node.right.name) <= _SHORTEST_WORD
    return node.left.end < node.right.start and not is_doubled


def _check(subject: Subject) -> Iterator[Problem]:
    result, statement = subject.result, subject.statement
    is_bare = _looks_measured(statement.body)
    if not is_bare and not has_unit(result.value) and not draws_on_units(result):
        return
    for product in hidden_symbols(result, subject.nodes):
        name = _symbol(product)
        assert name is not None
        if _last_factor(product) is product.left:
            is_suspect = is_bare or has_unit(result.inputs[name.name].value)
            # `50 N / 2 m^2`
            is_suspect |= _is_spaced_amount(product) and any(factors_in(statement.body))
            is_suspect &= not _goes_on_with_variables(subject, product, name.name)
        else:
            is_spaced = product.left.end < name.start and product.right is name
            parent = subject.parents.get(product)
            is_suspect = (
                is_spaced and has_unit(result.value) and not (parent and parent.power == PRODUCT)
            )
            # `b * 2 h`
            is_suspect &= len(result.inputs) == 1 or statement.source(_last_factor(product)) != "2"
        if is_suspect:
            yield _problem(statement, product, name)


def _goes_on_with_variables(subject: Subject, node: Node, symbol: str) -> bool:
    """As `0.5 m v^2` and `2 L + 2 W` do."""
    while (parent := subject.parents.get(node)) and not isinstance(parent, Call):
        node = parent
    constants = ("pi", "e")
    return any(
        isinstance(each, Name) and each.name != symbol and each.name not in constants
        for each in walk(node)
    )


def _problem(statement: Statement, product: Binary, name: Name) -> Problem:
    start = _last_factor(product).start
    written = quote(statement.text[start : product.end])
    message = (
        f"{written} uses the variable {quote(name.name)}, "
        f"which hides the unit {quote(long_name(name.name))}."
    )
    times = Edit(product.left.end, product.right.start, " * ")
    fixes = (
        spelling_out(statement, product),
        reading(statement, product, "mean the variable", times),
    )
    return Problem(RULE.code, message, start, product.end, fixes)


RULE = Rule(
    code=Code.AMBIGUOUS_UNIT,
    summary="A number stands before a variable that hides a unit.",
    example="m = 2 kg; height = 10 m",
    mended="m = 2 kg; height = 10 meter",
    is_warning=True,
    check=_check,
)
