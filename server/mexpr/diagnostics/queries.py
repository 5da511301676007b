"""What several rules ask about values, units and the definitions behind names."""

from collections.abc import Iterator, Sequence

from mexpr.evaluation.eviction import MOST_TOKENS_NEVER_EVICTED
from mexpr.evaluation.results import Result, Total
from mexpr.syntax.tree import Call, Conversion, Factor, Measure, Name, Node, Statement
from mexpr.syntax.tree_queries import ungrouped, walk
from mexpr.values.forms import has_unit
from mexpr.values.kinds import Value

# What follows `Room` in `Room #4: 50`.
REST_OF_LABEL = r"( *)#[0-9][^:#]{0,80}: *\S"


def draws_on_units(result: Result) -> bool:
    return any(has_unit(each.value) for each in result.inputs.values())


def unit_text(value: Value | None) -> str:
    """Empty for a plain number."""
    if value is None or not has_unit(value):
        return ""
    from mexpr.values.quantities.quantity import amount_and_unit

    return amount_and_unit(value)[1].text


def own_factors(node: Measure | Conversion) -> Sequence[Factor]:
    if isinstance(node, Measure):
        return node.factors
    return [factor for target in node.targets for factor in target.factors]


def factors_in(root: Node) -> Iterator[Factor]:
    """All the units that are written in an expression."""
    for node in walk(root):
        if isinstance(node, Measure | Conversion):
            yield from own_factors(node)


def parent_of(statement: Statement, node: Node) -> Node | None:
    return next((each for each in walk(statement.body) if node in each.children), None)


def call_at(statement: Statement, start: int) -> Call | None:
    calls = (each for each in statement.references if isinstance(each, Call))
    return next((each for each in calls if each.start == start), None)


def behind(owner: Result, node: Node) -> tuple[Result, Node]:
    """What a variable is defined as, if that is short, or else the node itself."""
    node = ungrouped(node)
    is_local = node in owner.statement.local_uses
    source = owner.inputs.get(node.name) if isinstance(node, Name) and not is_local else None
    if source and _is_short(source):
        return source, ungrouped(source.statement.body)
    return owner, node


def _is_short(source: Result) -> bool:
    is_short = source.statement.token_count <= MOST_TOKENS_NEVER_EVICTED
    return is_short and source.value is not None and not isinstance(source, Total)


def is_senseless(result: Result) -> bool:
    """Whether its value has a unit that nobody measures in, so that a guess at it was wrong."""
    if result.value is None or not has_unit(result.value):
        return False
    from mexpr.values.quantities.quantity import amount_and_unit
    from mexpr.values.units.nouns import is_sensible

    return not is_sensible(amount_and_unit(result.value)[1])
