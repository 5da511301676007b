"""A Markdown note as the body of a page, with its sheet typeset in place of its fences."""

import re
from collections.abc import Callable
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from mexpr.markdown.fences import is_sheet_fence
from mexpr.sheet.sheet import Sheet

_PARSER = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])
# Readers of a note never see these, so neither do those of its report.
_FRONT_MATTER = re.compile(
    r"---[ \t]*\n(?=[\w-]+:)(?:(?!```|~~~).)*?\n(?:---|\.\.\.)[ \t]*\n", re.S
)
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)


def note_html(sheet: Sheet, typeset: Callable[[range], str]) -> tuple[str, str]:
    """Its first heading, and all of it. `typeset` gives the HTML of some lines of the sheet."""
    if sheet.text.is_too_large:
        return "", ""
    text = "\n".join(sheet.text.file.lines).removeprefix("\ufeff")
    if front := _FRONT_MATTER.match(text):
        text = "\n" * front[0].count("\n") + text[front.end() :]
    tokens = _PARSER.parse(text)
    for token in tokens:
        if is_sheet_fence(token) and token.map:
            first = token.map[0] + 1
            token.type = "html_block"
            token.content = typeset(range(first, first + _line_count(token.content)))
        elif token.type == "html_block":
            token.content = _COMMENT.sub("", token.content).strip()
            token.type = "code_block" if token.content else "html_block"
        for part in token.children or ():
            _keep_as_text(part)
    headings = (below for above, below in pairwise(tokens) if above.type == "heading_open")
    title = next(("".join(part.content for part in each.children or ()) for each in headings), "")
    return title, _PARSER.renderer.render(tokens, _PARSER.options, {})


def _line_count(code: str) -> int:
    """A fence that is left open may end with the file, and without a line end."""
    return code.count("\n") + (code[-1:] not in ("", "\n"))


def _keep_as_text(part: Token) -> None:
    """The page runs no HTML of the user's, and fetches no picture."""
    if part.type == "image":
        part.content = f"[{part.content or 'picture'}]"
    if part.type == "html_inline":
        part.content = _COMMENT.sub("", part.content)
    if part.type in ("html_inline", "image"):
        part.type = "text"
