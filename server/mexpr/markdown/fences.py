"""Finds the lines of a Markdown text that lie in `mexpr` fences, as CommonMark has it."""

import re
from typing import NamedTuple

from markdown_it import MarkdownIt
from markdown_it.common.utils import unescapeAll
from markdown_it.token import Token

# A link definition may look many lines ahead. As a paragraph it ends where CommonMark ends it.
_PARSER = MarkdownIt("commonmark", {"maxNesting": 100}).disable("reference")
_TIGHT_QUOTE = re.compile(r">(?![ \t])")


class Role(NamedTuple):
    """What a line is to the sheet."""

    # For a line of code, what a new line of its fence must start with, such as `> `.
    prefix: str | None = None
    # How many characters stand before its code.
    margin: int = 0
    # Whether the text from this line on reads the same without the lines above.
    starts_afresh: bool = False


PROSE, FRESH_START = Role(), Role(starts_afresh=True)


def is_sheet_fence(token: Token) -> bool:
    return token.type == "fence" and unescapeAll(token.info).lower().split()[:1] == ["mexpr"]


def roles_of(lines: list[str]) -> list[Role]:
    tokens: list[Token] = []
    _PARSER.block.parse("\n".join(lines) + "\n", _PARSER, {}, tokens)
    roles = [PROSE] * len(lines)
    for token in tokens:
        if token.map is None:
            continue
        first = token.map[0]
        if token.level == 0 or (token.level == 1 and token.type == "list_item_open"):
            roles[first] = FRESH_START
        if is_sheet_fence(token):
            usual = _usual_role(lines[first].partition(token.markup)[0])
            for at, code in enumerate(token.content.split("\n")[:-1], first + 1):
                margin = _margin(lines[at], code)
                roles[at] = usual if margin == usual.margin else Role(usual.prefix, margin)
    return roles


def _usual_role(before_fence: str) -> Role:
    if _TIGHT_QUOTE.search(before_fence):
        # Such a quote would take the first space of a new line's code for its own.
        before_fence = _TIGHT_QUOTE.sub("> ", before_fence.expandtabs(4))
    prefix = re.sub(r"[^>\t]", " ", before_fence)
    return Role(prefix, len(prefix))


def _margin(line: str, code: str) -> int:
    """A tab that is only partly margin, which the parser turns into spaces, stays with the code."""
    if line.endswith(code):
        return len(line) - len(code)
    while not line.endswith(code):
        code = code[1:]
    return len(line) - len(code) - 1


def role_in_fence(line: str, prefix: str) -> Role | None:
    """For a line among a fence's code, where that is plain without the parser."""
    if "```" in line or "~~~" in line or "\t" in prefix:
        return None
    if line.startswith(prefix):
        return Role(prefix, len(prefix))
    is_empty = prefix.startswith(line) and line.rstrip() == prefix.rstrip()
    return Role(prefix, len(line)) if is_empty else None
