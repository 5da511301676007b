"""Decides, once, what each name in a statement is, and so how the statement reads."""

from collections.abc import Callable
from functools import lru_cache

from mexpr.syntax.decimal_comma import DECIMAL_COMMA
from mexpr.syntax.labels import names_of_dividend
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tree import Statement, Word
from mexpr.syntax.words.context import Vocabulary
from mexpr.values.builtins.table import BINDERS, find_builtin
from mexpr.values.units import lookup

Scope = Callable[[str], Word]

_RUNNING_NAMES = ("ans", "total")
# Spreadsheets read an empty argument of these as 0, as in `=FV(5%,10,,-1000)`.
_TAKE_BLANKS = ("pmt", "pv", "fv", "nper", "rate")


def resolve(text: str, scope: Scope) -> Statement:
    """Parses a statement under the names that are defined above it."""
    names = Names(scope)
    statement = parse_statement(text, names)
    if statement.label and not statement.targets:
        # Whether the label gets a warning, as in `a : b`, rests on these.
        for name in names_of_dividend(text, statement.label.end) or ():
            names.word(name)
    if names.lookups:
        statement.lookups = tuple(names.lookups.items())
    return statement


def _is_constant(name: str) -> bool:
    builtin = find_builtin(name)
    return name in _RUNNING_NAMES or (builtin is not None and builtin.parameters is None)


@lru_cache(maxsize=1024)
def _is_unit(name: str) -> bool:
    return not _is_constant(name) and lookup.is_unit(name)


class Names(Vocabulary):
    """The built-in names and the user's. It records what it is asked about the latter."""

    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self.lookups: dict[str, Word] = {}

    def word(self, name: str) -> Word:
        word = self.lookups.get(name)
        if word is None:
            word = self.lookups[name] = self._scope(name)
        return word

    is_unit = staticmethod(_is_unit)
    is_constant = staticmethod(_is_constant)

    def is_function(self, name: str) -> bool:
        return find_builtin(name) is not None

    def has_decimal_comma(self) -> bool:
        return self.word(DECIMAL_COMMA) is Word.DEFINED

    def takes_one_argument(self, name: str) -> bool:
        builtin = find_builtin(name)
        return builtin is not None and builtin.takes(1) and not builtin.takes(2)

    def binds_unknown(self, name: str) -> bool:
        return name.lower() in BINDERS and find_builtin(name) is not None

    def gives_list(self, name: str) -> bool:
        builtin = find_builtin(name)
        return builtin is not None and builtin.gives_list

    def takes_blanks(self, name: str) -> bool:
        return name.lower() in _TAKE_BLANKS
