"""`25 for parking` and `Bus pass 49`. As a comment, the amount would drop out of a total."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.names.suggestions import guesses
from mexpr.syntax.dates import MONTHS
from mexpr.syntax.problems import Code
from mexpr.values.builtins.table import find_builtin

_AMOUNT = r"(?P<amount>-?[$€£¥₹]?[0-9][0-9_]*(?:[.,][0-9]+)*(?: ?[€£])?)"
_WORDS = r"(?P<words>[^\W\d_]{2,}(?:[ '’-][^\W\d_]+)*)"
_AMOUNT_FIRST = re.compile(rf"{_AMOUNT} +(?:for|on|(?=(?:from|at) )) ?(?<= ){_WORDS}")
_WORDS_FIRST = re.compile(rf"{_WORDS}[ \t]+{_AMOUNT}")
_SET_APART = re.compile(rf"(?:\| *)?{_WORDS}(?: [-–—] |, | ?\.{{3,}} ?| *\| *){_AMOUNT}(?: *\|)?")
# These change the amount, or make it the number of a heading.
OTHER_WORDS = re.compile(
    r"\b(?:each|every|per|half|twice|double|minus|plus|less|times|off?|squared|square|cubed|cubic|root|what"
    r"|grand|dozen|hundred|lakhs?|crores?|(?:hour|dai|week|month|quarter|year|annual)ly$"
    r"|chapter|section|part|step|page|week|day|table|figure|question|exercise|option|phase)\b"
    r"|\b(?:19|20)[0-9][0-9]$",
    re.IGNORECASE,
)
_MONTHS = frozenset({*MONTHS, *(month[:3] for month in MONTHS)})
_DAYS = frozenset(map(str, range(1, 32)))


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    patterns = (_AMOUNT_FIRST, _WORDS_FIRST, _SET_APART)
    match = next(filter(None, (each.fullmatch(text) for each in patterns)), None)
    if not match or OTHER_WORDS.search(text):
        return
    words = match["words"].split()
    if match.re is _SET_APART and guesses(draft.place, match["words"], None):
        return
    if match.re is not _AMOUNT_FIRST:
        # One word in lower case is likelier a variable or a function.
        is_code = draft.defines(words[-1]) or words[-1].isupper() or words[-1] == "x"
        is_day = words[0] in _MONTHS and match["amount"] in _DAYS and len(words) == 1
        if is_code or is_day or find_builtin(words[-1]) or (len(words) == 1 and words[0].islower()):
            return
    message = "Words that describe an amount go before it, with a colon."
    label = re.sub(" (?:is|are)$", "", match["words"]) if len(words) == 2 else match["words"]
    yield Found(0, len(text), message, (f"{label}: {match['amount']}",))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="An amount with words beside it.",
    example="25 for parking",
    mended="parking: 25",
    find=_find,
)
