"""Runs docs/grammar.lark. It shares no code with the parser that it checks."""

from functools import cache
from pathlib import Path

from lark import Lark, Token, UnexpectedInput

from tests.syntax.trees import listed

_GRAMMAR = Path(__file__).parents[3] / "docs" / "grammar.lark"
_PLAIN_SIGNS = {"**": "^", "≠": "!=", "≤": "<=", "≥": ">="}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_TAGS = {"conditional": "?", "juxtaposition": "juxtapose", "variables": "define"}
_TAGS |= {"comparison": "compare", "call": "call", "group": "group"}


@cache
def _parser():
    return Lark(_GRAMMAR.read_text("utf-8"), parser="earley", ambiguity="explicit")


def earley_tree(text):
    """The S-expression of `text`, or None if the grammar rejects it."""
    try:
        return _written(_parser().parse(text))
    except UnexpectedInput:
        return None


def _written(node):
    if isinstance(node, Token):
        return _PLAIN_SIGNS.get(node, node.translate(_LOWERED))
    parts = [_written(child) for child in node.children]
    match node.data:
        case "_ambig":
            raise AssertionError(f"The grammar is ambiguous: {parts}")
        case "number":
            return parts[0].replace("_", "")
        case "name" | "boolean" | "pasted_formula":
            return parts[0]
        case "infix":
            return listed(parts[1], parts[0], parts[2])
        case "prefix" | "postfix":
            return listed(*parts)
        case "function":
            return listed("function", parts[0], listed(*parts[1:-1]), parts[-1])
    return listed(_TAGS[node.data], *parts)
