"""The start of a statement: the names it defines, if any, even where they are written wrongly."""

from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from mexpr.syntax.labels import DECLARING_WORDS
from mexpr.syntax.mistakes.merging import as_one
from mexpr.syntax.problems import Problem
from mexpr.syntax.tokens import (
    CLOSE,
    CLOSER_OF,
    CURRENCY,
    CURRENCY_CODES,
    JUNK,
    NAME,
    NUMBER,
    OPEN,
    OPENER_OF,
    PERCENT,
    RESERVED,
    STRAY_CLOSE,
    UNIT_SIGN,
    Token,
)
from mexpr.syntax.tree import Name
from mexpr.syntax.words.long_names import is_hyphenated, is_numbering, is_phrase, long_name

_COMPOUND_SIGNS = frozenset({"+", "-", "*", "/", "^", PERCENT})
_COMPOUND_BIT_SIGNS = frozenset({"|", "&", "<<", ">>"})
_IN_PARAMETER_LIST = frozenset({NAME, ",", ";", OPEN, CLOSE, STRAY_CLOSE})
_FOREIGN_TO_HEADS = frozenset({JUNK, UNIT_SIGN, "&", "~", "|"})
_RETURN_TYPE = [CLOSE, "->", NAME]
# An unfinished `if(x = 1` compares; it does not define `if`.
_TAKE_CONDITIONS = ("if", "assert")


@dataclass(slots=True)
class Head:
    body_index: int
    targets: tuple[Name, ...] = ()
    parameters: tuple[Name, ...] | None = None
    problem: Problem | None = None
    # As `sprint` in `1 sprint = 2 weeks`.
    unit: Name | None = None


def _name(token: Token) -> Name:
    return Name(token.start, token.end, token.text)


def _names(tokens: list[Token]) -> tuple[Name, ...]:
    return tuple(_name(token) for token in tokens if token.kind == NAME)


def read_head(text: str, tokens: list[Token], brackets_are_sound: bool) -> Head:
    if tokens[0].kind == "=":
        return Head(1)
    index = 0
    while tokens[index].kind == NAME and tokens[index + 1].kind == "=":
        index += 2
    if index == 2 and ("=>" in text or "lambda" in text) and (head := _lambda_head(text, tokens)):
        return head
    if index:
        return Head(index, tuple(map(_name, tokens[:index:2])))
    if len(tokens) > 3 and tokens[2].kind == "=" and (unit := _defined_unit(*tokens[:2])):
        return Head(3, unit=unit)
    if tokens[0].kind == NUMBER and len(tokens) > 3 and tokens[2].kind == "=":
        from mexpr.syntax.mistakes.units.exchange_rate import rate_for_several

        if problem := rate_for_several(text, tokens):
            return Head(3, problem=problem)
    sign = _defining_sign(tokens, brackets_are_sound)
    return (sign and _head_before(sign, text, tokens, brackets_are_sound)) or Head(0)


def _defined_unit(first: Token, second: Token) -> Name | None:
    one, unit = (second, first) if first.kind == CURRENCY else (first, second)
    if one.text != "1" or unit.kind not in (NAME, CURRENCY, UNIT_SIGN):
        return None
    return Name(unit.start, unit.end, CURRENCY_CODES.get(unit.text, unit.text))


def declared_units(tokens: list[Token]) -> tuple[Name, ...]:
    """The names of `unit request, user`."""
    listed = tokens[1:-1]
    is_declaration = tokens[0].text == "unit" and len(listed) % 2 and _alternates(listed, ",")
    return _names(listed) if is_declaration else ()


def defined_after_commas(body: list[Token]) -> tuple[Name, ...]:
    """`a = 1, b = 2` is broken, but it was meant to define `b` too."""
    names, depth = [], 0
    for before, token, after in zip(body, body[1:], body[2:], strict=False):
        depth = max(depth + (before.text in CLOSER_OF) - (before.text in OPENER_OF), 0)
        is_word = token.kind == NAME and token.text.isidentifier()
        if is_word and not depth and (before.kind, after.kind) == (",", "="):
            names.append(_name(token))
    return tuple(names)


