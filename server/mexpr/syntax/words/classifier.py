"""Gives each token in a doubtful place the kind that it has under the user's names.

Every word here is soft: it counts only where the user has not defined it. The vocabulary is asked
only about names in such places, so that most statements read the same in any sheet.
"""

import re

from mexpr.syntax.tokens import (
    BARE_UNITS,
    CLOSE,
    COLUMN,
    CURRENCY,
    ENDS_OPERAND,
    FRACTION_BAR,
    IMAGINARY,
    IN_UNITS,
    INDEX,
    JUNK,
    NAME,
    NUMBER,
    OPEN,
    PERCENT,
    SCALE,
    TEXT,
    TIME,
    UNIT_SIGN,
    UNITS,
    Token,
)
from mexpr.syntax.tree import Word
from mexpr.syntax.words.amounts import (
    GLUED,
    base,
    end_percentage,
    ends_amount,
    is_fraction,
    is_money,
    mark_prices,
    split_glued_parts,
)
from mexpr.syntax.words.context import ParseContext, UnitRun
from mexpr.syntax.words.long_names import (
    COMMA_IN_SUBSCRIPT,
    HYPHEN_IN_WORD,
    is_numbering,
    join_long_names,
)
from mexpr.syntax.words.loops import find_binders, long_locals
from mexpr.syntax.words.phrases import join_worded_dates, mark_choices
from mexpr.syntax.words.soft_words import (
    CONVERTING_WORDS,
    FORMS,
    KEYWORDS,
    OF_PERCENTAGE,
    SCALE_LETTERS,
    SCALE_WORDS,
    SCALES,
)
from mexpr.syntax.words.stray_signs import mark_foreign_dollars, mark_stray_signs
from mexpr.syntax.words.times import ENDS_OF_TIMES, join_times
from mexpr.syntax.words.unit_runs import UnitReader, converts, read_destination

# Without an amount these are differences, which `20 * degC` hardly means.
_TEMPERATURE_SCALES = ("degC", "degF", "celsius", "Celsius", "fahrenheit", "Fahrenheit")
_SIGN_KINDS = frozenset({"|", "&", "~", UNIT_SIGN})


class _Anything:
    def __contains__(self, kind: object) -> bool:
        return True


# For each kind of token, the kinds after which it is in doubt.
_DOUBTFUL_AFTER: dict[str, frozenset[str] | _Anything] = {
    NAME: ENDS_OPERAND | {"*", "/", "%", "of", "and"},
    OPEN: frozenset({NAME, CLOSE, COLUMN, "/"}),
    NUMBER: frozenset({NUMBER, NAME, JUNK, ":"}),
    **dict.fromkeys(("->", "°", "|", "&", "~", UNIT_SIGN), _Anything()),
}


def classify(context: ParseContext, indexes_parameters: bool) -> None:
    tokens, text = context.tokens, context.text
    doubtful = _doubtful(context)
    may_have_long_name = "-" in text and bool(HYPHEN_IN_WORD.search(text))
    if "_" in text and re.search(COMMA_IN_SUBSCRIPT, text):
        may_have_long_name = True
    has_binder = "for" in text
    has_sign = may_be_glued = may_have_date = may_have_time = False
    for index in doubtful:
        kind, before = tokens[index].kind, tokens[index - 1]
        if kind == NAME:
            may_have_long_name = may_have_long_name or before.kind in (NAME, "of", "and")
            may_be_glued = may_be_glued or (before.kind == NUMBER and len(tokens[index].text) > 2)
            may_have_time = may_have_time or tokens[index].text in ENDS_OF_TIMES
        elif kind == NUMBER:
            may_have_date = may_have_date or before.kind in (NAME, JUNK)
            may_have_time = may_have_time or before.kind == ":"
            may_have_long_name = may_have_long_name or is_numbering(before, tokens[index])
        elif kind == OPEN:
            has_binder = has_binder or context.vocabulary.binds_unknown(before.text)
        elif kind in _SIGN_KINDS:
            has_sign = True
            may_have_long_name = may_have_long_name or (kind == "&" and before.kind == NAME)
    if may_have_long_name and join_long_names(context):
        doubtful = _doubtful(context)
    if may_have_long_name and has_binder and (names := long_locals(context)):
        context.own_names |= names
        join_long_names(context)
        doubtful = _doubtful(context)
    if may_have_date and join_worded_dates(context):
        doubtful = _doubtful(context)
    if may_have_time and join_times(context):
        doubtful = _doubtful(context)
    if "then" in text and mark_choices(context):
        doubtful = _doubtful(context)
    if may_be_glued and GLUED.search(text):
        split_glued_parts(context)
        doubtful = _doubtful(context)
    if "@" in text:
        mark_prices(context)
    if not doubtful:
        return
    if has_sign:
        mark_foreign_dollars(context)
    if has_binder:
        find_binders(context)
    decide = _Classifier(context, indexes_parameters).decide
    done = 0
    for index in doubtful:
        if index >= done:
            done = decide(index)
    if has_sign:
        mark_stray_signs(context)


