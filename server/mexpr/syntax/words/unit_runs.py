"""Reads a run of units, such as `kg m/s^2` or `J/(kg·K)`, after an amount or after `->`."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from mexpr.syntax.errors import HiddenUnits, ParseError, ProductAfterSlash, Span, UnitPower
from mexpr.syntax.tokens import (
    CLOSE,
    CURRENCY,
    NAME,
    NUMBER,
    PERCENT,
    SUPERSCRIPT,
    UNIT_SIGN,
    Token,
)
from mexpr.syntax.tree import Factor, Target, Word
from mexpr.syntax.words.context import ONE, Destination, ParseContext, UnitRun
from mexpr.syntax.words.customary import is_customary
from mexpr.syntax.words.soft_words import CONVERTING_WORDS, FORMS, PRECISIONS, QUALIFIERS

# Alone, these are a constant and an operator that give a plain number.
ANGLES = frozenset({"deg", "°"})
_DEGREE_WORDS = frozenset({"°", "deg", "degree", "degrees"})
_TEMPERATURES = {
    **dict.fromkeys(("C", "celsius", "Celsius"), "°C"),
    **dict.fromkeys(("F", "fahrenheit", "Fahrenheit"), "°F"),
    **dict.fromkeys(("K", "kelvin", "Kelvin"), "K"),
    **dict.fromkeys(("R", "rankine", "Rankine"), "degR"),
}
_SIGNS = {"℃": "°C", "℉": "°F"}
_DOTS = "·⋅∙"
_MOST_BRACKETS = 3
# `m2` and `cm4`, and the `s2` of `m/s2`. Other units with a digit are likelier forgotten variables.
FLAT_POWER = r"(?:[kdcmuμn]?m|in|inch|ft|yd|mi)[2346]"
_SHORT_NUMBER = re.compile(r"[-+]?[0-9]{1,9}(?:\.[0-9]{1,9}|/[1-9][0-9]{0,8})?")


class _Piece(NamedTuple):
    """One unit or one bracket of them, with its power."""

    factors: list[Factor]
    stop: int
    scale: Fraction = ONE


class UnitReader:
    """Reads one run of units. As the target of a conversion, every name is a unit."""

    def __init__(self, context: ParseContext, is_target: bool = False) -> None:
        self._context = context
        self._tokens = context.tokens
        self._is_target = is_target
        self._has_real_unit = False
        self._hidden: list[Token] = []
        self._error: ParseError | None = None

    def after_amount(self, index: int, starts_hidden: bool = False) -> UnitRun | None:
        """The run at `index`, which may start with `/` or `per`."""
        # The rest of a row of angles, which was read to its end from its start.
        if index > 2 and all(each.text in ANGLES for each in self._tokens[index - 2 : index + 1]):
            return None
        self._has_real_unit = starts_hidden
        return self._finished(self._run(index, 0))

    def after_currency(self, index: int) -> UnitRun | None:
        self._has_real_unit = True
        return self._finished(self._run(index, 0))

    def divisor(self, index: int) -> UnitRun | None:
        """The `day` of `x / day`. It takes one unit, since divisions go from the left."""
        piece = self._piece(index, 0, may_be_bracket=True, may_be_hidden=False)
        if piece and (more := self._multiplied(piece.stop, 0)):
            self._doubt_product(index, piece, more, None)
            piece = _Piece(piece.factors + more.factors, more.stop)
        return self._finished(piece)

    def _finished(self, piece: _Piece | None) -> UnitRun | None:
        if piece is None:
            return None
        if not self._is_target and all(factor.name in ANGLES for factor in piece.factors):
            return None
        error = self._error
        if self._hidden and not self._is_customary(piece):
            first = self._hidden[0]
            later = [each for each in piece.factors if each.start > first.start]
            # After a variable, one letter would be no unit.
            may_multiply = len(self._hidden) == 1 and all(len(each.name) > 1 for each in later[:1])
            error = HiddenUnits(first.start, first.end, tuple(self._hidden), may_multiply)
        return UnitRun(tuple(piece.factors), piece.stop, piece.scale, error)

    def _is_customary(self, piece: _Piece) -> bool:
        """Whether it is a compound such as `m/s^2`, written without spaces."""
        is_tight = " " not in self._context.text[piece.factors[0].start : piece.factors[-1].start]
        return is_tight and is_customary(piece.factors)

    def _run(self, index: int, depth: int) -> _Piece | None:
        tokens = self._tokens
        if tokens[index].text == "1" and tokens[index + 1].kind == "/":
            index += 1
        factors: list[Factor] = []
        scale = ONE
        if not self._divides(index):
            first = self._piece(index, depth, self._is_target or depth > 0, may_be_hidden=True)
            if first is None:
                return None
            factors, index, scale = first
            if more := self._multiplied(index, depth):
                factors, index = factors + more.factors, more.stop
        slash = tokens[index]
        while self._divides(index):
            # Before a variable, a spaced slash just divides: `100 km / t`.
            is_tight = tokens[index].kind == "/" and self._is_tight(index)
            below = self._piece(index + 1, depth, may_be_bracket=True, may_be_hidden=is_tight)
            if below is None:
                break
            factors += raised(below.factors, -ONE)
            start, index, scale = index + 1, below.stop, scale / below.scale
            if more := self._multiplied(index, depth):
                self._doubt_product(start, below, more, slash)
                factors, index = factors + more.factors, more.stop
        return _Piece(factors, index, scale) if factors else None

    def _doubt_product(
        self, start: int, divisor: _Piece, more: _Piece, slash: Token | None
    ) -> None:
        tokens = self._tokens
        gap = Span(tokens[divisor.stop - 1].end, more.factors[0].start)
        self._error = ProductAfterSlash(tokens[start].start, tokens[more.stop - 1].end, gap, slash)

    def _divides(self, index: int) -> bool:
        token = self._tokens[index]
        return token.kind == "/" or (token.text == "per" and self._context.is_free(token))

    def _is_tight(self, index: int) -> bool:
        return self._context.touches(index) and self._context.touches(index + 1)

    def _multiplied(self, index: int, depth: int) -> _Piece | None:
        """The units from `index` on that multiply the one before."""
        factors: list[Factor] = []
        while True:
            token, at = self._tokens[index], index
            if token.kind == "*":
                is_dot = self._context.text[token.start] in _DOTS
                if not (is_dot or depth or self._is_target or self._is_tight(index)):
                    break
                at += 1
            elif token.kind not in (NAME, UNIT_SIGN, "°") or self._ends_run(index):
                break
            piece = self._piece(at, depth, may_be_bracket=False, may_be_hidden=True)
            if piece is None:
                break
            factors += piece.factors
            index = piece.stop
        return _Piece(factors, index) if factors else None

    def _ends_run(self, index: int) -> bool:
        return (
            not self._context.is_on_same_line(index)
            or self._divides(index)
            or converts(self._context, index)
        )

    def _piece(
        self, index: int, depth: int, may_be_bracket: bool, may_be_hidden: bool
    ) -> _Piece | None:
        token = self._tokens[index]
        if token.text == "(":
            piece = self._bracket(index, depth) if may_be_bracket else None
        elif token.kind == NUMBER:
            return self._scaled(index, depth) if self._is_target and may_be_bracket else None
        else:
            piece = self._unit(index, may_be_hidden)
            if piece and token.text in QUALIFIERS and self._context.is_on_same_line(index + 1):
                unit = self._unit(piece.stop, may_be_hidden=True)
                piece = _Piece(piece.factors + unit.factors, unit.stop) if unit else piece
        if piece is None or self._tokens[piece.stop].kind not in ("^", SUPERSCRIPT):
            return piece
        exponent, stop = read_exponent(self._context, piece.stop)
        if exponent is None or piece.scale != 1:
            self._error = UnitPower.at(self._tokens[piece.stop])
            return piece
        return _Piece(raised(piece.factors, exponent), stop)

    def _bracket(self, index: int, depth: int) -> _Piece | None:
        earlier = self._has_real_unit, self._hidden[:], self._error
        inner = self._run(index + 1, depth + 1) if depth < _MOST_BRACKETS else None
        # A bracket with a variable in it is a formula, whatever the variable is called.
        if inner and self._hidden == earlier[1] and self._tokens[index + 1].kind != "/":
            if self._tokens[index] in self._context.unclosed:
                return inner
            if self._tokens[inner.stop].kind == CLOSE:
                return inner._replace(stop=inner.stop + 1)
        self._has_real_unit, self._hidden, self._error = earlier
        return None

    def _scaled(self, index: int, depth: int) -> _Piece | None:
        """The `100km` of `L/100km`."""
        scale = short_number(self._tokens[index].text)
        piece = self._piece(index + 1, depth, False, False) if scale else None
        return piece._replace(scale=scale) if piece and scale else None

    def _unit(self, index: int, may_be_hidden: bool) -> _Piece | None:
        context, token = self._context, self._tokens[index]
        name, stop = token.text, index + 1
        if token.kind == UNIT_SIGN or (self._is_target and token.kind == CURRENCY):
            name = _SIGNS.get(name, name)
        elif token.kind not in (NAME, "°"):
            return None
        elif (name == "Δ" or name in _DEGREE_WORDS) and (temperature := self._temperature(index)):
            name, stop = temperature
        elif name == "light" and self._is_light_year(index):
            name, stop = "light_" + self._tokens[stop].text, stop + 1
        elif name[-1].isdigit() and self._has_flat_power(index):
            self._has_real_unit = True
            return _Piece([Factor(token.start, token.end, name[:-1], Fraction(name[-1]))], stop)
        elif token.kind == NAME and not self._is_target:
            word = context.word(token)
            if word is Word.UNDEFINED:
                if name != "deg" and not context.vocabulary.is_unit(name):
                    return None
            elif word is not Word.UNIT:
                if not (may_be_hidden and self._has_real_unit and context.vocabulary.is_unit(name)):
                    return None
                if self._tokens[stop].text == "(":
                    return None
                self._hidden.append(token)
            if self._tokens[stop].text == "(" and self._is_called(index):
                return None
        self._has_real_unit = self._has_real_unit or name not in ANGLES
        return _Piece([Factor(token.start, self._tokens[stop - 1].end, name, ONE)], stop)

    def _is_light_year(self, index: int) -> bool:
        light, year = self._tokens[index : index + 2]
        is_whole = year.text in ("year", "years") and self._context.is_on_same_line(index + 1)
        return is_whole and self._context.is_free(light)

    def _has_flat_power(self, index: int) -> bool:
        token, before = self._tokens[index], self._tokens[index - 1]
        if token.text.startswith("ft") and before.kind == NUMBER and before.end == token.start:
            return False  # `6ft2` is a height.
        is_power = re.fullmatch(FLAT_POWER, token.text) or (before.text, token.text) == ("/", "s2")
        is_called = self._tokens[index + 1].text == "(" and self._context.touches(index + 1)
        return bool(is_power) and not is_called and self._context.is_free(token)

    def _is_called(self, index: int) -> bool:
        is_function = self._context.vocabulary.is_function(self._tokens[index].text)
        return self._context.touches(index + 1) or is_function

    def _temperature(self, index: int) -> tuple[str, int] | None:
        """`°C`, `degrees C` or `Δ°C`, and the index after it."""
        context, tokens = self._context, self._tokens
        if (
            not self._is_target
            and tokens[index].kind == NAME
            and not context.is_free(tokens[index])
        ):
            return None
        prefix = "Δ" if tokens[index].text == "Δ" else ""
        if prefix and tokens[index + 1].text in _SIGNS:
            return prefix + _SIGNS[tokens[index + 1].text], index + 2
        if prefix and tokens[index + 1].kind != "°":
            return None
        scale = index + 1 + len(prefix)
        name = _TEMPERATURES.get(tokens[scale].text)
        if not name or not context.is_on_same_line(scale):
            return None
        # With a variable `C`, `20°C` is a product.
        is_surely_unit = self._is_target or prefix or self._has_real_unit
        return (
            (prefix + name, scale + 1) if is_surely_unit or context.is_free(tokens[scale]) else None
        )


def converts(context: ParseContext, index: int) -> bool:
    """Whether the token is a `to`, `as` or `in` that converts, if no number is before it."""
    token = context.tokens[index]
    if token.text not in CONVERTING_WORDS or token.kind != NAME or not context.is_free(token):
        return False
    following = context.tokens[index + 1]
    if following.kind in (UNIT_SIGN, "°", PERCENT):
        return True
    if following.text == "1" and context.kind_at(index + 2) == "/":
        return token.text != "in" or context.kind_at(index + 3) == NAME
    if following.text == "(" and not context.touches(index + 1):
        return _starts_with_unit(context, index + 2)
    if token.text != "in":
        return following.kind == NAME or bool(_read_precision(context, index + 1))
    if following.kind != NAME or following.text in ("to", "as", "per", "xor"):
        return False
    # In `5 lb in in mm` the first is the inch.
    if following.text == "in" and context.kind_at(index + 2) == NAME:
        return False
    is_variable = context.word(following) in (Word.DEFINED, Word.LIST)
    return not is_variable or context.vocabulary.is_unit(following.text)


def read_destination(context: ParseContext, index: int) -> Destination:
    """What stands at `index`, after `->`."""
    tokens = context.tokens
    form = FORMS.get(tokens[index].text)
    # A user's `unit bin` counts bins.
    if form and (form == "%" or context.word(tokens[index]) is not Word.UNIT):
        tokens[index].error = None
        return Destination((), form, index + 1)
    if precision := _read_precision(context, index):
        return precision
    targets: list[Target] = []
    start, stop, error = index, index, None
    while run := UnitReader(context, is_target=True).after_amount(start):
        stop, error = run.stop, error or run.error
        targets.append(Target(tokens[start].start, tokens[stop - 1].end, run.factors, run.scale))
        if tokens[stop].kind != "+" or tokens[stop + 1].kind in (NUMBER, CURRENCY):
            break
        start = stop + 1
    return Destination(tuple(targets), "", stop, error)


def _read_precision(context: ParseContext, index: int) -> Destination | None:
    """`3 digits` or `2 decimal places`. A user's `unit place` counts places."""
    count, *words = context.tokens[index : index + 3]
    if count.kind != NUMBER or count.error or not (count.text.isdecimal() and len(count.text) < 9):
        return None
    for length in (2, 1):
        counted = PRECISIONS.get(" ".join([each.text for each in words[:length]]))
        if counted and len(words) >= length and context.word(words[0]) is not Word.UNIT:
            return Destination((), f"{int(count.text)} {counted}", index + 1 + length)
    return None


