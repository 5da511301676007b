"""Reads the real file system for a workspace."""

import errno
import os
import stat
from collections.abc import Hashable

from mexpr.workspace.reader import Entry


class Disk:
    def resolve(self, path: str) -> str:
        return os.path.realpath(path)

    def stamp(self, path: str) -> Hashable:
        try:
            status = os.stat(path)
        except (OSError, ValueError):
            return None
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

    def read(self, path: str, most: int) -> bytes:
        # Before opening, which can act on a device or wait on a pipe; and after, in case of a swap.
        _require_regular(os.stat(path))
        with open(path, "rb", opener=_open_without_waiting) as file:
            _require_regular(os.fstat(file.fileno()))
            return file.read(most)

    def entries(self, folder: str) -> list[Entry]:
        try:
            with os.scandir(folder) as found:
                return sorted(
                    Entry(each.name, each.is_dir())
                    for each in found
                    if not (each.is_symlink() and os.path.isdir(each.path))
                )
        except (OSError, ValueError):
            return []


def _open_without_waiting(path: str, flags: int) -> int:
    return os.open(path, flags | getattr(os, "O_NONBLOCK", 0))


def _require_regular(status: os.stat_result) -> None:
    if not stat.S_ISREG(status.st_mode):
        raise OSError(errno.EINVAL, "It is not a regular file")
