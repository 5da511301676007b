"""The page: headings, comments as prose, and statements. It runs nothing and fetches nothing."""

import re
from collections.abc import Iterator
from functools import partial
from html import escape
from itertools import groupby
from pathlib import Path

from mexpr.export.statements import statement_html
from mexpr.sheet.cells import Block
from mexpr.sheet.diagnostics import file_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.written_results import own_words
from mexpr.syntax.characters import shape_of
from mexpr.syntax.line_shapes import heading_level

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff]")


def page_html(sheet: Sheet, name: str) -> str:
    """`name` is the title of a sheet that does not start with a heading."""
    sheet.settle()
    if sheet.text.is_markdown:
        from mexpr.export.notes import note_html

        title, body = note_html(sheet, partial(lines_html, sheet))
        return _page(sheet, title or name, body)
    lines = sheet.text.lines
    first = next((at for at, line in enumerate(lines) if line.strip("\ufeff \t")), 0)
    has_title = heading_level(lines[first]) > 0
    title = _comment_in(lines[first]) if has_title else name
    body = lines_html(sheet, range(first + has_title, len(lines)))
    return _page(sheet, title, f"<h1>{escape(title)}</h1>\n{body}")


def _page(sheet: Sheet, title: str, body: str) -> str:
    style = Path(__file__).with_name("style.css").read_text("utf-8")
    for diagnostic in file_diagnostics(sheet):
        body += f'<p class="error">{escape(diagnostic.problem.message)}</p>'
    page = (
        '<!DOCTYPE html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{style}</style>\n</head>\n"
        f"<body>\n{body}</body>\n</html>\n"
    )
    return _CONTROLS.sub("\ufffd", page)


def lines_html(sheet: Sheet, span: range) -> str:
    blocks, lines = sheet.grid.blocks, sheet.text.lines
    numbers = range(span.start, min(span.stop, len(blocks)))
    parts: list[str] = []
    for block, group in groupby(numbers, lambda at: blocks[at] if blocks[at].cells else None):
        sheet.pause()
        own = list(group)
        parts += _statements(sheet, block, own) if block else _prose([lines[at] for at in own])
    return "".join(parts)


def _comment_in(text: str) -> str:
    start = shape_of(text).find("#")
    return text[start:].lstrip("#＃").strip() if start >= 0 else ""


def _prose(lines: list[str]) -> Iterator[str]:
    for level, group in groupby(
        lines, lambda line: heading_level(line) or -bool(_comment_in(line))
    ):
        texts = [escape(_comment_in(line)) for line in group]
        if level > 0:
            tag = f"h{min(level + 1, 6)}"
            yield from (f"<{tag}>{text}</{tag}>\n" for text in texts)
        elif level:
            yield f"<p>{' '.join(texts)}</p>\n"


def _statements(sheet: Sheet, block: Block, numbers: list[int]) -> Iterator[str]:
    """The comments on a block's lines go with its last statement."""
    remarks = (_comment_in(own_words(sheet, at)) for at in numbers)
    remark = "; ".join(filter(None, remarks))
    for cell in block.cells:
        yield statement_html(sheet, sheet.result(cell), remark if cell is block.cells[-1] else "")
