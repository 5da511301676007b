"""Frees the tree of a very long statement without recursion.

`1 + 1 + … + 1` is as deep as it is long. Python frees a node by freeing its children first, in C,
and 3.13 goes thousands of levels down before it defers any, which overflows a small stack.
"""

from mexpr.syntax.tree import Error, Statement, walk

MOST_TOKENS_TO_FREE_AT_ONCE = 400


class LongStatement(Statement):
    __slots__ = ()

    def __del__(self) -> None:
        roots = filter(None, (self.body, self.body_without_lists))
        nodes = [node for root in roots for node in walk(root)]
        self.body, self.body_without_lists = Error(0, 0), None
        self.references, self.locals = (), ()
        # Parents go first, while this list still holds their children.
        nodes.reverse()
        while nodes:
            nodes.pop()
