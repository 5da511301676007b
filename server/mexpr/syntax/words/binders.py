"""Finds the locals: the variables of comprehensions, and the unknowns of `solve` and the like."""

from dataclasses import field

from mexpr.records import record
from mexpr.syntax.tokens import CLOSE, END, ENDS_OPERAND, MAX_NESTING, NAME, OPEN
from mexpr.syntax.tree import Word
from mexpr.syntax.words.reading import Reading


@record
class _Bracket:
    """The indices of what stands directly inside one pair of brackets."""

    opener: int
    commas: list[int] = field(default_factory=list)
    loop: int = 0
    item: int = 0
    condition: int = 0
    closer: int = 0


def find_binders(reading: Reading) -> None:
    """Fills `reading.binders`, and makes keywords of `for`, `in` and `if`."""
    for bracket in sorted(_brackets(reading), key=lambda each: each.opener):
        _bind_unknown(reading, bracket)
        if bracket.loop:
            variable = bracket.loop + 1
            _bind(reading, variable, bracket.item, variable + 1)
            _bind(reading, variable, bracket.condition or bracket.closer, bracket.closer)


def _brackets(reading: Reading) -> list[_Bracket]:
    tokens = reading.tokens
    stack, closed = [_Bracket(reading.start - 1)], []
    for index in range(reading.start, len(tokens)):
        token, inside = tokens[index], stack[-1]
        if token.kind == OPEN:
            if len(stack) > MAX_NESTING:
                return []
            stack.append(_Bracket(index))
        elif token.kind == ",":
            inside.commas.append(index)
        elif token.kind == CLOSE and len(stack) > 1:
            inside.closer = index
            closed.append(stack.pop())
        elif token.kind == END:
            for bracket in stack:
                bracket.closer = index
        elif token.text == "for" and _starts_loop(reading, index):
            token.kind, tokens[index + 2].kind = "for", "in"
            if not inside.loop:
                inside.loop, inside.item = index, max([inside.opener, *inside.commas[-1:]]) + 1
        elif token.text == "if" and inside.loop and _follows_operand(reading, index):
            token.kind = "if"
            inside.condition = inside.condition or index
    return closed + stack


def _follows_operand(reading: Reading, index: int) -> bool:
    return reading.kind_at(index - 1) in ENDS_OPERAND or reading.kind_at(index - 1) == "%"


def _starts_loop(reading: Reading, index: int) -> bool:
    tokens = reading.tokens
    return (
        index > reading.start
        and tokens[index + 1].kind == NAME
        and tokens[index + 2].text == "in"
        and any(map(reading.is_free, tokens[index : index + 3 : 2]))
    )


def _bind_unknown(reading: Reading, bracket: _Bracket) -> None:
    if not bracket.commas or reading.kind_at(bracket.opener - 1) != NAME:
        return
    callee, unknown = reading.tokens[bracket.opener - 1], bracket.commas[0] + 1
    if (
        reading.tokens[bracket.opener].text == "("
        and reading.vocabulary.binds_unknown(callee.text)
        and reading.is_free(callee)
        and reading.kind_at(unknown) == NAME
        and reading.kind_at(unknown + 1) in (",", CLOSE, END)
        and reading.word(reading.tokens[unknown]) in (Word.UNDEFINED, Word.UNIT)
    ):
        _bind(reading, unknown, bracket.opener + 1, unknown + 1)


def _bind(reading: Reading, variable: int, start: int, stop: int) -> None:
    binder, reading.is_plain = reading.tokens[variable], False
    for token in reading.tokens[start:stop]:
        if token.kind == NAME and token.text == binder.text:
            reading.binders[token] = binder