def _defining_sign(tokens: list[Token], sound: bool) -> int | None:
    """The index of the first `=` or `:` that could end a head."""
    depth = 0
    for index, token in enumerate(tokens):
        if token.kind == OPEN and sound:
            depth += 1
        elif depth:
            depth -= token.kind == CLOSE
        elif token.kind in ("=", ":"):
            return index
        elif token.kind == NUMBER and not (index and is_numbering(tokens[index - 1], token)):
            break
    return None


def _head_before(sign: int, text: str, tokens: list[Token], sound: bool) -> Head | None:
    is_compound = (
        sign == 2 and tokens[1].kind in _COMPOUND_BIT_SIGNS and tokens[1].end == tokens[2].start
    )
    left = tokens[:sign] if is_compound else _without_junk(tokens[:sign])
    word, first = None, tokens[sign]
    if first.kind == ":" and [token.kind for token in left[-3:]] == _RETURN_TYPE:
        left, first = left[:-2], left[-2]
    if len(left) > 1 and left[0].text in DECLARING_WORDS and left[1].kind == NAME:
        word = left.pop(0)
    head = _head_of(text, left, tokens[sign:], sound) if left else None
    if head is None:
        return None
    last = _last_of_sign(tokens, sign)
    problems = []
    if word:
        from mexpr.syntax.mistakes.definitions.declaring_word import declaring_word

        problems.append(declaring_word(word, left[0]))
    if tokens[sign].kind == ":":
        if head.parameters is None:
            is_meant = not head.problem
        else:
            is_meant = (
                bool(word) or tokens[last].kind == "=" or _uses_parameter(head, tokens[last:])
            )
        if not is_meant:
            return None
        from mexpr.syntax.mistakes.definitions.defining_colon import colon

        problems.append(colon(text, first, tokens[last]))
    problems += [head.problem] if head.problem else []
    if not is_compound and len(left) < sign:
        _mark_foreign_signs(text, tokens[:sign])
    return replace(head, body_index=last + 1, problem=as_one(problems))


def _without_junk(tokens: list[Token]) -> list[Token]:
    """Foreign characters are reported on their own, and a name that they split is one name."""
    kept: list[Token] = []
    is_touching = False
    for before, token in pairwise([tokens[0], *tokens]):
        is_touching = is_touching and before.end == token.start
        if is_touching and token.kind == kept[-1].kind == NAME:
            kept[-1] = Token(NAME, kept[-1].start, token.end, kept[-1].text + token.text)
        elif token.kind not in _FOREIGN_TO_HEADS:
            kept.append(token)
            is_touching = True
    return kept


def _mark_foreign_signs(text: str, head: list[Token]) -> None:
    """As in `R&D = 5`: what is a sign in a formula is none in a name."""
    from mexpr.syntax.mistakes.characters.foreign_character import foreign_characters

    for token in head:
        if token.kind in _FOREIGN_TO_HEADS and not token.problem:
            token.problem = foreign_characters(text, token.start, token.end)


def _last_of_sign(tokens: list[Token], sign: int) -> int:
    """Other languages go on after a colon: `:=`, `: float =`, `: return`."""
    if tokens[sign].kind == "=":
        return sign
    following = tokens[sign + 1]
    if following.kind == "=" or following.text == "return":
        return sign + 1
    return sign + 2 if following.kind == NAME and tokens[sign + 2].kind == "=" else sign


def _uses_parameter(head: Head, body: list[Token]) -> bool:
    return not {name.name for name in head.parameters or ()}.isdisjoint(t.text for t in body)


