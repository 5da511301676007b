"""`weekly pay = 600`. Its uses wait, and one fix renames them all."""

import re
from dataclasses import replace

from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.tree import Statement
from mexpr.syntax.tree_queries import name_of
from mexpr.values.builtins.table import find_builtin


def _explain(place: Place, problem: Problem) -> Problem:
    targets = place.result.statement.targets
    if len(targets) != 1 or not problem.fixes:
        return problem
    [target] = targets
    words = re.split("[ -]", target.name)
    if len(words) == 1 or (problem.start, problem.end) != (target.start, target.end):
        return problem
    builtin = find_builtin(words[0])
    if (
        builtin
        and builtin.parameters
        and len(builtin.parameters) == 1
        and len(words) == 2
        and words[1].isdigit()
    ):
        return _as_comparison(place.result.statement, problem, *words)
    joined = new = problem.fixes[0].edits[0].text
    number = 1
    while place.is_function(new) is not None or place.definition_below(new):
        number += 1
        new = f"{joined}_{number}"
    elsewhere = tuple(
        (user.home, edits)
        for user in place.users_below(target.name)
        if (edits := _renamings(user.statement, target.name, new))
    )
    # If each word is a variable, the line may compare their product with something.
    is_certain = new == joined and any(place.is_function(word) is None for word in words)
    is_certain = is_certain and not (builtin and words[1].isdigit())
    title = f"Call it {quote(new)}" + " everywhere" * bool(elsewhere)
    edit = Edit(target.start, target.end, new)
    return replace(problem, fixes=(Fix(title, (edit,), "", is_certain, elsewhere),))


def _as_comparison(statement: Statement, problem: Problem, function: str, number: str) -> Problem:
    """`sqrt 16 = 4` is no definition at all."""
    meant = f"{function}({number}) == "
    title = f"Write {quote(meant + statement.source(statement.body))}"
    fix = replacing(title, problem.start, statement.body.start, meant)
    return replace(problem, message="A call needs brackets, and `==` compares.", fixes=(fix,))


def _renamings(statement: Statement, name: str, new: str) -> tuple[Edit, ...]:
    uses = (name_of(each) for each in statement.references)
    return tuple(Edit(use.start, use.end, new) for use in uses if use.name == name)


RULE = Rule(
    code=Code.INVALID_ASSIGNMENT,
    summary="A name has several words. The fix renames its uses too.",
    example="weekly pay = 600\nweekly pay * 52",
    mended="weekly_pay = 600\nweekly_pay * 52",
    explain=_explain,
)
