"""A statement that has its terms, and builds its tree when that is first asked for."""

from mexpr.syntax.long_statements import free_nodes
from mexpr.syntax.plain.terms import Term
from mexpr.syntax.tree import Call, Name, Node, Statement


class PlainStatement(Statement):
    __slots__ = ("_tree", "names", "terms")

    def __init__(
        self,
        text: str,
        targets: tuple[Name, ...],
        terms: tuple[Term, ...],
        names: tuple[str, ...],
        token_count: int,
    ) -> None:
        self.text = text
        self.targets = targets
        self.terms = terms
        # Of its references, each once.
        self.names = names
        self.token_count = token_count
        self.parameters = self.label = self.body_without_lists = None
        self.problems = self.units = self.locals = self.asked = ()
        self.juxtaposes = False
        self._tree: tuple[Node, tuple[Name | Call, ...]] | None = None

    @property
    def body(self) -> Node:  # type: ignore[override]
        return (self._tree or self._build())[0]

    @property
    def references(self) -> tuple[Name | Call, ...]:  # type: ignore[override]
        return (self._tree or self._build())[1]

    def _build(self) -> tuple[Node, tuple[Name | Call, ...]]:
        from mexpr.syntax.plain.building import tree_of

        head, sign = (self.targets[0], "=") if self.targets else (self.label, ":")
        start = self.text.index(sign, head.end) + 1 if head else 0
        self._tree = tree_of(self.text, start, self.terms)
        return self._tree

    def drop_tree(self) -> None:
        self._tree = None


class LongPlainStatement(PlainStatement):
    __slots__ = ()

    def drop_tree(self) -> None:
        nodes, self._tree = [self._tree[0]] if self._tree else [], None
        free_nodes(nodes)

    __del__ = drop_tree
