"""What the layout needs to know about one line, seen alone."""

import re
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from mexpr.syntax.characters import BLANKS, INVISIBLE, normalised
from mexpr.syntax.heads import starts_definition
from mexpr.syntax.labels import skipped_label
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.numerals import CELL
from mexpr.syntax.splitting import layout_tokens
from mexpr.syntax.table_rows import starts_with_bar
from mexpr.syntax.tokens import CLOSE, ENDS_OPERAND, JUNK, NAME, OPEN, Token
from mexpr.syntax.words.loops import starts_clause

_GAP = f"[{BLANKS}]*+"
_CELLS = rf"(?:{CELL},?{_GAP})++[)\]]?{_GAP}(?:#|\Z)"
_HEADING = re.compile(rf"{_GAP}(##+)")

BLANK, COMMENT, DEFINITION, LABEL = "blank", "comment", "definition", "label"
# The `for` or `if` part of a comprehension.
CLAUSE = "clause"
# Stands for each line of a Markdown file that is not code. No real line holds a CR.
BOUNDARY = "##\r"


class LineOutline(NamedTuple):
    # BLANK, COMMENT, DEFINITION, LABEL, CLAUSE, or else the kind of the first token.
    start: str
    indent: int = 0
    # The kind of the last token.
    end: str = ";"
    # Brackets of earlier lines that this one closes, then those that it leaves open.
    closes: int = 0
    opens: int = 0
    # How many more `?` than `:` it has.
    questions: int = 0
    # Whether it has a comma outside its own brackets, and so cannot be a statement.
    has_loose_comma: bool = False
    # Whether it holds only numbers, as a line of a pasted column does.
    is_cells: bool = False
    # Its first and last token's text, and whether it has an `if` that is not called.
    words: tuple[str, str] = ("", "")
    has_if: bool = False
    # Of a LABEL line, its outline where the colon belongs to a `?` above.
    as_branch: "LineOutline | None" = None

    @property
    def is_finished(self) -> bool:
        """Whether a statement could end with this line, if no bracket is open."""
        return self.end in ENDS_OPERAND or self.end in (";", LABEL)


def heading_level(line: str) -> int:
    """1 for `##`, 2 for `###`, and 0 for a line that is no heading."""
    match = _HEADING.match(normalised(line))
    return len(match[1]) - 1 if match else 0


def is_blank(line: str) -> bool:
    return not normalised(line).strip(BLANKS)


def comment_start(line: str) -> int:
    """Where its comment starts, or else its end. A path or the name of a row may hold a `#`."""
    normal = normalised(line)
    start = normal.find("#")
    if start > 0 and '"' in normal[:start] and not starts_with_bar(line):
        start = normal.find("#", max((each.end for each in layout_tokens(line)[:-1]), default=0))
    return len(line) if start < 0 else start


def without_comments(text: str) -> str:
    if "#" not in normalised(text):
        return text
    return "\n".join(line[: comment_start(line)] for line in text.split("\n"))


def outline_of(line: str) -> LineOutline:
    return _remembered_outline(line) if len(line) < 1000 else _outline(line)


def _outline(line: str) -> LineOutline:
    if line == BOUNDARY:
        # Like a definition, it ends whatever is open above it.
        return LineOutline(DEFINITION)
    normal = normalised(line)
    code = normal.lstrip(BLANKS)
    if not code or code[0] == "#":
        return LineOutline(COMMENT if code else BLANK)
    indent = len(normal[: len(normal) - len(code)].replace(INVISIBLE, "").expandtabs(4))
    tokens = layout_tokens(line)
    outline = _code_outline(line, code, indent, tokens)
    if skipped_label(normal, 0, tokens[0].start):
        as_branch = _code_outline(line, code, indent, tokenize(line, skips_labels=False))
        return outline._replace(start=LABEL, as_branch=as_branch)
    return outline


def _code_outline(line: str, code: str, indent: int, tokens: list[Token]) -> LineOutline:
    kinds = [token.kind for token in tokens[:-1]]
    if not kinds:
        return LineOutline(LABEL, indent, LABEL)
    # A `//` with nothing after it is more likely a doubled `/` than an empty comment.
    if len(kinds) > 1 and kinds[-1] == JUNK and code.rstrip().endswith(" //"):
        kinds[-1] = "/"
    closes = opens = 0
    has_loose_comma = False
    for kind in kinds:
        if kind == OPEN:
            opens += 1
        elif kind == CLOSE and opens:
            opens -= 1
        elif kind == CLOSE:
            closes += 1
        elif kind == "," and not opens:
            has_loose_comma = True
    last = next((kind for kind in reversed(kinds) if kind != JUNK), ";")
    start = DEFINITION if starts_definition(line, tokens) else kinds[0]
    if start == NAME and starts_clause(tokens):
        start = CLAUSE
    questions, is_cells = kinds.count("?") - kinds.count(":"), bool(re.match(_CELLS, code))
    words = tokens[0].text, tokens[-2].text
    has_if = any(word.text == "if" and word.end < after.start for word, after in pairwise(tokens))
    return LineOutline(
        start, indent, last, closes, opens, questions, has_loose_comma, is_cells, words, has_if
    )


# A statement that is left open reads the lines below it, and so does the next such statement.
_remembered_outline = lru_cache(maxsize=16_384)(_outline)
