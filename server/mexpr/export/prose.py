"""Comments as text. They keep their line breaks and lists, and nothing else in them is markup."""

import re
from collections.abc import Iterator
from html import escape
from itertools import groupby

from mexpr.export.blocks import Block, Heading, Prose
from mexpr.syntax.outlines import comment_start, heading_level

_ITEM = re.compile(r"\s*(?:[-*•]|(\d{1,4})[.)])\s+(?=\S)")
_RULE = re.compile(r"[-=*_#~\s]*")
_CODE = re.compile(r"`([^`]+)`")


def comment_in(line: str) -> str:
    """With its indentation. A row of dashes or the like is an empty comment."""
    text = line[comment_start(line) :].lstrip("#＃").rstrip()
    return "" if _RULE.fullmatch(text) else text


def with_code(text: str) -> str:
    """As HTML, in which what stands in backticks is code."""
    return _CODE.sub(r"<code>\1</code>", escape(text))


def comment_blocks(lines: list[str]) -> Iterator[Block]:
    """For lines that hold no statement."""
    for level, group in groupby(lines, lambda line: heading_level(line) or -bool(comment_in(line))):
        texts = [comment_in(line) for line in group]
        if level > 0:
            yield from (Heading(min(level + 1, 6), text.strip()) for text in texts if text)
        elif level:
            yield Prose(_paragraphs(texts))


def _paragraphs(texts: list[str]) -> str:
    html: list[str] = []
    # Of each open list: the indentation of its marks, and the number of its next item.
    lists: list[tuple[int, int | None]] = []
    is_in_paragraph = False

    def close_list() -> None:
        html.append("</li></ul>" if lists.pop()[1] is None else "</li></ol>")

    for text in texts:
        indent, item = len(text) - len(text.lstrip()), _ITEM.match(text)
        while lists and indent < lists[-1][0] + (item is None):
            close_list()
        if item is None:
            html.append("<br>" if lists or is_in_paragraph else "<p>")
            is_in_paragraph = not lists
        else:
            html.append("</p>" * is_in_paragraph)
            is_in_paragraph, number = False, int(item[1]) if item[1] else None
            if lists and lists[-1] == (indent, number):
                lists.pop()
                html.append("</li><li>")
            else:
                # An item that is out of step starts a new list, and so keeps its own number.
                if lists and lists[-1][0] == indent:
                    close_list()
                html.append("<ul><li>" if number is None else f'<ol start="{number}"><li>')
            lists.append((indent, None if number is None else number + 1))
        html.append(with_code(text[item.end() if item else indent :]))
    while lists:
        close_list()
    return "".join(html) + "</p>" * is_in_paragraph + "\n"