def _head_of(text: str, left: list[Token], rest: list[Token], sound: bool) -> Head | None:
    first, kinds = left[0], [token.kind for token in left]
    if len(left) == 1 and first.text in RESERVED:
        from mexpr.syntax.mistakes.definitions.reserved_word import reserved_word

        return Head(0, problem=reserved_word(text, first))
    if first.kind != NAME:
        return None
    if len(left) == 1:
        return Head(0, (_name(first),))
    if kinds == [NAME, PERCENT] and first.end == left[1].start:
        from mexpr.syntax.mistakes.definitions.not_a_name import not_a_name

        return Head(0, (_name(first),), None, not_a_name(text, left, "a `%`", rest))
    if len(left) == 2 and kinds[1] in _COMPOUND_SIGNS | _COMPOUND_BIT_SIGNS:
        from mexpr.syntax.mistakes.definitions.compound_assignment import compound_assignment

        problem = compound_assignment(text, first, left[1], rest)
        return Head(0, (_name(first),), None, problem)
    if set(kinds) == {NAME} or is_phrase(left):
        return _long_name_head(text, left, "a space")
    if is_hyphenated(left):
        return _long_name_head(text, left, "a hyphen")
    if kinds[-1] == NAME and _alternates(left, ","):
        from mexpr.syntax.mistakes.definitions.several_names import several_names

        return Head(0, _names(left), None, several_names(text, left, rest))
    if sound:
        return _function_head(text, left)
    if set(kinds) <= _IN_PARAMETER_LIST and first.text not in _TAKE_CONDITIONS:
        glued = _glued_function_names(first, rest) if kinds[1] != OPEN else ()
        return Head(0, (_name(first), *glued), _names(left[1:]))
    return None


def _alternates(tokens: list[Token], separator: str) -> bool:
    return all(token.kind == (NAME, separator)[at % 2] for at, token in enumerate(tokens))


def _long_name_head(text: str, left: list[Token], culprit: str) -> Head:
    from mexpr.syntax.mistakes.definitions.not_a_name import not_a_name

    name = long_name(left)
    targets = (Name(left[0].start, left[-1].end, name),) if name else ()
    return Head(0, targets, None, not_a_name(text, left, culprit))


def _function_head(text: str, left: list[Token]) -> Head | None:
    name, opener, inside, closer = left[0], left[1], left[2:-1], left[-1]
    if opener.kind != OPEN or closer.kind != CLOSE:
        return None
    head = Head(0, (_name(name),), _names(inside))
    if opener.text == "(" and _alternates(inside, ","):
        return head
    kinds = {token.kind for token in inside}
    # Other languages give parameters types and defaults.
    is_annotated = bool(kinds & {":", "="}) and name.text not in _TAKE_CONDITIONS
    if kinds <= {NAME, ",", ";"} or (is_annotated and kinds <= {NAME, NUMBER, ",", ":", "="}):
        from mexpr.syntax.mistakes.definitions.irregular_parameters import irregular_parameters

        bare = [token for before, token in pairwise(left[1:]) if before.kind not in (":", "=")]
        problem = irregular_parameters(text, opener, bare, closer)
        return replace(head, parameters=_names(bare), problem=problem)
    # `true` and `false` are values, so `f(true) = 1` compares.
    words = [token for token in inside if token.kind in RESERVED]
    if words and kinds <= {NAME, ",", *RESERVED} and all(t.kind == "," for t in inside[1::2]):
        from mexpr.syntax.mistakes.definitions.reserved_word import reserved_word

        return replace(head, problem=reserved_word(text, words[0]))
    return None


def _glued_function_names(glued: Token, body: list[Token]) -> tuple[Name, ...]:
    """`fx) = 2x` lost its opener, and still defines `f`."""
    used = {token.text for token in body if token.kind == NAME}
    return tuple(
        Name(glued.start, glued.start + cut, glued.text[:cut])
        for cut in range(1, min(len(glued.text), glued.end - glued.start, 80))
        if glued.text[cut:] in used
    )


def _lambda_head(text: str, tokens: list[Token]) -> Head | None:
    """`f = x => x^2` or `f = lambda x: x^2`. Where the body does not use `x`, `=>` is a `>=`."""
    is_worded = tokens[2].text == "lambda"
    start = 2 + is_worded
    listed = list(takewhile(lambda token: token.kind in _IN_PARAMETER_LIST, tokens[start:]))
    end = start + len(listed)
    arrow = tokens[end]
    head = Head(end + 1, (_name(tokens[0]),), _names(listed))
    if arrow.text != (":" if is_worded else "=>") or not _uses_parameter(head, tokens[end:]):
        return None
    arrow.problem = None
    from mexpr.syntax.mistakes.definitions.anonymous_function import anonymous_function

    head.problem = anonymous_function(text, tokens[0], listed, arrow)
    return head
