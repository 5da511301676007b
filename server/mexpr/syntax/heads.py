"""The start of a statement: the names it defines, if any, even where they are written wrongly."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, takewhile

from mexpr.syntax.errors import (
    AnonymousFunction,
    CompoundAssignment,
    DeclaringWord,
    DefiningColon,
    ForeignCharacter,
    ForeignHead,
    IrregularParameters,
    NotAName,
    ParseError,
    RateForSeveral,
    ReservedWord,
    SeveralNames,
)
from mexpr.syntax.labels import DECLARING_WORDS
from mexpr.syntax.lexer import tokenize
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
from mexpr.syntax.words.long_names import (
    JOINTS,
    MOST_WORDS,
    as_one_name,
    is_hyphenated,
    is_numbering,
    is_ordinal,
    long_name,
    words_at,
)

_COMPOUND_SIGNS = frozenset({"+", "-", "*", "/", "^", PERCENT})
_COMPOUND_BIT_SIGNS = frozenset({"|", "&", "<<", ">>"})
_IN_PARAMETER_LIST = frozenset({NAME, ",", ";", OPEN, CLOSE, STRAY_CLOSE})
_FOREIGN_TO_HEADS = frozenset({JUNK, UNIT_SIGN, "&", "~", "|"})
_QUOTED_RATE = r"[0-9][0-9_]* [A-Z]{3} *= *(?:[$€£¥₹][0-9._]+|[0-9._]+ ?(?:[A-Z]{3}|[$€£¥₹]))"
_RETURN_TYPE = [CLOSE, "->", NAME]
# An unfinished `if(x = 1` compares; it does not define `if`.
_TAKE_CONDITIONS = ("if", "assert")


@dataclass(slots=True)
class Head:
    """What stands before the body, which starts at the token `body_index`."""

    body_index: int
    targets: tuple[Name, ...] = ()
    parameters: tuple[Name, ...] | None = None
    error: ParseError | None = None
    # As `sprint` in `1 sprint = 2 weeks`.
    unit: Name | None = None
    # Of each name that has several.
    words: Sequence[list[Token]] = ()


def _name(token: Token) -> Name:
    return Name(token.start, token.end, token.text)


def _names(tokens: list[Token]) -> tuple[Name, ...]:
    return tuple(_name(token) for token in tokens if token.kind == NAME)


def read_head(text: str, tokens: list[Token], brackets_are_sound: bool) -> Head:
    """It makes one token of each name of several words that the statement defines."""
    words = _join_defined_names(text, tokens)
    head = _ordinal_head(text, tokens) or _read_joined(text, tokens, brackets_are_sound)
    head.words = words
    return head


def _ordinal_head(text: str, tokens: list[Token]) -> Head | None:
    """`10k time = …` is refused, and what uses that name waits for it."""
    if tokens[0].kind != NUMBER or not is_ordinal(*tokens[:2]):
        return None
    left = [tokens[0], *words_at(text, tokens, 1)]
    if tokens[len(left)].kind != "=" or len(left[-1].text) < 2 or not (name := long_name(left)):
        return None
    return Head(len(left) + 1, (Name(left[0].start, left[-1].end, name),), None, _not_a_name(left))


def _join_defined_names(text: str, tokens: list[Token]) -> list[list[Token]]:
    found = []
    index = int(tokens[0].text in DECLARING_WORDS and tokens[1].kind == NAME)
    while tokens[index].kind == NAME:
        words = words_at(text, tokens, index) if tokens[index + 1].kind in JOINTS else []
        stop = index + (len(words) or 1)
        sign = _after_parameters(tokens, stop)
        if tokens[sign + (tokens[sign].kind in _COMPOUND_SIGNS)].kind != "=":
            break
        if sign > stop:
            _join_parameters(text, tokens, stop, sign)
        if words:
            tokens[index:stop] = [as_one_name(words)]
            found.append(words)
        if sign > stop:
            break
        index += 2
    return found


def _after_parameters(tokens: list[Token], index: int) -> int:
    """The index after the names in brackets at `index`, or else `index` itself."""
    if tokens[index].text != "(":
        return index
    stop = index + 1
    while tokens[stop].kind in (NAME, ",") or tokens[stop].text in RESERVED:
        stop += 1
    return stop + 1 if tokens[stop].text == ")" else index


def _join_parameters(text: str, tokens: list[Token], opener: int, sign: int) -> None:
    """Words are one parameter only if the body has them too. Otherwise a comma is missing."""
    body = f" {' '.join([token.text for token in tokens[sign:]])} "
    for index in reversed(range(opener + 1, sign)):
        words = words_at(text, tokens, index) if tokens[index - 1].kind in (OPEN, ",") else []
        if words and words[1].kind != "," and f" {as_one_name(words).text} " in body:
            tokens[index : index + len(words)] = [as_one_name(words)]


def _read_joined(text: str, tokens: list[Token], brackets_are_sound: bool) -> Head:
    if tokens[0].kind == "=":
        return Head(1)
    index = 0
    while tokens[index].kind == NAME and tokens[index + 1].kind == "=":
        index += 2
    if index == 2 and ("=>" in text or "lambda" in text) and (head := _lambda_head(tokens)):
        return head
    if index:
        return Head(index, tuple(map(_name, tokens[:index:2])))
    if len(tokens) > 3 and tokens[2].kind == "=" and (unit := _defined_unit(*tokens[:2])):
        return Head(3, unit=unit)
    if tokens[0].kind == NUMBER and _quotes_rate(text, tokens):
        return Head(3, error=RateForSeveral(tokens[0].start, tokens[2].end))
    sign = _defining_sign(tokens, brackets_are_sound)
    return (sign and _head_before(sign, tokens, brackets_are_sound)) or Head(0)


def _quotes_rate(text: str, tokens: list[Token]) -> bool:
    """`100 JPY = 0.67 USD`, as banks quote a small currency."""
    is_equation = len(tokens) > 3 and tokens[2].kind == "="
    return is_equation and bool(re.fullmatch(_QUOTED_RATE, text[tokens[0].start :]))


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


def _head_before(sign: int, tokens: list[Token], sound: bool) -> Head | None:
    is_compound = (
        sign == 2 and tokens[1].kind in _COMPOUND_BIT_SIGNS and tokens[1].end == tokens[2].start
    )
    left = tokens[:sign] if is_compound else _without_junk(tokens[:sign])
    word, first = None, tokens[sign]
    if first.kind == ":" and [token.kind for token in left[-3:]] == _RETURN_TYPE:
        left, first = left[:-2], left[-2]
    if len(left) > 1 and left[0].text in DECLARING_WORDS and left[1].kind == NAME:
        word = left.pop(0)
    head = _head_of(left, tokens[sign:], sound) if left else None
    if head is None:
        return None
    last = _last_of_sign(tokens, sign)
    errors: list[ParseError] = [DeclaringWord(word.start, word.end, left[0])] if word else []
    if tokens[sign].kind == ":":
        if head.parameters is None:
            is_meant = not head.error
        else:
            is_meant = (
                bool(word) or tokens[last].kind == "=" or _uses_parameter(head, tokens[last:])
            )
        if not is_meant:
            return None
        errors.append(DefiningColon(first.start, tokens[last].end))
    errors += [head.error] if head.error else []
    if not is_compound and len(left) < sign:
        _mark_foreign_signs(tokens[:sign])
    if len(errors) > 1:
        errors = [ForeignHead(errors[0].start, errors[0].end, tuple(errors))]
    return replace(head, body_index=last + 1, error=errors[0] if errors else None)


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


def _mark_foreign_signs(head: list[Token]) -> None:
    """As in `R&D = 5`: what is a sign in a formula is none in a name."""
    for token in head:
        if token.kind in _FOREIGN_TO_HEADS and not token.error:
            token.error = ForeignCharacter.at(token)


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


def _head_of(left: list[Token], rest: list[Token], sound: bool) -> Head | None:
    first, kinds = left[0], [token.kind for token in left]
    if len(left) == 1 and first.text in RESERVED:
        return Head(0, error=ReservedWord.at(first))
    if first.kind != NAME:
        return None
    if len(left) == 1:
        return Head(0, (_name(first),))
    if kinds == [NAME, PERCENT] and first.end == left[1].start:
        return Head(0, (_name(first),), None, _not_a_name(left))
    if len(left) == 2 and kinds[1] in _COMPOUND_SIGNS | _COMPOUND_BIT_SIGNS:
        error = CompoundAssignment(left[1].start, rest[0].end)
        return Head(0, (_name(first),), None, error)
    if is_hyphenated(left) or (set(kinds) == {NAME} and len(left) > MOST_WORDS):
        name = long_name(left)
        return Head(
            0, (Name(first.start, left[-1].end, name),) if name else (), None, _not_a_name(left)
        )
    if set(kinds) == {NAME} and left[-1].end - first.start > len(as_one_name(left).text):
        # A foreign character, which has its own message, stands among the words.
        return Head(0, (_name(as_one_name(left)),))
    if kinds[-1] == NAME and _alternates(left, ","):
        return Head(0, _names(left), None, SeveralNames(first.start, left[-1].end, tuple(left)))
    if sound:
        return _function_head(left)
    if set(kinds) <= _IN_PARAMETER_LIST and first.text not in _TAKE_CONDITIONS:
        glued = _glued_function_names(first, rest) if kinds[1] != OPEN else ()
        return Head(0, (_name(first), *glued), _names(left[1:]))
    return None


def _alternates(tokens: list[Token], separator: str) -> bool:
    return all(token.kind == (NAME, separator)[at % 2] for at, token in enumerate(tokens))


def _not_a_name(tokens: list[Token]) -> NotAName:
    words = (token for token in tokens if token.kind in (NAME, NUMBER, "and", "of"))
    return NotAName(tokens[0].start, tokens[-1].end, tuple(words))


def _function_head(left: list[Token]) -> Head | None:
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
        bare = [token for before, token in pairwise(left[1:]) if before.kind not in (":", "=")]
        error = IrregularParameters(opener.start, closer.end, _names(bare))
        return replace(head, parameters=_names(bare), error=error)
    # `true` and `false` are values, so `f(true) = 1` compares.
    words = [token for token in inside if token.kind in RESERVED]
    if words and kinds <= {NAME, ",", *RESERVED} and all(t.kind == "," for t in inside[1::2]):
        return replace(head, error=ReservedWord.at(words[0]))
    return None


def _glued_function_names(glued: Token, body: list[Token]) -> tuple[Name, ...]:
    """`fx) = 2x` lost its opener, and still defines `f`."""
    used = {token.text for token in body if token.kind == NAME}
    return tuple(
        Name(glued.start, glued.start + cut, glued.text[:cut])
        for cut in range(1, min(len(glued.text), glued.end - glued.start, 80))
        if glued.text[cut:] in used
    )


def _lambda_head(tokens: list[Token]) -> Head | None:
    """`f = x => x^2` or `f = lambda x: x^2`. Where the body does not use `x`, `=>` is a `>=`."""
    is_worded = tokens[2].text == "lambda"
    start = 2 + is_worded
    listed = list(takewhile(lambda token: token.kind in _IN_PARAMETER_LIST, tokens[start:]))
    end = start + len(listed)
    arrow = tokens[end]
    head = Head(end + 1, (_name(tokens[0]),), _names(listed))
    if arrow.text != (":" if is_worded else "=>") or not _uses_parameter(head, tokens[end:]):
        return None
    arrow.error = None
    head.error = AnonymousFunction(tokens[0].start, arrow.end, _names(listed))
    return head


def starts_definition(line: str, tokens: list[Token]) -> bool:
    """Whether a line with these tokens surely starts a statement, whatever is open above it."""
    first = tokens[0]
    at = int(first.text == "1" or (first.text in DECLARING_WORDS and tokens[1].kind == NAME))
    if tokens[at].kind != NAME and tokens[at].text not in RESERVED:
        return False
    after_name = at + (len(words_at(line, tokens, at)) or 1)
    return tokens[_after_parameters(tokens, after_name)].kind == "="


def is_long_name(text: str) -> bool:
    """Whether `text` is one name of several words, and nothing else."""
    words = words_at(text, tokenize(text, limit=MOST_WORDS + 1), 0)
    return bool(words) and (words[0].start, words[-1].end) == (0, len(text))
