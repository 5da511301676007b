"""`2-3/4 in`, and `1 h 30 min` where `h` is a variable"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.units.lookup import is_unit, long_name

_HYPHENATED = re.compile(r"(?<![\w.^*/])[0-9]{1,3}(-)([1-9][0-9]?)/([0-9]{1,2}) ?([^\W\d]+)")
_HIDDEN = re.compile(r"(?<![\w.])[0-9]+ ?([^\W\d]{1,3}) [0-9.]+ ?([^\W\d]+)")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_HYPHENATED):
        if int(match[2]) < int(match[3]) and is_unit(match[4]) and not draft.defines(match[4]):
            message = "The hyphen is read as a minus. A mixed fraction has a space, as in `2 3/4`."
            yield Found(*match.span(1), message, (" ",))
    for match in draft.matches(_HIDDEN):
        first, second = match.groups()
        if draft.defines(first) and is_unit(first) and is_unit(second):
            words = [long_name(each) if draft.defines(each) else each for each in (first, second)]
            between = draft.text[match.end(1) : match.start(2)]
            message = f"The variable {quote(first)} hides the unit {quote(words[0])}."
            yield Found(match.start(1), match.end(), message, (between.join(words),))


RULE = Notation(
    code=Code.DIMENSION_MISMATCH,
    summary="The parts of one amount are read apart.",
    example="2-3/4 in",
    mended="2 3/4 in",
    find=_find,
)
