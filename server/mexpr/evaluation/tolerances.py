"""What tolerances need of the machine: where each is written, and runs at other settings.

A value with tolerances records how it was computed, and mostly that record is enough. It is not
for a call such as `solve`, nor past a branch that the tolerances may change: there code is rerun.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from mexpr.evaluation.actions import Action, Slots, State
from mexpr.evaluation.failures import Failure, problem_of
from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.reruns import Compile, Rerun, substituting
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Problem, shorten
from mexpr.syntax.tree import Call, Comprehension, Conversion, Group, Measure, Name, Node, Postfix
from mexpr.syntax.tree_queries import walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.on_demand import SOLVE, WORST
from mexpr.values.calculus.solving import moved
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value
from mexpr.values.tolerances import proofs, writing
from mexpr.values.tolerances.calls import call_as_step
from mexpr.values.tolerances.linearity import FirstOrderMisleads, misleads
from mexpr.values.tolerances.uncertain import Doubt, uncertain_parts
from mexpr.values.work import Work


class Surroundings(NamedTuple):
    """What a part of a statement stands in."""

    parent: Node | None = None
    grandparent: Node | None = None
    # Whether it is the whole body, but for brackets and units.
    is_whole: bool = True
    is_in_loop: bool = False
    is_in_looped_formula: bool = False


def surroundings_in(owner: Result) -> dict[Node, Surroundings]:
    """Of every node at once: a search for each would be quadratic in `1 ± 1 ± …`."""
    found = {owner.statement.body: Surroundings()}
    for node in walk(owner.statement.body):
        outer = found[node]
        inner = Surroundings(
            node,
            outer.parent,
            outer.is_whole and isinstance(node, (Group, Measure, Postfix, Conversion)),
            outer.is_in_loop or isinstance(node, Comprehension),
            outer.is_in_looped_formula or (outer.is_in_loop and _binds_unknown(owner, node)),
        )
        found.update(dict.fromkeys(node.children, inner))
    return found


def writing_tolerance(owner: Result, node: Node, surroundings: dict[Node, Surroundings]) -> Action:
    """For `a ± b` or `between(a, b)`, whose operands are on the stack."""
    statement, around = owner.statement, surroundings.get(node, Surroundings())
    title = statement.targets[0] if statement.targets else statement.label
    named = title if title and around.is_whole else node
    suffix = ""
    if isinstance(around.parent, Group) and isinstance(around.grandparent, (Measure, Postfix)):
        suffix = statement.text[around.parent.end : around.grandparent.end]
    write = writing.between if isinstance(node, Call) else writing.plus_or_minus

    def act(state: State, stack: list[Any], slots: Slots) -> None:
        if around.is_in_looped_formula:
            complaint = (
                "cannot stand in a formula within a loop: give the loop's list the tolerance"
            )
            raise Fault(Code.MISPLACED_TOLERANCE, complaint)
        # Each loop that is under way keeps the items that it has collected on the stack.
        held = stack if around.is_in_loop else ()
        indices = tuple(len(each) for each in held if type(each) is list)
        name = shorten(statement.source(named))
        item = "".join(f"[{each + 1}]" for each in indices)
        site = writing.Site(state.running.home, node.start, node.end, indices, name + item, suffix)
        stack[-2:] = [write(state.work, site, *stack[-2:])]

    return act


def _binds_unknown(owner: Result, node: Node) -> bool:
    function = meaning_of(owner, node.callee.name) if isinstance(node, Call) else None
    return isinstance(function, Builtin) and function.binds_unknown


def settle_comparison(
    work: Work, earlier: Sequence[object], changes: Callable[[int], bool]
) -> None:
    """Of the doubts that a comparison added, keeps and warns of those that change its answer."""
    kept = []
    for doubt in work.doubts:
        if doubt in earlier:
            kept.append(doubt)
        elif orders := {each: at for each, at in doubt.orders.items() if changes(each)}:
            kept.append(Doubt(orders))
            work.cautions.append(proofs.UncertainComparison(work, kept[-1]))
    work.doubts = tuple(kept)


def prove_assertion(state: State, node: Call, slots: Slots, compile_: Compile) -> None:
    """For one that holds at the nominal values, past a comparison that may go another way."""
    rerun = partial(Rerun(state, node, slots, compile_), follows_branches=True)
    proofs.refute(state.work, rerun)
    _refuse_passed_values(state, node)
    proofs.prove(state.work, rerun)
    inside = set(walk(node))
    for place, code in list(state.cautions):
        if code == Code.UNCERTAIN_COMPARISON and place in inside:
            del state.cautions[place, code]


def _refuse_passed_values(state: State, node: Node) -> None:
    """A rerun follows the branches of the lines above, but not those behind an argument."""
    statement = state.running.statement
    nodes = set(walk(node))
    outer = (
        local
        for local in statement.locals
        if local.variable.start not in range(node.start, node.end)
    )
    names = {each.name for each in nodes if isinstance(each, Name)}
    is_passed = not names.isdisjoint(statement.parameter_names if statement.parameters else ())
    if state.trial_values or is_passed or any(nodes.intersection(each.uses) for each in outer):
        complaint = (
            "cannot be proven inside a function or a loop, since the tolerances may change "
            "a condition on the way: give it a line of its own"
        )
        raise Fault(Code.MISPLACED_TOLERANCE, complaint)


def before_taking_apart(state: State, stack: list[Any], slots: Slots) -> None:
    if state.work.substitute:
        complaint = "cannot be part of a formula that is run over the tolerances"
        raise Fault(Code.MISPLACED_TOLERANCE, f"{complaint}: give it a line of its own")
    stack.append((state.work.doubts, set(state.cautions)))


def taking_apart(function: Builtin, node: Call, compile_: Compile) -> Action:
    """For `worst`, `nominal` and `uncertainty`, whose results depend on no tolerance."""

    def act(state: State, stack: list[Any], slots: Slots) -> None:
        work, ((doubts, cautions), value) = state.work, stack[-2:]
        if function is WORST and work.doubts:
            _refuse_passed_values(state, node)
            rerun = Rerun(state, node.arguments[0], slots, compile_)
            answer = proofs.worst_over_branches(work, value, partial(rerun, follows_branches=True))
            for key in state.cautions.keys() - cautions:
                if key[1] == Code.UNCERTAIN_COMPARISON:
                    del state.cautions[key]
        else:
            answer = function.implementation(work, value)
        if work.doubts is not doubts:
            work.doubts = doubts
            state.forget_calls()
            work.list_results = {}
        stack[-2:] = [answer]

    return act


def through_call(
    state: State,
    function: Builtin,
    node: Call,
    arguments: list[Any],
    slots: Slots,
    compile_: Compile,
) -> Value:
    """The value of a call such as `solve` that has met a tolerance."""

    def call(work: Work, substitute: Callable[..., Value], nominal: Value | None) -> Value:
        state.forget_calls()
        with substituting(work, substitute):
            if function is SOLVE and nominal is not None:
                return moved(work, arguments[0], nominal)
            value = function.implementation(work, *arguments)
            cautions.extend(work.cautions if nominal is None else ())
            return value

    cautions: list[Fault] = []
    state.work.cautions.clear()
    rerun = partial(Rerun(state, node, slots, compile_), follows_branches=False)
    try:
        return call_as_step(state.work, call, rerun)
    finally:
        state.forget_calls()
        state.work.cautions += cautions


def linearity_warnings(result: Result, work: Work) -> list[Problem]:
    """For a result with an uncertainty. Those below it will count it as linear."""
    parts = list(uncertain_parts(result.value))
    is_misleading = misleads(work, parts)
    for each in parts:
        each.is_checked = True
    failure = Failure(result.statement.body, FirstOrderMisleads())
    problem = problem_of(result, failure, is_warning=True) if is_misleading else None
    return [problem] if problem else []
