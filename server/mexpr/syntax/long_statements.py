"""Frees the tree of a very long statement without recursion.

`1 + 1 + … + 1` is as deep as it is long. Python frees a node by freeing its children first, in C,
and 3.13 goes thousands of levels down before it defers any, which overflows a small stack.
"""

from mexpr.syntax.tree import Error, Node, Statement

MOST_TOKENS_TO_FREE_AT_ONCE = 400


class LongStatement(Statement):
    __slots__ = ()

    def __del__(self) -> None:
        drop_tree(self)


def drop_tree(statement: Statement) -> None:
    nodes = [*filter(None, (statement.body, statement.body_without_lists))]
    statement.body, statement.body_without_lists = Error(0, 0), None
    statement.references, statement.locals = (), ()
    free_nodes(nodes)


def free_nodes(nodes: list[Node]) -> None:
    # Each parent goes while this list holds its children.
    while nodes:
        parent = nodes.pop()
        nodes += parent.children
