"""How wide text is in a font of fixed width, where some characters take two cells and some none."""

import unicodedata


class _Cells(dict[int, str]):
    """A space for each cell that a character takes."""

    def __missing__(self, code_point: int) -> str:
        character = chr(code_point)
        width = 2 if unicodedata.east_asian_width(character) in "WF" else 1
        self[code_point] = "" if unicodedata.combining(character) else " " * width
        return self[code_point]


_CELLS = _Cells()


def width_of(text: str) -> int:
    return len(text) if text.isascii() else len(text.translate(_CELLS))


def padded(text: str, width: int) -> str:
    return text + " " * (width - width_of(text))
