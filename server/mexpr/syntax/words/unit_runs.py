"""Reads a run of units, such as `kg m/s^2` or `J/(kg·K)`."""

from fractions import Fraction
from typing import NamedTuple

from mexpr.syntax.problems import Problem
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
from mexpr.syntax.tree import Factor, Word
from mexpr.syntax.words.reading import ONE, Reading, Run
from mexpr.syntax.words.soft_words import QUALIFIERS
from mexpr.syntax.words.unit_powers import raised, read_exponent, short_number

# Alone, these are a constant and an operator that give a plain number.
ANGLES = frozenset({"deg", "°"})
_DEGREE_WORDS = frozenset({"°", "deg", "degree", "degrees"})
_TEMPERATURES = {
    **dict.fromkeys(("C", "celsius", "Celsius"), "°C"),
    **dict.fromkeys(("F", "fahrenheit", "Fahrenheit"), "°F"),
    **dict.fromkeys(("K", "kelvin", "Kelvin"), "K"),
}
_SIGNS = {"℃": "°C", "℉": "°F"}
_DOTS = "·⋅∙"
_MOST_BRACKETS = 3


class _Piece(NamedTuple):
    """One unit or one bracket of them, with its power."""

    factors: list[Factor]
    stop: int
    scale: Fraction = ONE


