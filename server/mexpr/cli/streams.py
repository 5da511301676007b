"""Makes the standard streams fit to write to."""

import io
import os
import sys
from typing import TextIO

_ENABLE_VIRTUAL_TERMINAL_PROCESSING = 0x0004


class _Closed(io.RawIOBase):
    """Stands for a closed standard output, so that only a command with something to say fails."""

    def __init__(self) -> None:
        self._has_failed = False

    def writable(self) -> bool:
        return True

    def write(self, data: object) -> int:
        if self._has_failed:
            return memoryview(data).nbytes  # type: ignore[arg-type]
        self._has_failed = True
        raise OSError("cannot write to standard output: it is closed")


def prepare_streams() -> None:
    if sys.stdout is None:
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(_Closed()))
    if sys.stderr is None:
        sys.stderr = open(os.devnull, "w")  # noqa: SIM115 (for as long as the process runs)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A pipe's encoding may lack `≈`, as on Windows.
            stream.reconfigure(
                encoding=stream.encoding if stream.isatty() else "utf-8", errors="replace"
            )


def takes_colours(stream: TextIO) -> bool:
    if not stream.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    return _enable_escape_codes(stream)


def _enable_escape_codes(stream: TextIO) -> bool:
    """The classic Windows console prints them as text until it is told not to."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        console = ctypes.windll.kernel32
        handle, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        return bool(
            console.GetConsoleMode(handle, ctypes.byref(mode))
            and console.SetConsoleMode(handle, mode.value | _ENABLE_VIRTUAL_TERMINAL_PROCESSING)
        )
    return True
