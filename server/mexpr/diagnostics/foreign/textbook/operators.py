"""Operators as books, speech and handwriting have them: `|x|`, `12 ± 3`, `5 squared`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.tree import Statement
from mexpr.values.kinds import is_list

_BAR = re.compile("[|∣]")
_OPERAND_BEFORE = re.compile(r"[\w)\]}!%°] *\Z")
_OPERAND_AFTER = re.compile(r" *[\w(\[]")
_NAME = re.compile(r"[^\W\d]\w*\b(?!\()")


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_CHARACTER,
    summary="An absolute value between bars.",
    example="2 * |3 - 5|",
    mended="2 * abs(3 - 5)",
)
def absolute_value(context: TextContext) -> Iterator[Found]:
    bars = [bar.start() for bar in context.matches(_BAR)]
    if not bars or len(bars) % 2:
        return
    text, written, depth, is_certain = context.text, "", 0, True
    for before, bar in zip([bars[0] - 1, *bars], bars, strict=False):
        written += text[before + 1 : bar]
        last = (text[: bars[0]] + written)[-40:]
        closes = depth > 0 and _OPERAND_BEFORE.search(last)
        written += ")" if closes else " abs(" if last[-1:].isalpha() else "abs("
        depth += -1 if closes else 1
        # With a value on each side, a bar may open, close, or be the operator on bits.
        if _OPERAND_BEFORE.search(last) and _OPERAND_AFTER.match(text, bar + 1):
            is_certain = False
    if not depth:
        # Of a list, bars may mean its length or its norm.
        value = context.value(written)
        has_list = "[" in written or any(map(is_list, map(context.value, _NAME.findall(written))))
        is_certain = is_certain and value is not None and not has_list
        message = "The absolute value is written `abs(x)`."
        yield Found(bars[0], bars[-1] + 1, message, (written,), is_certain)


_ACCENT = re.compile("ˆ")


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="The accent `ˆ` stands for `^`.",
    example="2ˆ6",
    mended="2^6",
)
def circumflex(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_ACCENT):
        yield Found(*match.span(), "`ˆ` is an accent. A power is written `^`.", ("^",), True)


_MINUS_OR_PLUS = re.compile("[±∓]")
# With nothing before it, a `±` is no tolerance.
_SIGN = re.compile(r"(?:(?<=[=(\[,*/^])|(?<=[=(\[,*/^] )|^)(?:±|\+/[-−])")


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_CHARACTER,
    summary="A `∓`, or a `±` that is no tolerance. Each sign is a fix.",
    example="12 ∓ 3",
    mended="12 - 3",
)
def plus_or_minus(context: TextContext) -> Iterator[Found]:
    complaint = "stands for two values, and a formula has one. Choose a sign."
    if "∓" not in context.text:
        for match in context.matches(_SIGN):
            yield Found(*match.span(), f"{quote(match[0])} {complaint}", ("+", "-"))
    elif signs := list(context.matches(_MINUS_OR_PLUS)):
        # Beside a `∓`, a `±` is no tolerance, and all are chosen together.
        start, end = signs[0].start(), signs[-1].end()
        linked = context.text[start:end]
        upper, lower = (linked.translate(str.maketrans("±∓", each)) for each in ("+-", "-+"))
        yield Found(start, end, f"`∓` {complaint}", (upper, lower))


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
_POWER_BEFORE = re.compile(
    r"(?:\^-?[\w.]+|[²³]|squared|cubed|[0-9](?:st|nd|rd|th)|power(?: [\w. ]+)?)\Z"
)


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="An operator in words.",
    example="5 squared",
    mended="5^2",
)
def worded_operator(context: TextContext) -> Iterator[Found]:
    text = context.text
    if question := _QUESTION.fullmatch(text):
        yield Found(0, len(text), "A formula needs no words around it.", (question[1],))
    for match in context.matches(_WORDS):
        words = match[0].strip()
        if not context.defines(words) and (rewritten := _in_signs(context, match)):
            ours, end = rewritten
            message = f"{quote(words)} is written {quote(ours.strip())}."
            # Speech has no brackets, so a longer formula may group otherwise.
            rest = f"{text[context.body_start : match.start()]} {text[end:]}"
            is_certain = bool(re.fullmatch(r"[0-9.]+ +[0-9.]*", rest))
            yield Found(match.start(), end, message, (ours,), is_certain)


def _in_signs(context: TextContext, match: re.Match[str]) -> tuple[str, int] | None:
    if match["infix"]:
        return f" {_INFIX[match['infix'].lower()]}", match.end()
    if match["half"]:
        return "50% of", match.end()
    if match["function"]:
        operand = context.operand_at(match.end())
        return operand and (f"{_FUNCTIONS[match['function'].lower()]}({operand[0]})", operand[1])
    if _POWER_BEFORE.search(context.text, 0, match.start()):
        return None
    ours = _POSTFIX[match["postfix"].lower()] if match["postfix"] else f"^{match['ordinal'] or ''}"
    return ours, match.end()


_DEBIT = re.compile(r"[$€£¥₹]?[0-9][0-9_.,]*[-−]")


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERAND,
    summary="A minus after its number.",
    example="750-",
    mended="-750",
)
def trailing_minus(context: TextContext) -> Iterator[Found]:
    if context.text.endswith(("-", "−")) and (
        match := _DEBIT.fullmatch(context.text, context.body_start)
    ):
        message = "A minus goes before its number, or else a value must follow it."
        yield Found(*match.span(), message, (f"-{match[0][:-1]}",))


_RESULT = re.compile(
    r" *(=>|->|→|⇒|≈|~=) *"
    r"(-?[$€£]?[0-9][0-9_,]*(?:\.([0-9]+))?(?: ?(?!digits|decimals)[^\W\d]+)?)\Z"
)


@Rule(
    looks_at=[Statement],
    code=Code.UNEXPECTED_TOKEN,
    summary="A formula with its result written after it.",
    example="3 + 3 => 6",
    mended="3 + 3  # => 6",
)
def stated_result(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_RESULT):
        formula = context.text[context.body_start : match.start()]
        as_comment = f"  # {match[0].strip()}"
        readings: tuple[str, ...] = (as_comment,)
        if match[1] == "=>":
            rounded = f"round({formula}, {len(match[3] or '')}) == {match[2]}"
            has_names = re.search(r"[^\W\d]\w*\b(?!\()", formula)
            if has_names and (formula.isidentifier() or context.value(rounded) is not True):
                continue
            readings += (f" >= {match[2]}",)
        message = "A formula needs no result after it: that is shown anyway."
        yield Found(
            match.start(1),
            match.end(),
            message,
            tuple(
                each[1:] if context.text[match.start(1) - 1] == " " else each for each in readings
            ),
        )