def read_exponent(context: ParseContext, index: int) -> tuple[Fraction | None, int]:
    """`²`, `^-1` or `^(1/2)`, and the index after it."""
    tokens, stop = context.tokens, index + 1
    if tokens[index].kind == SUPERSCRIPT:
        written = tokens[index].text
    elif tokens[stop].text == "(":
        inside = [token.text for token in tokens[stop + 1 : stop + 6]]
        count = inside.index(")") if ")" in inside else 0
        are_numbers = all(t.kind != NAME and not t.error for t in tokens[stop : stop + count])
        is_sound = are_numbers and tokens[stop] not in context.unclosed
        written, stop = " ".join(inside[:count]) if is_sound else "", stop + count + 2
        written = written.replace(" / ", "/").replace("- ", "-", 1)
    else:
        stop += 2 if tokens[stop].kind in ("+", "-") else 1
        written = "".join([token.text for token in tokens[index + 1 : stop]])
    exponent = short_number(written)
    is_raised_again = exponent is not None and tokens[stop].kind in ("^", SUPERSCRIPT)
    return None if is_raised_again else exponent, stop


def short_number(written: str) -> Fraction | None:
    if written.isdecimal() and len(written) < 10:
        return Fraction(int(written))
    return Fraction(written) if _SHORT_NUMBER.fullmatch(written) else None


def raised(factors: Sequence[Factor], power: Fraction) -> list[Factor]:
    return [
        Factor(
            each.start,
            each.end,
            each.name,
            power if each.exponent is ONE else each.exponent * power,
        )
        for each in factors
    ]


def _starts_with_unit(context: ParseContext, index: int) -> bool:
    token = context.tokens[index]
    if token.kind != NAME:
        return token.kind in (UNIT_SIGN, "°")
    word = context.word(token)
    return word is Word.UNIT or (word is Word.UNDEFINED and context.vocabulary.is_unit(token.text))
