"""Finds the rules in their topics' modules, and hands each what it looks at."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from importlib import import_module

from mexpr.diagnostics.context import Context, SheetContext
from mexpr.diagnostics.merging import as_one, as_title, merge_repeats, tried_out
from mexpr.diagnostics.queries import own_factors
from mexpr.diagnostics.rule import Rule, Trigger
from mexpr.diagnostics.wording import with_decimal_commas
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.problems import Problem
from mexpr.syntax.errors import MOST_PER_STATEMENT, ForeignHead, ParseError, PerhapsTitle
from mexpr.syntax.tree import (
    Binary,
    Call,
    Conversion,
    Measure,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Setting,
    Statement,
    Use,
)
from mexpr.values.faults import Fault
from mexpr.values.work import Pause

# Each module with its heading in the manual. Only these have rules for sound statements.
_WITH_WARNINGS = {
    "topics.angles": "Degrees",
    "topics.turns": "Turns and radians",
    "topics.numbers": "Numbers",
    "topics.separators": "Commas and points",
    "topics.ranges": "Ranges",
    "topics.dates": "Dates",
    "topics.totals": "Totals",
    "topics.percentages": "Percentages",
    "topics.operators": "Operators with two readings",
    "topics.tolerances": "Tolerances",
    "topics.unknowns": "Unknowns",
    "topics.hidden_units": "Variables that hide units",
    "topics.lookalike_units": "Units that look like something else",
}
# These are loaded at a sheet's first mistake.
_ON_DEMAND = {
    "topics.brackets": "Brackets",
    "topics.characters": "Characters",
    "topics.expressions": "Operators and operands",
    "topics.definitions": "Definitions",
    "topics.prose": "Text",
    "topics.names": "Names",
    "topics.calls": "Calls",
    "topics.values": "Values and limits",
    "topics.list_syntax": "Writing lists",
    "topics.lists": "Using lists",
    "topics.units": "Writing units",
    "topics.unknown_units": "Unknown units",
    "topics.dimensions": "Dimensions",
    "topics.temperatures": "Temperatures",
    "topics.table_syntax": "Writing tables",
    "topics.tables": "Using tables",
    "topics.files": "Files",
    "topics.settings": "Settings",
    "topics.decimal_comma": "The decimal comma",
    "topics.times": "Times",
    "topics.calendar": "Arithmetic on dates",
    "foreign.amounts": "Amounts in other notations",
    "foreign.words": "Words among amounts",
    "foreign.languages.javascript": "JavaScript and its kin",
    "foreign.languages.latex": "LaTeX",
    "foreign.languages.python": "Python",
    "foreign.languages.spreadsheet": "Spreadsheets",
    "foreign.textbook.calculus": "Textbook calculus",
    "foreign.textbook.functions": "Textbook functions",
    "foreign.textbook.operators": "Textbook operators",
    "foreign.textbook.quantities": "Textbook quantities",
}
TOPICS = _ON_DEMAND | _WITH_WARNINGS
# Of those loaded on demand, the ones that also word what an operation warns of.
_WITH_CAUTIONS = (
    "topics.lists",
    "topics.units",
    "topics.temperatures",
    "topics.tables",
    "topics.calendar",
    "topics.times",
)
_FOR_WARNINGS = tuple(_WITH_WARNINGS)
# The field by which a rule may narrow the commonest kinds of node.
_NARROWED_BY = {
    **dict.fromkeys((Binary, Prefix, Postfix), "operator"),
    Name: "name",
    Number: "text",
}


def rules_in(topic: str) -> list[Rule]:
    module = import_module(f"mexpr.diagnostics.{topic}")
    return [each for each in vars(module).values() if isinstance(each, Rule)]


@cache
def _rules(topics: tuple[str, ...] = tuple(TOPICS)) -> dict[Trigger, list[Rule]]:
    by_trigger: dict[Trigger, list[Rule]] = {}
    for rule in (rule for topic in topics for rule in rules_in(topic)):
        for trigger in rule.looks_at:
            key = (trigger, rule.code) if trigger is Fault or trigger is Problem else trigger
            by_trigger.setdefault(key, []).append(rule)
    return by_trigger


def load_rules() -> None:
    """For a server, whose first mistake would otherwise wait for them."""
    _rules()


def worded(statement: Statement, error: ParseError) -> Problem:
    """The problem that a typed error is to the user."""
    if isinstance(error, PerhapsTitle):
        return as_title(statement, worded(statement, error.error), error)
    if isinstance(error, ForeignHead):
        return as_one([worded(statement, each) for each in error.errors])
    [rule] = _rules()[type(error)]
    problem: Problem = rule.apply(statement, error)
    return replace(problem, cause=error)


def syntax_problems(statement: Statement) -> tuple[Problem, ...]:
    """One for each mistake, whose fixes have not been tried out."""
    return tuple(merge_repeats(statement, [worded(statement, each) for each in statement.errors]))


def warnings_of(result: Result, digits: int, pause: Pause | None) -> list[Problem]:
    """Those of a statement with no error. One place gets one warning."""
    context = Context(result, digits, pause)
    found: dict[tuple[int, int], Problem] = {}
    for rule, nodes in _nodes_by_rule(context).items():
        count = 0
        for problem in rule.apply(context, nodes):
            found.setdefault((problem.start, problem.end), replace(problem, is_warning=True))
            if (count := count + 1) == MOST_PER_STATEMENT:
                break
    return list(found.values())


def _nodes_by_rule(context: Context) -> dict[Rule, list[Node]]:
    rules, label = _rules(_FOR_WARNINGS), context.statement.label
    found: dict[Rule, list[Node]] = {}
    for node in (label, *context.nodes) if label else context.nodes:
        kind = type(node)
        if kind in _NARROWED_BY:
            concerned = rules.get((kind, getattr(node, _NARROWED_BY[kind])), ())
        else:
            concerned = [rule for each in _triggers(context, node) for rule in rules.get(each, ())]
        for rule in concerned:
            if rule in found:
                found[rule].append(node)
            else:
                found[rule] = [node]
    return found


def _triggers(context: Context, node: Node) -> Sequence[Trigger]:
    kind = type(node)
    if isinstance(node, Call):
        return kind, (kind, context.builtin_name(node))
    if isinstance(node, (Measure, Conversion)):
        return [kind, *{(kind, factor.name) for factor in own_factors(node)}]
    return (kind,)


def from_faults(owner: Result, problems: list[Problem]) -> Iterator[Problem]:
    """The problems that computing met, as the rules put them."""
    for problem in problems:
        is_fault = isinstance(problem, FaultProblem)
        if changed := _first_change(Fault, owner, problem) if is_fault else problem:
            yield changed


def explained_problems(sheet: SheetContext) -> Iterator[Problem]:
    """The statement's problems, with what the rest of the sheet can add to messages and fixes."""
    result = sheet.result

    def respelt(problem: Problem) -> Problem:
        return (
            with_decimal_commas(result.statement, problem) if sheet.has_decimal_comma else problem
        )

    own = problems = tuple(map(respelt, result.problems))
    if result.statement.errors:
        own = tried_out(own, result.statement.text, lambda text: syntax_problems(sheet.read(text)))
    if result.has_error and not isinstance(result.statement.body, Use | Setting):
        from mexpr.diagnostics.foreign.rewriting import with_notation_as_one

        problems = with_notation_as_one(sheet, own, _rules()[Statement])
    for problem in problems:
        yield respelt(explained(sheet, problem) if problem in own else problem)


def explained(sheet: SheetContext, problem: Problem) -> Problem:
    changed = _first_change(Problem, sheet, problem) or problem
    if changed.is_warning or changed.fixes or changed.message != problem.message:
        return changed
    from mexpr.diagnostics.advice import with_advice

    return with_advice(changed, problem)


def _first_change(kind: type, context: Result | SheetContext, problem: Problem) -> Problem | None:
    answers = (rule.apply(context, problem) for rule in rules_for(kind, problem))
    return next((each for each in answers if each is not problem), problem)


def rules_for(kind: type, problem: Problem) -> Sequence[Rule]:
    """A warning loads none of the topics that know only errors."""
    trigger = (kind, problem.code)
    if not problem.is_warning:
        return _rules().get(trigger, ())
    rules = _rules(_FOR_WARNINGS).get(trigger, ())
    return rules if rules or kind is Problem else _rules(_WITH_CAUTIONS).get(trigger, ())
