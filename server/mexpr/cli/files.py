"""Reads sheets in the encodings that people save them in."""

import codecs
import sys
from typing import NamedTuple

from mexpr.markdown import open_sheet
from mexpr.sheet.diagnostics import file_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import MAX_BYTES
from mexpr.values.real.display import DEFAULT_DIGITS

STDIN, STDIN_NAME = "-", "<stdin>"
# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
MARKDOWN_SUFFIXES = (".md", ".markdown")


class UsageError(Exception):
    """The command cannot do what it was asked. It exits with 2."""


class Source(NamedTuple):
    name: str
    text: str
    encoding: str = "utf-8"
    mark: bytes = b""
    is_encoding_guessed: bool = False
    is_markdown: bool = False


def sheet_of(source: Source, digits: int = DEFAULT_DIGITS) -> Sheet:
    return open_sheet(source.text, source.is_markdown, digits)


def whole_sheet_of(source: Source, digits: int = DEFAULT_DIGITS) -> Sheet:
    """For a command that rewrites the file, and so cannot pass over one that is too large."""
    sheet = sheet_of(source, digits)
    for diagnostic in file_diagnostics(sheet):
        raise UsageError(f"{source.name}: {diagnostic.problem.message}")
    return sheet


def complain(message: str) -> None:
    print(f"mexpr: {message}", file=sys.stderr)


def read_source(path: str, markdown: bool = False) -> Source:
    """A file's name says whether it is Markdown. For standard input, `markdown` does."""
    is_markdown = markdown if path == STDIN else path.lower().endswith(MARKDOWN_SUFFIXES)
    return _read(path)._replace(is_markdown=is_markdown)


def _read(path: str) -> Source:
    name = STDIN_NAME if path == STDIN else path
    # Enough to tell that a file is too large, in any encoding.
    most = 4 * MAX_BYTES + 8
    try:
        if path != STDIN:
            with open(path, "rb") as file:
                return _decode(name, file.read(most), is_cut=bool(file.read(1)))
        if sys.stdin is None:
            raise UsageError("cannot read <stdin>: it is closed")
        return _decode(name, sys.stdin.buffer.read(most), is_cut=bool(sys.stdin.buffer.read(1)))
    except OSError as error:
        raise UsageError(f"cannot read {name}: {error.strerror or error}") from None


def _decode(name: str, data: bytes, is_cut: bool) -> Source:
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    if not mark and b"\0" in data:
        if _looks_like_utf16(data[:200]):
            raise UsageError(f"{name} looks like UTF-16 with no byte-order mark. Save it as UTF-8.")
        raise UsageError(f"{name} is a binary file, not a sheet")
    try:
        text = data[len(mark) :].decode(encoding, "replace" if is_cut else "strict")
    except UnicodeDecodeError as error:
        if mark:
            raise UsageError(
                f"{name} is marked as {encoding.upper()}, but is damaged: {error.reason}"
            ) from None
        return _decode_legacy(name, data)
    if "\0" in text:
        raise UsageError(f"{name} is a binary file, not a sheet")
    return Source(name, text, encoding, mark)


def _looks_like_utf16(sample: bytes) -> bool:
    fewer, more = sorted((sample[::2].count(0), sample[1::2].count(0)))
    return fewer == 0 and more > 0.4 * len(sample)


def _decode_legacy(name: str, data: bytes) -> Source:
    controls = len(data) - len(data.translate(None, bytes([*range(9), *range(14, 32)])))
    if controls * 20 > len(data):
        raise UsageError(f"{name} is a binary file, not a sheet")
    try:
        text = data.decode("cp1252")
    except UnicodeDecodeError:
        raise UsageError(
            f"{name} is neither UTF-8 nor Windows-1252 text. Save it as UTF-8."
        ) from None
    complain(f"warning: {name} is not UTF-8, so it is read as Windows-1252")
    return Source(name, text, "cp1252", is_encoding_guessed=True)