class RunReader:
    def __init__(self, reading: Reading, is_target: bool = False) -> None:
        self._reading = reading
        self._tokens = reading.tokens
        self._is_target = is_target
        self._has_real_unit = False
        self._hidden: list[Token] = []
        self._problem: Problem | None = None

    def after_amount(self, index: int, starts_hidden: bool = False) -> Run | None:
        """The run at `index`, which may start with `/` or `per`."""
        self._has_real_unit = starts_hidden
        return self._finished(self._run(index, 0))

    def after_currency(self, index: int) -> Run | None:
        self._has_real_unit = True
        return self._finished(self._run(index, 0))

    def divisor(self, index: int) -> Run | None:
        """The `day` of `x / day`. It takes one unit, since divisions go from the left."""
        piece = self._piece(index, 0, may_be_bracket=True, may_be_hidden=False)
        if piece and (more := self._multiplied(piece.stop, 0)):
            from mexpr.syntax.mistakes.units.product_after_slash import product_after_slash

            first, last = self._tokens[index], self._tokens[more.stop - 1]
            cut = self._tokens[piece.stop - 1].end, more.factors[0].start
            self._problem = product_after_slash(self._reading.text, None, first, cut, last)
            piece = _Piece(piece.factors + more.factors, more.stop)
        return self._finished(piece)

    def _finished(self, piece: _Piece | None) -> Run | None:
        if piece is None:
            return None
        if not self._is_target and all(factor.name in ANGLES for factor in piece.factors):
            return None
        problem = self._problem
        if self._hidden:
            from mexpr.syntax.mistakes.units.hidden_units import hidden_units

            names = [self._reading.vocabulary.spelt_out(token.text) for token in self._hidden]
            last = self._tokens[piece.stop - 1]
            problem = hidden_units(self._reading.text, self._hidden, names, last)
        return Run(tuple(piece.factors), piece.stop, piece.scale, problem)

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
            start, index, scale = tokens[index + 1], below.stop, scale / below.scale
            if more := self._multiplied(index, depth):
                from mexpr.syntax.mistakes.units.product_after_slash import product_after_slash

                cut, text = (tokens[index - 1].end, more.factors[0].start), self._reading.text
                last = tokens[more.stop - 1]
                self._problem = product_after_slash(text, slash, start, cut, last)
                factors, index = factors + more.factors, more.stop
        return _Piece(factors, index, scale) if factors else None

    def _divides(self, index: int) -> bool:
        token = self._tokens[index]
        return token.kind == "/" or (token.text == "per" and self._reading.is_free(token))

    def _is_tight(self, index: int) -> bool:
        return self._reading.touches(index) and self._reading.touches(index + 1)

    def _multiplied(self, index: int, depth: int) -> _Piece | None:
        """The units from `index` on that multiply the one before."""
        factors: list[Factor] = []
        while True:
            token, at = self._tokens[index], index
            if token.kind == "*":
                is_dot = self._reading.text[token.start] in _DOTS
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
            not self._reading.is_on_same_line(index)
            or self._divides(index)
            or converts(self._reading, index)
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
            if piece and token.text in QUALIFIERS and self._reading.is_on_same_line(index + 1):
                unit = self._unit(piece.stop, may_be_hidden=True)
                piece = _Piece(piece.factors + unit.factors, unit.stop) if unit else piece
        if piece is None or self._tokens[piece.stop].kind not in ("^", SUPERSCRIPT):
            return piece
        exponent, stop = read_exponent(self._reading, piece.stop)
        if exponent is None or piece.scale != 1:
            from mexpr.syntax.mistakes.units.unit_power import unit_power

            self._problem = unit_power(self._tokens[piece.stop])
            return piece
        return _Piece(raised(piece.factors, exponent), stop)

    def _bracket(self, index: int, depth: int) -> _Piece | None:
        earlier = self._has_real_unit, self._hidden[:], self._problem
        inner = self._run(index + 1, depth + 1) if depth < _MOST_BRACKETS else None
        # A bracket with a variable in it is a formula, whatever the variable is called.
        if inner and self._hidden == earlier[1] and self._tokens[index + 1].kind != "/":
            if self._tokens[index] in self._reading.unclosed:
                return inner
            if self._tokens[inner.stop].kind == CLOSE:
                return inner._replace(stop=inner.stop + 1)
        self._has_real_unit, self._hidden, self._problem = earlier
        return None

    def _scaled(self, index: int, depth: int) -> _Piece | None:
        """The `100km` of `L/100km`."""
        scale = short_number(self._tokens[index].text)
        piece = self._piece(index + 1, depth, False, False) if scale else None
        return piece._replace(scale=scale) if piece and scale else None

    def _unit(self, index: int, may_be_hidden: bool) -> _Piece | None:
        reading, token = self._reading, self._tokens[index]
        name, stop = token.text, index + 1
        if token.kind == UNIT_SIGN or (self._is_target and token.kind == CURRENCY):
            name = _SIGNS.get(name, name)
        elif token.kind not in (NAME, "°"):
            return None
        elif (name == "Δ" or name in _DEGREE_WORDS) and (temperature := self._temperature(index)):
            name, stop = temperature
        elif token.kind == NAME and not self._is_target:
            word = reading.word(token)
            if word is Word.UNDEFINED:
                if name != "deg" and not reading.vocabulary.is_unit(name):
                    return None
            elif word is not Word.UNIT:
                if not (may_be_hidden and self._has_real_unit and reading.vocabulary.is_unit(name)):
                    return None
                if self._tokens[stop].text == "(":
                    return None
                self._hidden.append(token)
            if self._tokens[stop].text == "(" and self._is_called(index):
                return None
        self._has_real_unit = self._has_real_unit or name not in ANGLES
        return _Piece([Factor(token.start, self._tokens[stop - 1].end, name, ONE)], stop)

    def _is_called(self, index: int) -> bool:
        is_function = self._reading.vocabulary.is_function(self._tokens[index].text)
        return self._reading.touches(index + 1) or is_function

    def _temperature(self, index: int) -> tuple[str, int] | None:
        """`°C`, `degrees C` or `Δ°C`, and the index after it."""
        reading, tokens = self._reading, self._tokens
        if (
            not self._is_target
            and tokens[index].kind == NAME
            and not reading.is_free(tokens[index])
        ):
            return None
        prefix = "Δ" if tokens[index].text == "Δ" else ""
        if prefix and tokens[index + 1].text in _SIGNS:
            return prefix + _SIGNS[tokens[index + 1].text], index + 2
        if prefix and tokens[index + 1].kind != "°":
            return None
        scale = index + 1 + len(prefix)
        name = _TEMPERATURES.get(tokens[scale].text)
        if not name or not reading.is_on_same_line(scale):
            return None
        # With a variable `C`, `20°C` is a product.
        is_surely_unit = self._is_target or prefix or self._has_real_unit
        return (
            (prefix + name, scale + 1) if is_surely_unit or reading.is_free(tokens[scale]) else None
        )


def converts(reading: Reading, index: int) -> bool:
    """Whether the token is a `to` or an `in` that converts, given that no number is before it."""
    token = reading.tokens[index]
    if token.text not in ("to", "in") or token.kind != NAME or not reading.is_free(token):
        return False
    following = reading.tokens[index + 1]
    if following.kind in (UNIT_SIGN, "°", PERCENT):
        return True
    if token.text == "to":
        is_reciprocal = following.text == "1" and reading.kind_at(index + 2) == "/"
        return following.kind == NAME or is_reciprocal
    if following.kind != NAME or following.text in ("to", "per", "xor"):
        return False
    # In `5 lb in in mm` the first is the inch.
    if following.text == "in" and reading.kind_at(index + 2) == NAME:
        return False
    is_variable = reading.word(following) in (Word.DEFINED, Word.LIST)
    return not is_variable or reading.vocabulary.is_unit(following.text)
