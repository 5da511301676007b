"""The one interface through which files come in."""

from collections.abc import Hashable
from typing import NamedTuple, Protocol


class Entry(NamedTuple):
    name: str
    is_folder: bool


class Reader(Protocol):
    """Paths are absolute. Only `read` raises."""

    def resolve(self, path: str) -> str:
        """The one path that all paths to a file share, whether or not it exists."""

    def stamp(self, path: str) -> Hashable:
        """Something that differs once the file has changed. None if there is no file."""

    def read(self, path: str, most: int) -> bytes:
        """Up to `most` bytes. Raises `OSError` for anything but a regular file."""

    def entries(self, folder: str) -> list[Entry]:
        """Sorted by name. A link to a folder is left out, since it may lead in a circle."""
