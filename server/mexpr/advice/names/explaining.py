"""What the rest of the sheet can add to a mistake with a name."""

from dataclasses import replace

from mexpr.advice.names.bare_calls import call_fixes
from mexpr.advice.names.suggestions import advise
from mexpr.advice.place import Place
from mexpr.evaluation.meanings import is_callable, meaning_of, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import normal_name
from mexpr.syntax.mistakes.expressions import CALL_LABEL
from mexpr.syntax.problems import Code, Note, Problem, quote, replacing
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Name
from mexpr.values.builtins.declaration import Builtin


def explained(place: Place, problem: Problem) -> Problem:
    """The problem with what the rest of the sheet can add to its message and its fixes."""
    if problem.code == Code.UNKNOWN_NAME and not problem.fixes:
        return _with_advice(place, problem)
    if problem.code == Code.MISSING_OPERATOR:
        return _with_cause(place.result, problem)
    return problem


def _with_advice(place: Place, problem: Problem) -> Problem:
    written = place.result.statement.text[problem.start : problem.end]
    name = normal_name(written)
    below = place.definition_below(name)
    if below is None:
        advice, fixes = advise(place, problem)
        return replace(problem, message=f"{problem.message} {advice}".rstrip(), fixes=fixes)
    target = next(each for each in below.statement.targets if each.name == name)
    message = (
        f"{quote(written)} is defined further down, on line {place.line_of(below)}. "
        "A sheet reads from the top."
    )
    note = Note(target.start, target.end, f"{quote(written)} is defined here.", below.home)
    return replace(problem, message=message, notes=(note,))


def _with_cause(result: Result, problem: Problem) -> Problem:
    """In `sqrt 16` and `7 MOD 3` no operator is missing, which the parser cannot know."""
    statement = result.statement
    end = len(statement.text[: problem.start].rstrip())
    name = next((each for each in statement.references if each.end == end), None)
    if not isinstance(name, Name):
        return problem
    meaning = meaning_of(result, name.name)
    if (word := name.name.lower()) in RESERVED and not isinstance(meaning, Name | Result):
        fix = replacing(f"Write `{word}`", name.start, name.end, word, f"write `{word}`")
        return replace(problem, message=f"Write `{word}` in lower case.", fixes=(fix,))
    if isinstance(meaning, Result | Builtin) and is_callable(meaning):
        message = f"{quote(signature_of(meaning))} needs round brackets around its argument."
        return replace(problem, message=message, fixes=tuple(call_fixes(statement, name)))
    return replace(problem, fixes=tuple(fix for fix in problem.fixes if fix.label != CALL_LABEL))
