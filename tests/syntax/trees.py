"""Writes trees as S-expressions, the form in which the tests and the oracles compare them."""

from mexpr.syntax import tree
from mexpr.syntax.statements import parse_statement
from tests.syntax.outcomes import problems_of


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
    return _newer_expression(node, parts)


def _run(factors):
    return [f.name if f.exponent == 1 else f"{f.name}^{f.exponent}" for f in factors]


def _newer_expression(node, parts):
    match node:
        case tree.Date():
            return f"{node.year}-{node.month:02}-{node.day:02}"
        case tree.Time():
            return listed("time", node.text)
        case tree.Scaled():
            return listed("scaled", *parts, str(node.power_of_ten))
        case tree.Measure():
            return listed("measure", *(parts or ["_"]), *_run(node.factors))
        case tree.Conversion():
            targets = [
                listed(*[str(each.scale)] * (each.scale != 1), *_run(each.factors))
                for each in node.targets
            ]
            return listed("->", *parts, *(targets or [node.form]))
        case tree.Comprehension():
            return listed("for", node.variable.name, *parts)
        case tree.UnitDeclaration():
            return listed("unit", *(unit.name for unit in node.units))
        case tree.UnitDefinition():
            return listed("unit", node.unit.name, "=", *parts)
        case tree.ColumnOf():
            return listed("column", *parts, node.column.name)
        case tree.Quoted():
            return f'"{node.text}"'
        case tree.Words():
            return node.text
        case tree.ListOf():
            return listed("list", *parts)
    return listed(type(node).__name__.lower(), *parts)


def tree_of(text):
    return tree_of_statement(parse_statement(text))


def tree_of_statement(statement):
    names, body = [target.name for target in statement.targets], s_expression(statement.body)
    if isinstance(statement.body, tree.Use):
        return listed("use", *map(statement.source, statement.paths))
    if statement.parameters is not None:
        return listed("function", *names, listed(*statement.parameter_names), body)
    return listed("define", *names, body) if names else body


def tree_if_accepted(text):
    return None if problems_of(text) else tree_of(text)
