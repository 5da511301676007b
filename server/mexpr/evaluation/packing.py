"""Drops a statement's tree until someone asks for it, since trees are half of a sheet's memory."""

from contextlib import suppress

from mexpr.evaluation.resolving import resolve
from mexpr.syntax.long_statements import LongStatement, drop_tree
from mexpr.syntax.plain.statement import PlainStatement
from mexpr.syntax.plain.terms import INFIX, MEASURE
from mexpr.syntax.tree import Statement
from mexpr.syntax.tree_queries import is_literal

# A shorter statement saves little, and the rules look into the definitions of plain numbers.
MOST_TOKENS_LEFT_UNPACKED = 6


class _Packed(Statement):
    __slots__ = ()

    def __getattr__(self, name: str) -> object:
        if name not in ("body", "references"):
            raise AttributeError(name)
        again = resolve(self.text, dict(self.asked).__getitem__)
        self.body, self.references = again.body, again.references
        return getattr(self, name)


class _PackedLong(_Packed):
    __slots__ = ()

    def __del__(self) -> None:
        # It has a tree only if someone has asked for it again.
        with suppress(AttributeError):
            object.__getattribute__(self, "body")
            drop_tree(self)


class _PackedPlain(PlainStatement):
    __slots__ = ()

    def __getattr__(self, name: str) -> object:
        if name != "terms":
            raise AttributeError(name)
        again = resolve(self.text, dict(self.asked).__getitem__)
        assert isinstance(again, PlainStatement)
        self.terms, self.__class__ = again.terms, type(again)  # type: ignore[assignment]
        return self.terms


def says_its_value(statement: Statement) -> bool:
    """Whether its body is a literal. It leaves a packed statement packed."""
    if isinstance(statement, (_Packed, _PackedPlain)):
        return False
    if isinstance(statement, PlainStatement):
        terms = statement.terms
        if statement.names or terms[-1] in INFIX:
            return False
        if len(terms) == 1 or (len(terms) == 2 and terms[1][0] == MEASURE):
            return True
    return is_literal(statement.body)


def pack(statement: Statement) -> None:
    """Nobody may hold any of its nodes: those that are built again are other objects."""
    if statement.token_count <= MOST_TOKENS_LEFT_UNPACKED:
        return
    is_simple = not (statement.problems or statement.locals or statement.units)
    if not is_simple or isinstance(statement, (_Packed, _PackedPlain)) or says_its_value(statement):
        return
    if isinstance(statement, PlainStatement):
        statement.drop_tree()
        statement.__class__ = _PackedPlain
        del statement.terms
        return
    if isinstance(statement, LongStatement):
        drop_tree(statement)
    statement.__class__ = _Packed if type(statement) is Statement else _PackedLong
    del statement.body, statement.references
