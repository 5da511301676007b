"""`today`"""

from dataclasses import replace

from mexpr.diagnostics.names.mistakes import is_unexplained
from mexpr.diagnostics.place import Place
from mexpr.diagnostics.rule import Rule
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote
from mexpr.syntax.tree_queries import name_of

_DAYS_AHEAD = {"today": 0, "now": 0, "tomorrow": 1, "yesterday": -1}


def _explain(place: Place, problem: Problem) -> Problem:
    statement = place.result.statement
    word = statement.text[problem.start : problem.end]
    if word.lower() not in _DAYS_AHEAD or not is_unexplained(problem):
        return problem
    from datetime import date, timedelta

    day = (date.today() + timedelta(_DAYS_AHEAD[word.lower()])).isoformat()
    uses = (each for each in statement.references if name_of(each).name == word)
    edits = tuple(Edit(each.start, each.end, day) for each in uses)
    message = (
        f"There is no {quote(word)}: a sheet gives the same values every time. "
        "Write the date as `YYYY-MM-DD`."
    )
    return replace(problem, message=message, fixes=(Fix(f"Write `{day}`", edits),))


RULE = Rule(
    code=Code.UNKNOWN_NAME,
    summary="`today` or `now`, which no sheet has. The fix writes the day's date.",
    example="2030-01-01 - today",
    mended="2030-01-01 - YYYY-MM-DD",
    explain=_explain,
)
