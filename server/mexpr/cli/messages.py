"""What the commands say about themselves and their files."""

import sys
from contextlib import suppress

# Control characters, and those that reorder the text around them.
_OBEYED = dict.fromkeys(
    (*range(0x20), *range(0x7F, 0xA0), *range(0x202A, 0x202F), *range(0x2066, 0x206A)), "\ufffd"
)


class UsageError(Exception):
    """The command cannot do what it was asked. It exits with 2."""


def printable(text: str) -> str:
    """Text that may hold a file's name, with nothing in it that a terminal would obey."""
    return text.translate(_OBEYED)


def say(message: str) -> None:
    print(printable(message))


def complain(message: str) -> None:
    # With no way to say it, the exit status still tells.
    with suppress(OSError):
        print(f"mexpr: {printable(message)}", file=sys.stderr)
