"""`Rent * 12` below `Rent: 500`, and `Room #4: 50`."""

import re
from dataclasses import replace

from mexpr.diagnostics.names.mistakes import is_unexplained
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule, insert
from mexpr.evaluation.meanings import has_value
from mexpr.syntax.mistakes.prose import is_prose_problem
from mexpr.syntax.problems import Code, Fix, Note, Problem, quote, replacing

REST_OF_LABEL = re.compile(r"( *)#[0-9][^:#]{0,80}: *\S")


def _explain(place: Place, problem: Problem) -> Problem:
    if not is_unexplained(problem) and not is_prose_problem(problem):
        return problem
    text = place.result.statement.text
    written = text[problem.start : problem.end]
    if written == text and (rest := REST_OF_LABEL.match(place.comment)):
        at = len(text) + len(rest[1])
        fix = replacing("Write `no.` for `#`", at, at + 1, "no. ")
        message = "`#` starts a comment, even in a label, so the rest of this line is not read."
        return replace(problem, message=message, fixes=(fix,))
    above = place.labelled_above(written) if written.isidentifier() else None
    if above is None or not has_value(above.statement) or above.statement.problems:
        return problem
    statement = above.statement
    if statement.targets:
        name = statement.source(statement.targets[0])
        fix = replacing(f"Write {quote(name)}", problem.start, problem.end, name)
    else:
        edits = (insert(statement.body.start, f"{written} = "),)
        title = f"Define {quote(written)} on line {place.line_of(above)}"
        fix = Fix(title, (), elsewhere=((above.home, edits),))
    message = f"{quote(written)} is only a label. A name is defined with `=`."
    note = Note(0, len(written), "The label is here.", above.home)
    return replace(problem, message=message, fixes=(fix,), notes=(note,))


RULE = Rule(
    code=Code.UNKNOWN_NAME,
    summary="A label is used as a name, or is cut short by a `#`.",
    example="Rent: 500\nRent * 12",
    mended="Rent: Rent = 500\nRent * 12",
    explain=_explain,
)
