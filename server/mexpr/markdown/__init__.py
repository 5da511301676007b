"""Sheets inside Markdown. Importing this package does not load the Markdown parser."""

from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Text
from mexpr.values.style import DEFAULT_DIGITS


def text_of(text: str, is_markdown: bool) -> Text:
    if not is_markdown:
        return Text(text)
    from mexpr.markdown.text import MarkdownText

    return MarkdownText(text)


def open_sheet(text: str, is_markdown: bool, digits: int = DEFAULT_DIGITS) -> Sheet:
    """One that reads no files."""
    return Sheet(text_of(text, is_markdown), digits)
