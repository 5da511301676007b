"""The start of a statement: the names it defines, if any, even where they are written wrongly."""

from dataclasses import dataclass, replace

from mexpr.syntax import mistakes
from mexpr.syntax.problems import Code, Problem, quote, replacing
from mexpr.syntax.tokens import CLOSE, JUNK, NAME, OPEN, RESERVED, STRAY_CLOSE, Token
from mexpr.syntax.tree import Name

DECLARING_WORDS = ("let", "var", "val", "const", "def", "fn", "func", "function")
_COMPOUND_SIGNS = frozenset({"+", "-", "*", "/", "^"})
_IN_PARAMETER_LIST = frozenset({NAME, ",", ";", OPEN, CLOSE, STRAY_CLOSE})
# An unfinished `if(x = 1` compares; it does not define `if`.
_TAKE_CONDITIONS = ("if", "assert")


@dataclass(slots=True)
class Head:
    body_index: int
    targets: tuple[Name, ...] = ()
    parameters: tuple[Name, ...] | None = None
    problem: Problem | None = None


def _name(token: Token) -> Name:
    return Name(token.start, token.end, token.text)


def read_head(text: str, tokens: list[Token], brackets_are_sound: bool) -> Head:
    if tokens[0].kind == "=":
        return Head(1)
    index = 0
    while tokens[index].kind == NAME and tokens[index + 1].kind == "=":
        index += 2
    if index:
        return Head(index, tuple(map(_name, tokens[:index:2])))
    if tokens[0].kind == NAME and tokens[1].kind == ":":
        return _colon_head(text, tokens)
    equals = next((at for at, token in enumerate(tokens) if token.kind == "="), None)
    if equals is None:
        return Head(0)
    # Foreign characters are reported on their own.
    left = [token for token in tokens[:equals] if token.kind != JUNK]
    head = left and _head_before_equals(text, left, tokens[equals:], brackets_are_sound)
    return replace(head, body_index=equals + 1) if head else Head(0)


def _head_before_equals(
    text: str, left: list[Token], rest: list[Token], sound: bool
) -> Head | None:
    first, kinds = left[0], [token.kind for token in left]
    if len(left) == 1 and first.text in RESERVED:
        return Head(0, problem=mistakes.reserved_word(text, first))
    if first.kind != NAME:
        return None
    if len(left) == 1:
        return Head(0, (_name(first),))
    if first.text in DECLARING_WORDS and kinds[1] == NAME:
        head = _head_before_equals(text, left[1:], rest, sound)
        return head and replace(head, problem=_declaring_word(first, left[1]))
    if len(left) == 2 and kinds[1] in _COMPOUND_SIGNS:
        return Head(0, (_name(first),), None, _compound_assignment(text, first, left[1], rest))
    if set(kinds) == {NAME}:
        return Head(0, problem=_spaces_in_name(text, left))
    if set(kinds) <= _IN_PARAMETER_LIST and (sound or first.text not in _TAKE_CONDITIONS):
        return _function_head(text, left, rest, sound)
    return None


def _function_head(text: str, left: list[Token], rest: list[Token], sound: bool) -> Head | None:
    name, inside = left[0], left[2:-1]
    parameters = tuple(_name(token) for token in left[1:] if token.kind == NAME)
    head = Head(0, (_name(name),), parameters)
    if not sound:
        if left[1].kind != OPEN:
            head.targets += _glued_function_names(name, rest)
        return head
    if (
        left[1].kind != OPEN
        or left[-1].kind != CLOSE
        or any(t.kind in (OPEN, CLOSE) for t in inside)
    ):
        return None
    is_regular = all(token.kind == (NAME, ",")[at % 2] for at, token in enumerate(inside))
    if not is_regular or left[1].text != "(":
        written = ", ".join(text[parameter.start : parameter.end] for parameter in parameters)
        fix = replacing(
            f"Write {quote(f'({written})')}", left[1].start, left[-1].end, f"({written})"
        )
        message = "Parameters are names between round brackets, separated by commas."
        head.problem = Problem(
            Code.INVALID_ASSIGNMENT, message, left[1].start, left[-1].end, (fix,)
        )
    return head


def _glued_function_names(glued: Token, body: list[Token]) -> tuple[Name, ...]:
    """`fx) = 2x` lost its opener, and still defines `f`."""
    used = {token.text for token in body if token.kind == NAME}
    return tuple(
        Name(glued.start, glued.start + cut, glued.text[:cut])
        for cut in range(1, min(len(glued.text), glued.end - glued.start, 80))
        if glued.text[cut:] in used
    )


def _colon_head(text: str, tokens: list[Token]) -> Head:
    name, colon = tokens[:2]
    last = 2 if tokens[2].kind == "=" else 1
    sign = " =" if name.end == colon.start and text[tokens[last].end :].startswith(" ") else "="
    fix = replacing("Define it with `=`", colon.start, tokens[last].end, sign, "define with `=`")
    message = f"A name is defined with `=`, not {quote(text[colon.start : tokens[last].end])}."
    problem = Problem(Code.INVALID_ASSIGNMENT, message, colon.start, tokens[last].end, (fix,))
    return Head(last + 1, (_name(name),), None, problem)


def _declaring_word(word: Token, name: Token) -> Problem:
    fix = replacing(f"Remove `{word.text}`", word.start, name.start, "", f"remove `{word.text}`")
    message = f"A definition needs no `{word.text}`: it starts with the name."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


def _compound_assignment(text: str, name: Token, sign: Token, rest: list[Token]) -> Problem:
    written, equals = text[name.start : name.end], rest[0]
    value = text[equals.end :].strip()
    if len(rest) > 3 and sign.kind != "+":
        value = f"({value})"
    meant = f"= {written} {sign.text} {value}"
    fix = replacing(
        f"Write {quote(f'{written} {meant}')}", sign.start, len(text), meant, "write it out"
    )
    message = f"There is no `{sign.text}=`. Write `{written} = {written} {sign.text} …`."
    return Problem(Code.INVALID_ASSIGNMENT, message, sign.start, equals.end, (fix,))


def _spaces_in_name(text: str, words: list[Token]) -> Problem:
    start, end = words[0].start, words[-1].end
    joined = "_".join(text[word.start : word.end] for word in words)
    fix = replacing(f"Call it {quote(joined)}", start, end, joined, "join with `_`")
    message = f"{quote(text[start:end])} cannot be a name, because it has a space in it."
    return Problem(Code.INVALID_ASSIGNMENT, message, start, end, (fix,))
