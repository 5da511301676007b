"""What a function written without brackets, as in `sin 2x`, may have been meant to take."""

from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Edit, Fix, apply_edits, quote
from mexpr.syntax.tokens import JUXTAPOSED
from mexpr.syntax.tree import Error, Group, Name, Node, Number, Postfix, Statement
from mexpr.syntax.tree_queries import is_operation, path_to

CALL_LABEL = "call with brackets"
_LONGEST_TO_QUOTE_WHOLE = 36


def name_before(statement: Statement, offset: int) -> Name | None:
    end = len(statement.text[:offset].rstrip())
    names = (each for each in statement.references if isinstance(each, Name))
    return next((each for each in names if each.end == end), None)


def call_fixes(statement: Statement, name: Name) -> list[Fix]:
    """The likeliest first: all that is written without a space, as in `2x` or `pi/2`."""
    factors = _factors_after(statement, name)
    if not factors:
        return []
    first = factors[0]
    unspaced = [each for each in factors[1:] if " " not in statement.text[first.end : each.end]]
    lasts = [factors[-1], first] if isinstance(first, Number) else [first, factors[-1]]
    ends = dict.fromkeys(unspaced[-1:] + lasts)
    fixes = [_call_fix(statement, name, first, last) for last in ends]
    # Of `sqrt 16` there is one reading, but `sin 30 + 1` may take the sum.
    is_all = len(fixes) == 1 and factors[-1].end == statement.body.end
    is_plain = not statement.text[name.end : first.start].strip()
    return [certain(fix, is_all and is_plain) for fix in fixes]


def _factors_after(statement: Statement, name: Name) -> list[Node]:
    factors: list[Node] = []
    end = name.end
    for node in reversed(path_to(statement.body, name.start, name.end)):
        if node.end == end and not factors:
            continue
        is_beside = is_operation(node, JUXTAPOSED) or (
            isinstance(node, Error) and len(node.parts) == 2
        )
        sign = statement.text[end : node.children[-1].start] if factors else ""
        if is_beside or sign in ("*", "/") or sign.strip() == "..":
            factors.append(node.children[-1])
        elif factors or not isinstance(node, Postfix):
            break
        end = node.end
    return factors


def _call_fix(statement: Statement, name: Name, first: Node, last: Node) -> Fix:
    text, body = statement.text, statement.body
    argument = (
        statement.source(first.inner)
        if first is last and isinstance(first, Group)
        else text[first.start : last.end]
    )
    # `sin² x` means `sin(x)²`.
    edit = Edit(name.end, last.end, f"({argument}){text[name.end : first.start].strip()}")
    # The title goes on to give the value of the whole, so it quotes the whole if it can.
    is_short = body.end - body.start <= _LONGEST_TO_QUOTE_WHOLE
    written = (
        apply_edits(text, [edit])[body.start :] if is_short else statement.source(name) + edit.text
    )
    return Fix(f"Write {quote(written)}", (edit,), CALL_LABEL)
