"""`3 + 3 => 6`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code

_RESULT = re.compile(r" *(=>|->|→|⇒|≈|~=) *(-?[$€£]?[0-9][0-9_,]*(?:\.([0-9]+))?(?: ?[^\W\d]+)?)\Z")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_RESULT):
        formula = draft.text[draft.body_start : match.start()]
        as_comment = f"  # {match[0].strip()}"
        readings: tuple[str, ...] = (as_comment,)
        if match[1] == "=>":
            rounded = f"round({formula}, {len(match[3] or '')}) == {match[2]}"
            has_names = re.search(r"[^\W\d]\w*\b(?!\()", formula)
            if has_names and (formula.isidentifier() or draft.value(rounded) is not True):
                continue
            readings += (f" >= {match[2]}",)
        message = "A formula needs no result after it: that is shown anyway."
        yield Found(
            match.start(1),
            match.end(),
            message,
            tuple(each[1:] if draft.text[match.start(1) - 1] == " " else each for each in readings),
        )


RULE = Notation(
    code=Code.UNEXPECTED_TOKEN,
    summary="A formula with its result written after it.",
    example="3 + 3 => 6",
    mended="3 + 3  # => 6",
    find=_find,
)
