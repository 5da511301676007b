"""`9.109 e-31` and `1.38×10−23`: scientific notation that lost its shape on the way here."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.rule import Rule, Subject, two_readings
from mexpr.syntax.patterns import deferred
from mexpr.syntax.problems import Code, Edit, Problem, quote
from mexpr.syntax.tree import Node

_MANTISSA = r"(?<![\w.^])(?P<mantissa>\d+(?P<decimals>\.\d*)?)"
_END = r"(?![\d_.(^]|\*\*)"
_SPLIT_E = deferred(rf"{_MANTISSA} *(?P<e>e)(?P<sign> *[-+] *)(?P<power>\d{{1,4}}){_END}")
_FLAT_TEN = deferred(rf"{_MANTISSA} *(?P<times>\*) *10(?P<sign> ?[-+]|)(?P<power>[1-9]\d?){_END}")


def _check(subject: Subject) -> Iterator[Problem]:
    for match in _SPLIT_E.finditer(subject.shape):
        e = subject.leaves.get(match.start("e"))
        is_spaced_out = match["sign"][0] == match["sign"][-1] == " " and not match["decimals"]
        if e and subject.builtin_name(e) == "e" and not is_spaced_out:
            as_read = f"{match['mantissa']} * e {match['sign'].strip()} {match['power']}"
            yield _problem(subject, match, as_read, "with Euler's number `e`")
    for match in _FLAT_TEN.finditer(subject.shape):
        if match.start() in subject.leaves and _is_flattened(subject, match):
            sign = match["sign"].strip()
            ten = f"10 {sign} {match['power']}" if sign else f"(10{match['power']})"
            yield _problem(subject, match, f"{match['mantissa']} * {ten}", "with no power of ten")


def _is_flattened(subject: Subject, match: re.Match[str]) -> bool:
    """Whether it is more like a superscript that was pasted flat than like arithmetic."""
    is_typeset = subject.statement.text[match.start("times")] != "*"
    decimals = len(match["decimals"] or ".") - 1
    if len(match["mantissa"].partition(".")[0]) > 1 or match["mantissa"][0] == "0":
        return False
    if match["sign"]:
        return is_typeset or (decimals > 0 and match["sign"].strip() == "-")
    is_power = match["power"] not in ("1", "24")
    return is_power and decimals >= (2 if is_typeset else 3)


def _problem(subject: Subject, match: re.Match[str], as_read: str, how: str) -> Problem:
    number = f"{match['mantissa']}e{match['sign'].strip(' +')}{match['power']}"
    return two_readings(
        subject.statement,
        Node(*match.span()),
        RULE.code,
        f"is read as {quote(as_read)}, {how}. As one number it is {quote(number)}.",
        one_number=[Edit(*match.span(), number)],
        separate_numbers=[Edit(*match.span(), as_read)],
    )


RULE = Rule(
    code=Code.AMBIGUOUS_NUMBER,
    summary="An exponent that is set apart, or pasted without its height, is read as arithmetic.",
    example="9.109 e-31",
    mended="9.109e-31",
    is_warning=True,
    check=_check,
)
