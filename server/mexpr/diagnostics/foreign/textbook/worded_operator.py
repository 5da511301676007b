"""`5 squared plus 3`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote

_INFIX = {
    "plus": "+",
    "minus": "-",
    "times": "*",
    "multiplied by": "*",
    "divided by": "/",
    "over": "/",
    "modulo": "mod",
    "equals": "==",
}
_POSTFIX = {"squared": "^2", "cubed": "^3", "factorial": "!"}
_FUNCTIONS = {"square root": "sqrt", "cube root": "cbrt", "absolute value": "abs"}
_AFTER_OPERAND = r"(?<=[\w)\]%°])"
_WORDS = re.compile(
    rf"{_AFTER_OPERAND} (?:(?P<infix>{'|'.join(_INFIX)})(?= +[-\w($€£√])"
    rf"|(?P<postfix>{'|'.join(_POSTFIX)})\b(?!\()"
    r"|(?:raised )?to the (?:power (?:of )?|(?P<ordinal>[0-9]+)(?:st|nd|rd|th)(?: power)?))"
    rf"|\b(?:the )?(?P<function>{'|'.join(_FUNCTIONS)}) of\b|\b(?P<half>half) of\b",
    re.IGNORECASE,
)
_QUESTION = re.compile(r"(?:what is|what's|how much is|calculate) +([^?]+?) *\??", re.IGNORECASE)
_ONE_OPERATION = re.compile(r"[0-9.]+ [a-z ]+(?: [0-9.]+)?")
_POWER_BEFORE = re.compile(r"\^-?[\w.]+\Z")


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    if question := _QUESTION.fullmatch(text):
        yield Found(0, len(text), "A formula needs no words around it.", (question[1],))
    for match in draft.matches(_WORDS):
        words = match[0].strip()
        if not draft.defines(words) and (rewritten := _rewritten(draft, match)):
            ours, end = rewritten
            message = f"{quote(words)} is written {quote(ours.strip())}."
            # Speech has no brackets, so a longer formula may group otherwise.
            is_certain = bool(_ONE_OPERATION.fullmatch(text, draft.body_start))
            yield Found(match.start(), end, message, (ours,), is_certain)


def _rewritten(draft: Draft, match: re.Match[str]) -> tuple[str, int] | None:
    if match["infix"]:
        return f" {_INFIX[match['infix'].lower()]}", match.end()
    if match["half"]:
        return "50% of", match.end()
    if match["function"]:
        operand = draft.operand_at(match.end())
        return operand and (f"{_FUNCTIONS[match['function'].lower()]}({operand[0]})", operand[1])
    if _POWER_BEFORE.search(draft.text, 0, match.start()):
        return None
    ours = _POSTFIX[match["postfix"].lower()] if match["postfix"] else f"^{match['ordinal'] or ''}"
    return ours, match.end()


RULE = Notation(
    code=Code.UNKNOWN_NAME,
    summary="An operator in words.",
    example="5 squared",
    mended="5^2",
    find=_find,
)
