"""Drops a statement's tree and tokens until someone asks: they are most of a sheet's memory."""

from contextlib import suppress

from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result
from mexpr.syntax.statements import LongStatement, drop_tree
from mexpr.syntax.tree import Statement
from mexpr.syntax.tree_queries import is_literal, is_stated
from mexpr.values.kinds import restyled
from mexpr.values.style import DEFAULT_DIGITS, Style

# A shorter statement saves little, and the rules look into the definitions of plain numbers.
MOST_TOKENS_NEVER_EVICTED = 6
_EVICTED = ("body", "references", "tokens")


class _Evicted(Statement):
    __slots__ = ()

    def __getattr__(self, name: str) -> object:
        if name not in _EVICTED:
            raise AttributeError(name)
        again = resolve(self.text, dict(self.lookups).__getitem__)
        self.body, self.references, self.tokens = again.body, again.references, again.tokens
        return getattr(self, name)


class _EvictedLong(_Evicted):
    __slots__ = ()

    def __del__(self) -> None:
        # It has a tree only if someone has asked for it again.
        with suppress(AttributeError):
            object.__getattribute__(self, "body")
            drop_tree(self)


def says_its_value(statement: Statement, with_forms: bool = True) -> bool:
    """Whether the body is a literal. An evicted tree is none, and need not be built again."""
    if isinstance(statement, _Evicted):
        return False
    return (is_stated if with_forms else is_literal)(statement.body)


def states_its_value(result: Result, style: Style) -> bool:
    """Whether the line reads as its result would, and so needs none."""
    if result.shown is None or not says_its_value(result.statement, style.is_readable):
        return False
    return result.shown.exact or restyled(result.shown, style.precise(DEFAULT_DIGITS)).is_text_exact


def evict(statement: Statement) -> None:
    """Nobody may hold any of its nodes: those that are built again are other objects."""
    if statement.token_count <= MOST_TOKENS_NEVER_EVICTED:
        return
    is_simple = not (statement.errors or statement.locals or statement.units)
    if not is_simple or isinstance(statement, _Evicted) or says_its_value(statement):
        return
    if isinstance(statement, LongStatement):
        drop_tree(statement)
    statement.__class__ = _Evicted if type(statement) is Statement else _EvictedLong
    del statement.body, statement.references, statement.tokens
