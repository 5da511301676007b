"""What extracting and inlining share: putting one expression in the place of another."""

from itertools import product

from mexpr.evaluation.resolving import Scope, resolve
from mexpr.ide.edits.checking import Refusal
from mexpr.problems import Edit, apply_edits
from mexpr.syntax.characters import normalised
from mexpr.syntax.outlines import without_comments
from mexpr.syntax.tree import Node, Statement
from mexpr.syntax.tree_queries import path_to, power_needed, structure, ungrouped

# Each replacement is checked by parsing the whole statement again.
_MOST_TOKENS = 5_000


def substitutions(
    statement: Statement, scope: Scope, nodes: list[Node], text: str, stand_in: Node
) -> list[Edit]:
    """Puts `text`, whose tree is `stand_in`, in place of each node, as plainly as keeps the tree.

    A name may need a `*` before a bracket, a number one after a name, and so on: the parser judges.
    """
    if statement.errors or statement.token_count * len(nodes) > _MOST_TOKENS:
        raise Refusal("A statement that it would change is broken or too long.")
    edits: list[Edit] = []
    for index, node in enumerate(nodes):
        wanted = list(structure(statement.body, dict.fromkeys(nodes[: index + 1], stand_in)))
        *_, parent, _ = [None, *path_to(statement.body, node.start, node.end)]
        # A sign at the start of a line could join it to the statement above.
        starts_with_sign = node.start == 0 and normalised(text[0]) in "+-"
        is_bare = stand_in.power >= power_needed(parent, node) and not starts_with_sign
        forms = [text] * is_bare + [f"({text})"]
        start = len(statement.text[: node.start].rstrip(" "))
        end = len(statement.text) - len(statement.text[node.end :].lstrip(" "))
        start = node.start if edits and start < edits[-1].end else start
        befores, afters = ((node.start, ""), (start, " * ")), ((node.end, ""), (end, " * "))
        for form, (first, before), (last, after) in product(forms, befores, afters):
            edit = Edit(first, last, before + form + after)
            changed = resolve(apply_edits(statement.text, [*edits, edit]), scope)
            if not changed.errors and list(structure(changed.body)) == wanted:
                edits.append(edit)
                break
        else:
            raise Refusal("It would not read the same in every place.")
    return edits


def movable_text(statement: Statement, node: Node) -> str:
    source = statement.source(ungrouped(node))
    if without_comments(statement.source(node)) != statement.source(node):
        raise Refusal("It holds a comment, which would be lost.")
    return " ".join(line.strip() for line in source.split("\n"))
