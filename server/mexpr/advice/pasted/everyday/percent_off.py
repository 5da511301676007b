"""`30% off 200`"""

import re
from collections.abc import Iterator

from mexpr.advice.pasted.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_AMOUNT = r"[$€£¥₹]?[\w.]+(?:,[0-9]{3})*(?:\.[0-9]+)?(?: ?[€£]| [A-Z]{3}\b)?"
_CHANGE = re.compile(
    rf"(?<![\w.])(?P<share>[\w.]+(?: ?%| percent)?) (?P<word>off(?: of)?|on|less than|more than) "
    rf"(?=[\w$€£¥₹(])(?P<amount>{_AMOUNT}(?![\w(^]))?"
)
_CHANGE_AFTER = re.compile(rf"({_AMOUNT}),? (?:with |at |- )?([0-9.]+ ?%) (?:off|discount)\Z")


def _find(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_CHANGE):
        share, word = match["share"], match["word"]
        is_share = share.endswith(("%", "percent")) or (
            word == "off" and draft.defines(share) and draft.value(f"0 < {share} < 1") is True
        )
        if is_share and not draft.defines(word):
            amount, end = match["amount"], match.end()
            if not amount and draft.text[end] == "(" and (group := draft.operand_at(end)):
                amount, end = f"({group[0]})", group[1]
            if amount:
                sign = "+" if word in ("on", "more than") else "-"
                yield _changed(draft, match.start(), end, f"{amount} * (1 {sign} {share})")
    if draft.text.endswith(("off", "discount")) and (
        after := _CHANGE_AFTER.fullmatch(draft.text, draft.body_start)
    ):
        yield _changed(draft, *after.span(), f"{after[1]} * (1 - {after[2]})")


def _changed(draft: Draft, start: int, end: int, ours: str) -> Found:
    is_whole = (start, end) == (draft.body_start, len(draft.text))
    message = f"A change by a percentage is written {quote(ours)}."
    return Found(start, end, message, (ours if is_whole else f"({ours})",), is_whole and "-" in ours)


RULE = Notation(
    code=Code.MISSING_OPERATOR,
    summary='A discount or a surcharge in words.',
    example='30% off 200',
    mended='200 * (1 - 30%)',
    find=_find,
)
