"""What it takes for a formula to mean the same once values stand in place of its parts."""

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result
from mexpr.syntax.tokens import SUM
from mexpr.syntax.tree import Binary, Call, ColumnOf, Index, ListOf, Name, Node, Quoted, TableOf
from mexpr.syntax.tree_queries import is_operation, path_to, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import NOMINAL, UNCERTAINTY, WORST
from mexpr.values.display_forms import FORMS
from mexpr.values.faults import Fault
from mexpr.values.forms import bare, has_unit, is_percentage
from mexpr.values.kinds import Kind, Rank, Value, apply, display, restyled
from mexpr.values.shown import Shown
from mexpr.values.style import Style


def is_table_or_plot(probe: Probe, node: Node) -> bool:
    """Their text only sums them up, so it cannot stand in a formula."""
    value = probe.outcome(node).value if isinstance(node, Name | Call | Index | TableOf) else None
    return isinstance(value, Kind) and value.rank in (Rank.TABLE, Rank.PLOT)


def needs_names(probe: Probe, node: Node) -> bool:
    """Whether it goes by the names of rows or columns, which values in place of its parts lack."""
    picks_by_name = isinstance(node, Index) and isinstance(node.position, Quoted)
    return picks_by_name or isinstance(node, ColumnOf) or is_table_or_plot(probe, node)


def varies_a_name(owner: Result, node: Node) -> bool:
    """Whether it is `solve`, `worst` or the like, in whose formula today's values do not hold."""
    function = meaning_of(owner, node.callee.name) if isinstance(node, Call) else None
    return isinstance(function, Builtin) and (
        function.binds_unknown or function in (WORST, UNCERTAINTY)
    )


def percentages_in(probe: Probe, root: Node) -> set[Node]:
    """The parts that must keep their `%`: `$80 - 25%` has a value, and `$80 - 0.25` has none."""

    def value(node: Node) -> Value | None:
        return probe.outcome(node).value

    sums = (each for each in walk(root) if isinstance(each, Binary) and each.power == SUM)
    shares = [
        each.right
        for each in sums
        if is_percentage(value(each.right)) and has_unit(value(each.left))
    ]
    shares += (each.children[0] for each in walk(root) if is_operation(each, "off"))
    return {part for share in shares for part in walk(share) if is_percentage(value(part))}


def degrees_in(probe: Probe, root: Node) -> set[Node]:
    """The parts that must keep their `-> deg`: `floor(30°)` would round the angle's radians."""

    def counts_degrees(node: Node) -> bool:
        value = probe.outcome(node).value
        unit = None if value is None else getattr(bare(value), "unit", None)
        return unit is not None and unit.text == "°"

    def minds_unit(node: Node) -> bool:
        if isinstance(node, Call):
            return node.callee.name.lower() in ("round", "floor", "ceil", "trunc")
        return node.power == SUM and is_percentage(probe.outcome(node.children[1]).value)

    operands = (each.children[0] for each in walk(root) if each.children and minds_unit(each))
    return {part for operand in operands for part in walk(operand) if counts_degrees(part)}


def has_uncertainty(shown: Shown | None) -> bool:
    return bool(shown and shown.details and shown.details.uncertainty)


def put_in(probe: Probe, node: Node) -> Value | None:
    """Its nominal value, since two values with `±` in one formula would read as independent."""
    outcome = probe.outcome(node)
    if has_uncertainty(outcome.shown):
        return NOMINAL.implementation(probe.work, outcome.value)
    return outcome.value


def shown_in_formula(
    probe: Probe, node: Node, percentages: set[Node], style: Style
) -> Shown | None:
    outcome = probe.outcome(node)
    if outcome.shown is None or outcome.value is None:
        return None
    around = path_to(probe.owner.statement.body, node.start, node.end)
    if any(isinstance(each, Call | ListOf) and each is not node for each in around):
        style = style._replace(is_among_commas=True)
    if node not in percentages and not has_uncertainty(outcome.shown):
        return restyled(outcome.shown, style)
    try:
        value = put_in(probe, node)
        assert value is not None
        return display(
            probe.work,
            apply(probe.work, FORMS["%"], value) if node in percentages else value,
            style,
        )
    except Fault:
        return None
