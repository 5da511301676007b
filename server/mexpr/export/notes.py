"""A Markdown note as the body of a page, with its sheet typeset in place of its fences."""

import re
from collections.abc import Callable

from markdown_it import MarkdownIt
from markdown_it.token import Token

from mexpr.export.titles import TitleBlock, front_matter
from mexpr.markdown.fences import is_sheet_fence
from mexpr.sheet.sheet import Sheet

_PARSER = MarkdownIt("commonmark", {"maxNesting": 100}).enable(["table", "strikethrough"])
# Readers of a note never see these, so neither do those of its report.
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)


def note_parts(sheet: Sheet, typeset: Callable[[range], str]) -> tuple[TitleBlock, str]:
    """Its title block, and the HTML of the rest. `typeset` gives that of a fence's lines."""
    if sheet.text.is_too_large:
        return TitleBlock("", []), ""
    lines = sheet.text.file.lines
    front = front_matter("\n".join(lines).removeprefix("\ufeff"))
    tokens = _PARSER.parse("\n" * front.end + "\n".join(lines[front.end :]).removeprefix("\ufeff"))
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
    tokens = [each for each in tokens if each.type != "html_block" or each.content]
    if tokens and tokens[0].type == "heading_open":
        heading = "".join(part.content for part in tokens[1].children or ())
        if front.title in ("", heading):
            front, tokens = front._replace(title=heading), tokens[3:]
    for token in tokens:
        # The report has one title.
        token.tag = "h2" if token.tag == "h1" else token.tag
    return front, _PARSER.renderer.render(tokens, _PARSER.options, {})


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
