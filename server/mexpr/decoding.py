"""Turns a file's bytes into text, in the encodings that people save files in."""

import codecs
from typing import NamedTuple

# UTF-32 comes first: its little-endian mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_CONTROLS = bytes([*range(9), *range(14, 32)])
_BINARY = "is a binary file, not text"


class Undecodable(Exception):
    """The message goes after the file's name, as in "is a binary file"."""


class Decoded(NamedTuple):
    text: str
    encoding: str
    # The byte-order mark that the file starts with, if any.
    mark: bytes = b""
    # Whether the encoding is Windows-1252 only because the bytes are not UTF-8.
    is_guessed: bool = False


def decode(data: bytes, is_cut: bool = False) -> Decoded:
    """`is_cut` says that `data` is only the start of a file, and may end inside a character."""
    mark = next((mark for mark in _MARKS if data.startswith(mark)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    if not mark and b"\0" in data:
        if _looks_like_utf16(data[:200]):
            raise Undecodable("looks like UTF-16 with no byte-order mark. Save it as UTF-8.")
        raise Undecodable(_BINARY)
    try:
        text = data[len(mark) :].decode(encoding, "replace" if is_cut else "strict")
    except UnicodeDecodeError as error:
        if mark:
            raise Undecodable(
                f"is marked as {encoding.upper()}, but is damaged: {error.reason}"
            ) from None
        return _decode_legacy(data)
    if "\0" in text:
        raise Undecodable(_BINARY)
    return Decoded(text, encoding, mark)


def _looks_like_utf16(sample: bytes) -> bool:
    fewer, more = sorted((sample[::2].count(0), sample[1::2].count(0)))
    return fewer == 0 and more > 0.4 * len(sample)


def _decode_legacy(data: bytes) -> Decoded:
    if (len(data) - len(data.translate(None, _CONTROLS))) * 20 > len(data):
        raise Undecodable(_BINARY)
    try:
        return Decoded(data.decode("cp1252"), "cp1252", is_guessed=True)
    except UnicodeDecodeError:
        raise Undecodable("is neither UTF-8 nor Windows-1252 text. Save it as UTF-8.") from None