def _doubtful(context: ParseContext) -> list[int]:
    found = []
    before, index = "", context.start
    for token in context.tokens[index:]:
        kind = token.kind
        if kind in _DOUBTFUL_AFTER and before in _DOUBTFUL_AFTER[kind]:
            found.append(index)
        before = kind
        index += 1
    return found


class _Classifier:
    def __init__(self, context: ParseContext, indexes_parameters: bool) -> None:
        self._indexes_parameters = indexes_parameters
        self._context = context
        self._tokens = context.tokens
        self._has_lists: bool | None = None
        # The index after the `kN` of `2 * kN * m`.
        self._end_of_product = 0

    def decide(self, index: int) -> int:
        """Settles the token at `index`, and gives the index of the first that is still open."""
        context, token = self._context, self._tokens[index]
        kind, before = token.kind, self._tokens[index - 1].kind if index > context.start else ""
        if kind == "->":
            return self._conversion(index)
        if before == "/":
            return self._after_slash(index)
        if before == "*" and kind == NAME:
            return self._after_times(index)
        if kind == OPEN:
            if token.text == "[" and context.touches(index) and self._may_be_list(index - 1):
                token.kind = INDEX
        elif kind == NUMBER:
            # `5 1/s`
            if before == NUMBER and token.text == "1" and context.is_on_same_line(index):
                return self._take(index, UnitReader(context).after_amount(index))
        elif kind in (NAME, UNIT_SIGN, "°") and (before in ENDS_OPERAND or before == "%"):
            return self._after_operand(index)
        elif kind in ("for", "if"):
            end_percentage(self._tokens[index - 1])
        return index + 1

    def _after_operand(self, index: int) -> int:
        context, token = self._context, self._tokens[index]
        if token.text in KEYWORDS and context.is_free(token) and (stop := self._keyword(index)):
            return stop
        before = self._tokens[index - 1]
        if token.text in ("x", "X") and self._is_times(index):
            end_percentage(before)
            token.kind = "*"
            return index + 1
        if before.kind == "%" or not context.is_on_same_line(index):
            return index + 1
        if token.kind == NAME and before.kind in (NUMBER, CLOSE) and self._is_suffix(index):
            return index + 1
        if ends_amount(context, index - 1):
            return self._take(index, UnitReader(context).after_amount(index))
        if stop := self._hidden_start(index - 1, index):
            return stop
        if self._may_follow_variable(index):
            return self._take(index, UnitReader(context).after_amount(index))
        return index + 1

    def _is_times(self, index: int) -> bool:
        """The `x` of `6 x 800 m`. That of `3x 2` may be a variable whose power has fallen."""
        context = self._context
        is_between = context.kind_at(index + 1) in (NUMBER, CURRENCY, TIME)
        return is_between and not context.touches(index) and context.is_free(self._tokens[index])

    def _after_slash(self, index: int) -> int:
        context, anchor = self._context, index - 2
        if context.kind_at(index) == NUMBER or context.kind_at(anchor) not in ENDS_OPERAND:
            return index + 1
        if is_money(context, anchor) and self._tokens[index - 1].text == "/":
            is_tight = context.touches(index - 1)
            reader = UnitReader(context)
            run = reader.after_currency(index - 1) if is_tight else reader.after_amount(index - 1)
            return max(self._take(index - 1, run), index + 1)
        if self._tokens[index].kind == NAME and context.word(self._tokens[index]) is Word.DEFINED:
            return index + 1
        if not ends_amount(context, anchor):
            if stop := self._hidden_start(anchor, index):
                return stop
            if not self._may_follow_variable(index) and not self._is_unknown_unit(anchor):
                return index + 1
        return self._take(index, UnitReader(context).divisor(index), BARE_UNITS)

    def _after_times(self, index: int) -> int:
        """`35*mm`, as programs write it. One letter is likelier a forgotten variable."""
        context, token = self._context, self._tokens[index]
        follows_number = self._tokens[index - 2].kind in (NUMBER, SCALE) and len(token.text) > 1
        if not follows_number and self._end_of_product != index - 1:
            return index + 1
        if self._tokens[index + 1].text == "(" or token.text in _TEMPERATURE_SCALES:
            return index + 1
        if context.word(token) in (Word.DEFINED, Word.LIST):
            return index + 1
        stop = self._take(index, UnitReader(context).after_amount(index), BARE_UNITS)
        self._end_of_product = stop if token.kind == BARE_UNITS else 0
        return stop

    def _keyword(self, index: int) -> int | None:
        context, tokens, token = self._context, self._tokens, self._tokens[index]
        if token.text in CONVERTING_WORDS:
            follows_number = tokens[index - 1].kind == NUMBER and ends_amount(context, index - 1)
            is_inch = token.text == "in" and follows_number and not is_money(context, index - 1)
            if (is_inch and tokens[index + 1].text not in FORMS) or not converts(context, index):
                return None
            end_percentage(tokens[index - 1])
            return self._conversion(index)
        if token.text in OF_PERCENTAGE and not self._may_be_percentage(index - 1):
            return None
        end_percentage(tokens[index - 1])
        if token.text == "xor" or token.text in OF_PERCENTAGE:
            token.kind = OF_PERCENTAGE.get(token.text, "xor")
        elif token.text == "percent":
            token.kind = PERCENT
        elif tokens[index + 1].text == "cent" and not is_money(context, index - 1):
            token.kind, tokens[index + 1].kind = PERCENT, IN_UNITS
            return index + 2
        elif ends_amount(context, index - 1) and (run := UnitReader(context).after_amount(index)):
            return self._take(index, run)
        else:
            token.kind = "/"
        return index + 1

    def _may_be_percentage(self, index: int) -> bool:
        token = self._tokens[index]
        if token.kind == NAME:
            return not self._context.is_free(token)
        return token.kind in ("%", PERCENT, CLOSE, COLUMN)

    def _conversion(self, arrow: int) -> int:
        destination = read_destination(self._context, arrow + 1)
        self._tokens[arrow].kind = "->"
        self._context.destinations[arrow] = destination
        for token in self._tokens[arrow + 1 : destination.stop]:
            token.kind = IN_UNITS
        return destination.stop

    def _is_suffix(self, index: int) -> bool:
        """Makes a scale of `12k` and an imaginary number of `4i`."""
        context, token = self._context, self._tokens[index]
        name = token.text
        if name not in SCALES and name not in ("i", "j"):
            return False
        touches_number = self._tokens[index - 1].kind == NUMBER and context.touches(index)
        if name in SCALES:
            fits = name in SCALE_WORDS or (name in SCALE_LETTERS and touches_number)
            if (fits or is_money(context, index - 1)) and context.is_free(token):
                token.kind = SCALE
        elif touches_number and context.is_free(token):
            token.kind = IMAGINARY
        return token.kind != NAME

    def _may_follow_variable(self, index: int) -> bool:
        index += self._tokens[index].text == "("
        return self._tokens[index].kind != NAME or len(self._tokens[index].text) > 1

    def _is_unknown_unit(self, index: int) -> bool:
        """As in `5 kilometrs/h`, where the `h` is no second mistake."""
        token = self._tokens[index]
        follows_number = token.kind == NAME and self._context.kind_at(index - 1) == NUMBER
        return follows_number and len(token.text) > 2 and self._context.is_free(token)

    def _hidden_start(self, anchor: int, index: int) -> int | None:
        """Takes a run that starts with a variable's name and has a real unit at `index`."""
        context, first = self._context, base(self._context, anchor)
        if context.kind_at(first) != NAME or context.kind_at(first - 1) != NUMBER:
            return None
        if not ends_amount(context, first - 1) or not context.is_on_same_line(first):
            return None
        if context.is_free(self._tokens[first]) or not UnitReader(context).divisor(index):
            return None
        run = UnitReader(context).after_amount(first, starts_hidden=True)
        return self._take(first, run) if run and run.stop > index else None

    def _take(self, index: int, run: UnitRun | None, kind: str = UNITS) -> int:
        if run is None:
            return index + 1
        tokens = self._tokens
        self._context.runs[index] = run
        for token in tokens[index + 1 : run.stop]:
            token.kind = IN_UNITS
        tokens[index].kind = kind
        if (
            tokens[index - 2].kind == "/"
            and kind == UNITS
            and is_fraction(self._context, index - 2)
        ):
            tokens[index - 2].kind = FRACTION_BAR
        return run.stop

    def _may_be_list(self, index: int) -> bool:
        context, token = self._context, self._tokens[index]
        if token.kind == COLUMN or context.kind_at(index + 2) == TEXT:
            return True
        if token.kind == NAME:
            is_parameter = token.text in context.parameters and token not in context.binders
            return self._indexes_parameters if is_parameter else context.word(token) is Word.LIST
        if self._has_lists is None:
            self._has_lists = _holds_lists(context)
        return token.kind == CLOSE and self._has_lists


def _holds_lists(context: ParseContext) -> bool:
    """Whether the statement has a list in it. If it has none, `(a + b)[c]` multiplies."""
    brackets: list[Token] = []
    for index in range(context.start, len(context.tokens)):
        token = context.tokens[index]
        is_in_square = bool(brackets) and brackets[-1].text == "["
        if token.kind in ("..", "for", COLUMN) or (token.kind == "," and is_in_square):
            return True
        if token.kind in (OPEN, INDEX):
            brackets.append(token)
        elif token.kind == CLOSE and brackets:
            if brackets.pop() is context.tokens[index - 1] and is_in_square:
                return True
        elif token.kind == NAME:
            word = context.word(token)
            if word is Word.LIST or (
                word is Word.UNDEFINED and context.vocabulary.gives_list(token.text)
            ):
                return True
    return False
