"""Finds the label of a statement: the text before its colon, which is never read as code.

A label may hold anything, so it is found in the text, for the lexer to pass over.
"""

import re

from mexpr.syntax.characters import BLANKS, LETTER, NAME_PATTERN

# Other languages put these before a definition.
DECLARING_WORDS = (
    *("let", "var", "val", "const", "local", "int", "float", "double"),
    *("def", "fn", "func", "function"),
)
_LONGEST = 2_000

_DECLARING = f"(?:(?:{'|'.join(DECLARING_WORDS)}) +)"
_LINE = re.compile(f"[{BLANKS}]*+([^#\n]{{0,{_LONGEST}}})")
# `=A1`, `x = …`, `f(x) = …`, `x: float = …`, `def f(x): …`, and comments from elsewhere.
_CODE = re.compile(
    # A path may hold a colon.
    r'use *"[^"]*"[^:]*$|'
    # `net pay = …` may be a label, but not with a choice between times in it.
    r"[^:=?<>!]++=(?!=)(?:[^:?]|(?<=[0-9]):[0-9])*+(?<= )\? (?! *:).*[0-9]:[0-5][0-9]|"
    rf"=(?!=)|//|/\*|{_DECLARING}{NAME_PATTERN}\("
    rf"|(?:{_DECLARING}|1 *)?{NAME_PATTERN} *+(?:\([^()]*+\) *+)?"
    r"(?:: *(?:int|float|double|number|[fiu](?:32|64)) *)?=(?!=)"
)
_FUNCTION_HEAD = re.compile(rf"{NAME_PATTERN}\(([^()]*+)\) *+(?:-> *\w+ *)?")
_NAME = re.compile(NAME_PATTERN)
# The colons of `-> h:mm` end no label.
CLOCK_PATTERN = re.compile(r"(?:->|→| to | in | as ) *((?i:hh?:mm(?::ss)?|mm?:ss)) *$")
_MARK = re.compile(r"[:;(\[{)\]}]|\?(?![?! )\]\"']*+:)")
# `2:15`, `A1:B9`, `x := 1`, `http://`, a smiley, and LaTeX's `\:`.
_OTHER_COLON = re.compile(r"(?<=[0-9]):(?:[0-9]|\$?[A-Z]{1,3}\$?[0-9])|:=|://|:-?\)|(?<=\\):")
# The colon of a time leaves a `?` to a later colon: to the next one if both have a space before
# them, as in `late ? 8:30 : end`, or to one before another time, as in `late? max(8:30, t): 9:15`.
_TIME_IN_CHOICE = re.compile(
    r"(?<=[0-9]):(?=[0-5][0-9](?![0-9]))"
    r"(?:[^?]*(?: :|[0-9)]: )[^:?]*[0-9]:[0-5][0-9]|(?P<spaced>..(?:[^:?]|(?<=\d):[0-5]\d)* :))"
)
_LETTER = re.compile(f"[A-Za-z{LETTER}]")
# With a colon as in a sentence, only a short name or a sum or product of such: `a: b`, `2*3: 4`.
_SHORT = r"\(*(?:[0-9.]++|[^\W\d]\w?)\)*"
_DIVIDEND = re.compile(rf"(?:[^\W\d]\w?|{_SHORT}(?: ?[*×+^] ?{_SHORT})++): ")
_OPERAND = r"\(*[\w.]++(?: \w++)?\)*"
_EVEN_DIVIDEND = re.compile(rf"{_OPERAND}(?: ?[-+*×/^] ?{_OPERAND})*+ *:")
_SIGN_OF_FORMULA = re.compile(r"[=?*+^]|\w\(|^(?:total|ans) *$")


def after_label(normal: str, start: int) -> int:
    """Where the code of a statement at `start` begins."""
    match = _LINE.match(normal, start)
    assert match is not None
    line, end = match[1], 0
    while ":" in line[end:]:
        rest = line[end:].lstrip(BLANKS)
        colon = _labelling_colon(rest, is_first=not end)
        if colon is None:
            break
        end = len(line) - len(rest) + colon + 1
    return match.start(1) + end if end else start


def skipped_label(normal: str, start: int, first_token: int) -> tuple[int, int] | None:
    """Where the label that the lexer has passed over begins, and where its colon is."""
    match = _LINE.match(normal, start, first_token)
    assert match is not None
    colon = normal.rfind(":", *match.span(1))
    return None if colon < 0 else (match.start(1), colon)


def _labelling_colon(line: str, is_first: bool) -> int | None:
    """A label may hold a colon itself, as `Note: rent: 5` does, if it is set as in a sentence."""
    if _CODE.match(line):
        return None
    questions = 0
    # For each open bracket, the first colon after it. A closer shows that it ended no label.
    enclosed: list[int | None] = []
    pattern = CLOCK_PATTERN.search(line)
    for mark in _MARK.finditer(line, 0, pattern.start() if pattern else len(line)):
        sign, at = mark[0], mark.start()
        if sign == "?":
            questions += 1
        elif sign in "([{":
            enclosed.append(None)
        elif sign in ")]}":
            del enclosed[-1:]
        elif sign == ";":
            if not enclosed and (not is_first or _is_formula(line[:at])):
                break
        elif questions:
            time = _TIME_IN_CHOICE.match(line, at)
            questions -= not time or (bool(time["spaced"]) and " ?" not in line[:at])
        elif _may_end_label(line, at, is_first):
            if not enclosed:
                return at
            enclosed[-1] = enclosed[-1] or at
    return next(filter(None, enclosed), None)


def _is_formula(text: str) -> bool:
    return not _LETTER.search(text) or bool(_SIGN_OF_FORMULA.search(text))


def _may_end_label(line: str, colon: int, is_first: bool) -> bool:
    before, after = line[:colon], line[colon + 1 :]
    if not before or _OTHER_COLON.match(line, colon):
        return False
    # `10 : 2` is how many countries divide.
    if before[-1] == " " and (not is_first or not _LETTER.search(before)):
        return False
    if not is_first and after[:1].strip(BLANKS):
        return False
    head = _FUNCTION_HEAD.fullmatch(before)
    return not head or set(_NAME.findall(head[1])).isdisjoint(_NAME.findall(after))


def names_of_dividend(text: str, label_end: int) -> list[str] | None:
    """The names in a label that is written as the left side of a ratio would be; else None."""
    if not (_DIVIDEND if text.startswith(": ", label_end) else _EVEN_DIVIDEND).match(text):
        return None
    names: list[str] = _NAME.findall(text[:label_end])
    return names
