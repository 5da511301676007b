"""`5 km into miles`, `255 as hex` and `hex(255)`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.kinds import Kind
from mexpr.values.units.lookup import is_unit

_WORDED = re.compile(r"(?<=\S) (as|into|=>|= ?\?) ?(?<![a-z])([^\W\d]+|[°%$€£¥₹])")
_FORMS = ("hex", "bin", "binary", "oct", "fraction", "°", "%", *"$€£¥₹")
_CALLED = re.compile(r"(hex|bin|oct)\(")
_DECIMAL = re.compile(r" *(?:->|→| to| in) *(dec|decimal)\Z")
_PLACES = re.compile(
    r" *(?:->|→| to| in) *([0-9]{1,2}) ?(?:dp|d\.p\.|decimals?|(?:decimal )?places?)\Z"
)


def _has_unit(draft: Draft, match: re.Match[str]) -> bool:
    return isinstance(draft.value(draft.text[draft.body_start : match.start()]), Kind)


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    for match in draft.matches(_WORDED):
        word, target = match.groups()
        is_target = target in _FORMS or is_unit(target)
        # `x => m` compares.
        may_compare = word == "=>" and (draft.defines(target) or not _has_unit(draft, match))
        if is_target and not draft.defines(word) and not may_compare:
            message = "A conversion is written with `->` or `to`."
            yield Found(match.start(1), match.end(), message, (f"-> {target}",))
    if (call := _CALLED.match(text, draft.body_start)) and not draft.defines(call[1]):
        operand = draft.operand_at(call.end(1))
        if operand and operand[1] == len(text):
            message = f"To show a number in another base, write {quote('-> ' + call[1])} after it."
            yield Found(call.start(), len(text), message, (f"{operand[0]} -> {call[1]}",))
    for match in draft.matches(_PLACES):
        meant = f"round({text[draft.body_start : match.start()]}, {match[1]})"
        yield Found(draft.body_start, len(text), "A number is rounded with `round`.", (meant,))
    for match in draft.matches(_DECIMAL):
        yield Found(*match.span(), "A result is shown in decimal anyway.", ("",))


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A conversion in the words of another calculator.",
    example="5 km into miles",
    mended="5 km -> miles",
    find=_find,
)
