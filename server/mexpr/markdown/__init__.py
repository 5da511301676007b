"""Sheets inside Markdown. Importing this package does not load the Markdown parser."""

from mexpr.sheet.sheet import Sheet
from mexpr.values.real.display import DEFAULT_DIGITS
from mexpr.values.work import Pause


def open_sheet(
    text: str, is_markdown: bool, digits: int = DEFAULT_DIGITS, pause: Pause = lambda: None
) -> Sheet:
    if not is_markdown:
        return Sheet(text, digits, pause)
    from mexpr.markdown.text import MarkdownText

    return Sheet(MarkdownText(text), digits, pause)
