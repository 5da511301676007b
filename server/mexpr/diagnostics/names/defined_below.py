"""A name that is used above its definition."""

from dataclasses import replace

from mexpr.diagnostics.names.mistakes import is_unexplained
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.syntax.characters import normal_name
from mexpr.syntax.problems import Code, Note, Problem, quote


def defined_below(place: Place, problem: Problem, name_end: int) -> Problem | None:
    """The name at the problem's start may also be a built-in's, until the sheet defines it."""
    written = place.result.statement.text[problem.start : name_end]
    name = normal_name(written)
    below = place.definition_below(name) if place.is_function(name) is None else None
    if below is None:
        return None
    target = next(each for each in below.statement.targets if each.name == name)
    message = (
        f"{quote(written)} is defined further down, on line {place.line_of(below)}. "
        "A sheet reads from the top."
    )
    note = Note(target.start, target.end, f"{quote(written)} is defined here.", below.home)
    # The fixes for a built-in stay, in case that was meant after all.
    return replace(problem, message=message, notes=(note,))


def _explain(place: Place, problem: Problem) -> Problem:
    return (is_unexplained(problem) and defined_below(place, problem, problem.end)) or problem


RULE = Rule(
    code=Code.UNKNOWN_NAME,
    summary="A name is used above its definition.",
    example="100 * rate\nrate = 5%",
    explain=_explain,
)
