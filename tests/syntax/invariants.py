"""What must hold for any text at all. The property tests and the fuzzer both check it."""

import re
from itertools import pairwise

import mexpr
from mexpr.syntax import layout
from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.layout import last_sure_start, read_block
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tokens import BOOLEAN, END, NAME, NUMBER
from mexpr.syntax.tree import Call, Error, Name, name_of, walk

_COMMENT = re.compile("#.*")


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
    return not _COMMENT.sub("", shape_of(text)).strip(f"{BLANKS}\n{also}")


def check_tokens(text):
    tokens = tokenize(text)
    assert (tokens[-1].kind, tokens[-1].end) == (END, len(text))
    assert all(token.start < token.end for token in tokens[:-1])
    position = 0
    for token in tokens:
        assert position <= token.start
        assert _holds_no_code(text[position : token.start])
        position = token.end


def check_statement(text):
    statement = parse_statement(text)
    nodes = list(walk(statement.body))
    for node in nodes:
        assert 0 <= node.start <= node.end <= len(text)
        assert all(node.start <= child.start and child.end <= node.end for child in node.children)
        assert all(left.end <= right.start for left, right in pairwise(node.children))
    assert statement.problems or not any(isinstance(node, Error) for node in nodes)
    assert set(statement.references) == {n for n in nodes if isinstance(n, Name | Call)}
    for name in statement.targets + (statement.parameters or ()):
        assert 0 <= name.start < name.end <= len(text)
    _check_no_token_is_lost(statement, nodes)
    for problem in statement.problems:
        assert 0 <= problem.start < problem.end <= len(text)
        for fix in problem.fixes:
            _check_edits([edit[:2] for edit in fix.edits], 0, len(text))


def _check_no_token_is_lost(statement, nodes):
    """The body runs from the head to the end, and has a leaf for each of its operands."""
    body, tokens = statement.body, tokenize(statement.text)[:-1]
    head = [token for token in tokens if token.end <= body.start]
    assert not head or head[-1].kind in ("=", ":") or statement.problems
    assert body.end == tokens[-1].end
    if isinstance(body, Error) and not body.parts:
        return
    leaves = {(node.start, node.end) for node in nodes if not node.children}
    leaves |= {(name.start, name.end) for name in map(name_of, statement.references)}
    lost = [
        token
        for token in tokens[len(head) :]
        if token.kind in (NUMBER, NAME, BOOLEAN) and (token.start, token.end) not in leaves
    ]
    # The one operand that is read as an operator.
    assert all(token.text in ("x", "X") and statement.problems for token in lost)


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
                assert piece.names == tuple(n.name for n in parse_statement(piece.text).targets)


class _WatchedLines(list):
    furthest = 0

    def __getitem__(self, index):
        last = index.stop - 1 if isinstance(index, slice) else index
        self.furthest = max(self.furthest, last)
        return super().__getitem__(index)


def check_sure_starts(lines):
    watched = _WatchedLines(lines)
    furthest_before = {0: 0} | {end: watched.furthest for _, end, _ in blocks_of(watched)}
    for before in range(1, len(lines) + 1):
        sure = last_sure_start(lines, before)
        assert sure < before and sure in furthest_before
        assert furthest_before[sure] <= sure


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
