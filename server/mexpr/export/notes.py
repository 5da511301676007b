"""A Markdown note as the body of a page, with its sheet typeset in place of its fences."""

from collections.abc import Callable
from itertools import pairwise

from markdown_it import MarkdownIt
from markdown_it.token import Token

from mexpr.markdown.fences import is_sheet_fence
from mexpr.sheet.sheet import Sheet

_PARSER = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])


def note_html(sheet: Sheet, typeset: Callable[[range], str]) -> tuple[str, str]:
    """Its first heading, and all of it. `typeset` gives the HTML of some lines of the sheet."""
    if sheet.text.is_too_large:
        return "", ""
    tokens = _PARSER.parse(str(sheet.text).removeprefix("\ufeff"))
    for token in tokens:
        if is_sheet_fence(token) and token.map:
            first = token.map[0] + 1
            token.type = "html_block"
            token.content = typeset(range(first, first + len(token.content.split("\n")) - 1))
        elif token.type == "html_block":
            token.type = "code_block"
        for part in token.children or ():
            _keep_as_text(part)
    headings = (below for above, below in pairwise(tokens) if above.type == "heading_open")
    title = next((each.content for each in headings), "")
    return title, _PARSER.renderer.render(tokens, _PARSER.options, {})


def _keep_as_text(part: Token) -> None:
    """The page runs no HTML of the user's, and fetches no picture."""
    if part.type == "image":
        part.content = f"[{part.content or 'picture'}]"
    if part.type in ("html_inline", "image"):
        part.type = "text"
