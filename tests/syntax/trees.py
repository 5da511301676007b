"""Writes trees as S-expressions, the form in which the tests and the oracles compare them."""

from mexpr.syntax import tree
from mexpr.syntax.statements import parse_statement


def listed(*items):
    return f"({' '.join(items)})"


def s_expression(node):
    parts = [s_expression(child) for child in node.children]
    match node:
        case tree.Number(text=text) | tree.Name(name=text):
            return text
        case tree.Boolean():
            return str(node.value).lower()
        case tree.Group():
            return listed("group", *parts)
        case tree.Prefix() | tree.Binary():
            return listed(node.operator or "juxtapose", *parts)
        case tree.Postfix():
            return listed(*parts, node.operator)
        case tree.Comparison():
            pairs = zip(node.operators, parts[1:], strict=True)
            return listed("compare", parts[0], *(item for pair in pairs for item in pair))
        case tree.Conditional():
            return listed("?", *parts)
        case tree.Call():
            return listed("call", node.callee.name, *parts)
    return listed("error", *parts)


def tree_of(text):
    statement = parse_statement(text)
    names, body = [target.name for target in statement.targets], s_expression(statement.body)
    if statement.parameters is not None:
        return listed("function", *names, listed(*statement.parameter_names), body)
    return listed("define", *names, body) if names else body


def tree_if_accepted(text):
    return None if parse_statement(text).problems else tree_of(text)
