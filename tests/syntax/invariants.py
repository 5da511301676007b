"""What must hold for any text at all. The property tests and the fuzzer both check it."""

import re
from itertools import pairwise

import mexpr
from mexpr.diagnostics.registry import syntax_problems
from mexpr.evaluation.resolving import resolve
from mexpr.syntax import layout
from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.errors import ForeignSyntax
from mexpr.syntax.labels import after_label
from mexpr.syntax.layout import last_sure_start, read_block
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tokens import BOOLEAN, END, NAME, NUMBER
from mexpr.syntax.tree import (
    Call,
    ColumnOf,
    Comprehension,
    Conversion,
    Error,
    Measure,
    Name,
    Nothing,
    Suffixed,
    UnitDeclaration,
    UnitDefinition,
    Word,
)
from mexpr.syntax.tree_queries import name_of, walk

_COMMENT = re.compile("#.*")
_KEYWORDS = ("to", "in", "per", "cent", "percent", "xor", "for", "if", "unit")
_KEYWORDS += ("as", "then", "else", "off", "von")
# What the user has made of a name: nothing, something, or whatever its spelling says.
SCOPES = (
    lambda name: Word.UNDEFINED,
    lambda name: Word.DEFINED if name.isidentifier() else Word.UNDEFINED,
    lambda name: list(Word)[sum(map(ord, name)) % len(Word)],
)


def lines_of(text):
    return re.split(r"\r\n|\r|\n", text)


def blocks_of(lines):
    start = 0
    while start < len(lines):
        end, pieces = read_block(lines, start)
        assert start < end <= len(lines)
        yield start, end, pieces
        start = end


def _holds_no_code(text, also=""):
    return not _COMMENT.sub("", normalised(text)).strip(f"{BLANKS}\n{also}")


def check_tokens(text):
    tokens = tokenize(text)
    assert (tokens[-1].kind, tokens[-1].end) == (END, len(text))
    assert all(token.start < token.end for token in tokens[:-1])
    shape = normalised(text)
    position = after_label(shape, 0)
    for token in tokens:
        assert position <= token.start
        gap = text[position : token.start]
        assert _holds_no_code(gap) or (
            shape[position - 1] == ";"
            and _holds_no_code(text[after_label(shape, position) : token.start])
        )
        position = token.end


def check_statement(text):
    plain = parse_statement(text)
    check_tree(plain)
    for scope in SCOPES:
        statement = resolve(text, scope)
        check_tree(statement)
        assert all(scope(name) is word for name, word in statement.lookups)
        assert [name.name for name in statement.targets] == [name.name for name in plain.targets]


def check_tree(statement):
    text = statement.text
    nodes = list(walk(statement.body))
    for node in nodes:
        assert 0 <= node.start <= node.end <= len(text)
        assert all(node.start <= child.start and child.end <= node.end for child in node.children)
        assert all(left.end <= right.start for left, right in pairwise(node.children))
    assert statement.errors or not any(isinstance(node, Error) for node in nodes)
    own = {name for local in statement.locals for name in (local.variable, *local.uses)}
    named = {n for n in nodes if isinstance(n, Name | Call) and name_of(n) not in own}
    assert set(statement.references) == named
    for name in statement.targets + (statement.parameters or ()):
        assert 0 <= name.start < name.end <= len(text)
    _check_no_token_is_lost(statement, nodes)
    for problem in syntax_problems(statement):
        assert 0 <= problem.start < problem.end <= len(text)
        for fix in problem.fixes:
            _check_edits([edit[:2] for edit in fix.edits], 0, len(text))


