"""The formats of a report, by the endings of their files."""

from mexpr.export.latex import LatexWriter
from mexpr.export.page import page_html
from mexpr.export.word import WordWriter
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import READABLE, Style

THROUGH_PANDOC = {"docx": WordWriter, "tex": LatexWriter}


def report_file(sheet: Sheet, name: str, ending: str, style: Style = READABLE) -> bytes:
    """HTML, unless `ending` is that of another format. Raises `PandocError`."""
    if writer := THROUGH_PANDOC.get(ending):
        return writer().document(sheet, name, style)
    return page_html(sheet, name, style).encode()
