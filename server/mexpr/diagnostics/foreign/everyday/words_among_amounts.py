"""`$1,000 at 5% for 3 years`: each word would get a message, and a fix that cannot help."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.mistakes.prose import is_prose_problem
from mexpr.syntax.problems import Code, quote

_PREPOSITIONS = "at|by|on|for|with|from|over|after|before|between|among|into|until|than|across"
_AMOUNT = r"[$€£¥₹]?[0-9]"
_LINKING_WORD = re.compile(
    rf"(?<=[\w%€£] )(?:{_PREPOSITIONS})(?= {_AMOUNT})|(?<=[0-9]% )[^\W\d]{{3,}}(?= [-+] {_AMOUNT})"
)


def _find(draft: Draft) -> Iterator[Found]:
    problems = draft.statement.problems
    if not problems or is_prose_problem(problems[0]):
        return
    for match in draft.matches(_LINKING_WORD):
        is_loop = match[0] == "for" and re.search(r"[(\[]", draft.text[: match.start()])
        if not (is_loop or match[0] in draft.place.names or draft.defines(match[0])):
            message = (
                f"{quote(match[0])} has no meaning in a formula. Join amounts with operators, "
                "and put words before a colon or after `#`."
            )
            yield Found(
                *match.span(), message, explains=(Code.MISSING_OPERATOR, Code.AMBIGUOUS_PERCENT)
            )
            return


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary="Words join amounts, where operators are needed.",
    example="$1,000 at 5% for 3 years",
    find=_find,
    is_last_resort=True,
)