def _check_no_token_is_lost(statement, nodes):
    """The body runs from the head to the end, and has a leaf for each of its operands."""
    body, tokens = statement.body, tokenize(statement.text)[:-1]
    if any(isinstance(each, ForeignSyntax) for each in statement.errors):
        # It was lexed again, and without the marks of `6'1"` other quotes may pair up.
        tokens = statement.tokens[:-1]
    if isinstance(body, Nothing | UnitDeclaration):
        assert len(tokens) == statement.token_count
        return
    body = body.size if isinstance(body, UnitDefinition) else body
    head = [token for token in tokens if token.end <= body.start]
    assert not head or head[-1].kind in ("=", ":") or statement.errors
    assert body.end == tokens[-1].end
    kept = [part for node in nodes for part in _own_parts(node)]
    lost = [
        token
        for token in tokens[len(head) :]
        if token.kind in (NUMBER, NAME, BOOLEAN)
        and not any(start < token.end and token.start < end for start, end in kept)
    ]
    # Besides keywords, only an `x` for times and the units of a broken run have no node.
    signs = {token.start for token in statement.tokens if token.kind == "*"}
    in_error = [
        (node.parts[-1].end, node.end) for node in nodes if isinstance(node, Error) and node.parts
    ]
    assert all(
        token.text in _KEYWORDS
        or (token.text in ("x", "X") and (statement.errors or token.start in signs))
        or any(start <= token.start < end for start, end in in_error)
        for token in lost
    )


def _own_parts(node):
    """The spans of a node that hold operands and are none of its children's."""
    if not node.children:
        return [(node.start, node.end)]
    if isinstance(node, Measure | Conversion | Suffixed | ColumnOf):
        return [(node.children[0].end, node.end)]
    if isinstance(node, Call | Comprehension):
        name = node.callee if isinstance(node, Call) else node.variable
        return [(name.start, name.end)]
    return []


def _check_edits(spans, first, last):
    assert spans
    assert all(first <= start <= end <= last for start, end in spans)
    assert all(earlier[1] <= later[0] for earlier, later in pairwise(sorted(spans)))


def check_layout(lines):
    """Each statement is where it is said to be, and no code lies outside the statements."""
    for start, end, pieces in blocks_of(lines):
        block, position = "\n".join(lines[start:end]), 0
        for piece in pieces:
            offset = sum(len(line) + 1 for line in lines[start : start + piece.row]) + piece.column
            assert piece.text and offset >= position and block.startswith(piece.text, offset)
            assert _holds_no_code(block[position:offset], also=";")
            position = offset + len(piece.text)
        assert _holds_no_code(block[position:], also=";")


def check_fast_path(lines):
    for start, end, pieces in blocks_of(lines):
        general_end, general_pieces = layout.read_any_block(lines, start)
        assert end == general_end
        assert [piece[:3] for piece in pieces] == [piece[:3] for piece in general_pieces]
        for piece in pieces:
            if piece.names is not None:
                statement = parse_statement(piece.text)
                assert piece.names == tuple(name.name for name in statement.targets)
                assert statement.parameters is None and not statement.units


def check_sure_starts(lines):
    """The blocks above a sure start are the same however the sheet goes on."""
    whole = [(start, end) for start, end, _ in blocks_of(lines)]
    for before in range(1, len(lines) + 1):
        sure = last_sure_start(lines, before)
        above = [span for span in whole if span[0] < sure]
        assert sure < before and (not above or above[-1][1] == sure)
        for ending in ([], ["2)"], ["1", "))"], ["  + 1", "]"]) if above else ():
            other = blocks_of([*lines[:before], *ending])
            assert [(start, end) for start, end, _ in other if start < sure] == above


def check_report(text):
    lines = lines_of(text)

    def span(place):
        ends = (place["line"], place["column"]), (place["end_line"], place["end_column"])
        assert all(1 <= column <= len(lines[line - 1]) + 1 for line, column in ends)
        return ends

    whole = (1, 1), (len(lines), len(lines[-1]) + 1)
    for diagnostic in mexpr.evaluate(text)["diagnostics"]:
        _check_edits([span(diagnostic)], *whole)
        for fix in diagnostic["fixes"]:
            _check_edits([span(edit) for edit in fix["edits"]], *whole)


def check_syntax(text):
    lines = lines_of(text)
    check_tokens("\n".join(lines))
    check_layout(lines)
    check_fast_path(lines)
    check_sure_starts(lines)
    for _, _, pieces in blocks_of(lines):
        for piece in pieces:
            check_statement(piece.text)
