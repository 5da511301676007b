"""`5 out of 20`, `200 increased by 10%` and `15% tip on $48`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, quote

_AMOUNT = r"(?:[$€£¥₹]?[0-9][0-9_]*(?:[.,][0-9]+)*(?:[kM]| ?[€£]| [^\W\d]+)??|[^\W\d]\w*)"
_RATE = r"(?P<rate>[0-9]+(?:\.[0-9]+)? ?%)"
_PART, _WHOLE = rf"(?P<part>{_AMOUNT})", rf"(?P<whole>{_AMOUNT})"
_DEDUCTION = "(?:discount|rebate|deduction|saving)"
_AS_PERCENTAGE = r"(?:as (?:an? )?|is what |in )(?:%|percent|percentage) of"
_MORE, _LESS = "{whole} * (1 + {rate})", "{whole} * (1 - {rate})"
# Each is a whole formula, since speech has no brackets to show what a longer one means.
_READINGS = {
    rf"{_PART} out of {_WHOLE}": ("{part} / {whole}",),
    r"(?P<part>1) in (?P<whole>[0-9][0-9_,]*(?:[kM]| [mb]illion)?)": ("{part} / {whole}",),
    rf"{_PART} {_AS_PERCENTAGE} {_WHOLE}": ("{part} / {whole} -> %",),
    rf"what (?:%|percent|percentage) of {_WHOLE} is {_PART}\??": ("{part} / {whole} -> %",),
    rf"{_WHOLE} (?:increased|raised|marked up|up) by {_RATE}": (_MORE,),
    rf"{_WHOLE} (?:decreased|reduced|discounted|marked down|down) by {_RATE}": (_LESS,),
    rf"(?:increase|raise) {_WHOLE} by {_RATE}": (_MORE,),
    rf"(?:decrease|reduce) {_WHOLE} by {_RATE}": (_LESS,),
    rf"{_RATE} (?:more|higher|larger) than {_WHOLE}": (_MORE,),
    rf"{_RATE} (?:less|lower|smaller) than {_WHOLE}": (_LESS,),
    rf"{_RATE} {_DEDUCTION} on {_WHOLE}": ("{rate} of {whole}", _LESS),
    rf"{_RATE} (?:[a-z]+ )?on {_WHOLE}": ("{rate} of {whole}", _MORE),
    rf"(?:split|divide) {_PART} (?:by|between|among) {_WHOLE}": ("{part} / {whole}",),
    rf"(?:split|divide) {_PART} (?P<whole>[0-9]+) ways": ("{part} / {whole}",),
}
_SHARES = [(deferred(f"(?i){pattern}"), ours) for pattern, ours in _READINGS.items()]
# Each of them has one of these, so other mistakes do not pay for compiling them all.
_CUE = re.compile(r" (?:of|in|by|than|on|between|among|ways)\b", re.IGNORECASE)


def _find(draft: Draft) -> Iterator[Found]:
    if not _CUE.search(draft.text):
        return
    for pattern, templates in _SHARES:
        if match := pattern.fullmatch(draft.text, draft.body_start):
            words = re.findall(r"[^\W\d]\w*", match[0])
            operands = re.findall(r"[^\W\d]\w*", " ".join(match.groupdict().values()))
            if not any(draft.defines(word) for word in words if word not in operands):
                readings = tuple(each.format_map(match.groupdict()) for each in templates)
                written = " or ".join(map(quote, readings))
                yield Found(*match.span(), f"In a formula this is written {written}.", readings)
            return


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="A share or a change by a percentage, in words.",
    example="5 out of 20",
    mended="5 / 20",
    find=_find,
)
