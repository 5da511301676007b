"""The one way in which a command changes a user's file."""

import os
import stat
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

from mexpr.cli.files import STDIN_NAME, Source
from mexpr.cli.messages import UsageError


def rewrite(source: Source, text: str) -> None:
    """Keeps the encoding, mode, owner, extended attributes and links. Standard input is echoed."""
    check_rewritable(source, text)
    data = _encoded(source, text)
    if source.name == STDIN_NAME:
        sys.stdout.buffer.write(data)
        return
    if text == source.text:
        return
    target = Path(source.name).resolve()
    try:
        if not target.is_file():
            raise OSError("it is not a regular file")
        if not os.access(target, os.W_OK):
            raise OSError("Permission denied")
        old = target.read_bytes()
        if old != _encoded(source, source.text):
            raise OSError("it has changed since it was read")
        if not _replace(target, data):
            _overwrite(target, old, data)
    except OSError as error:
        raise UsageError(f"cannot write {source.name}: {error.strerror or error}") from None


def write_whole(name: str, data: bytes) -> None:
    """Creates or replaces a file. A failure leaves what was there before, or nothing."""
    try:
        if os.path.isfile(name):
            target = Path(name).resolve()
            if not os.access(target, os.W_OK):
                raise OSError("Permission denied")
            if not _replace(target, data):
                _overwrite(target, target.read_bytes(), data)
        elif os.path.exists(name):
            # A device or a pipe, such as /dev/stdout.
            Path(name).write_bytes(data)
        else:
            _create(Path(os.path.realpath(name)), data)
    except OSError as error:
        raise UsageError(f"cannot write {name}: {error.strerror or error}") from None


def _create(target: Path, data: bytes) -> None:
    target.touch(exist_ok=False)
    try:
        _write_in_place(target, data)
    except BaseException:
        target.unlink()
        raise


def check_rewritable(source: Source, text: str) -> None:
    if source.is_encoding_guessed and text != source.text:
        raise UsageError(
            f"{source.name} is left as it is, because its encoding is only a guess. "
            "Save it as UTF-8."
        )


def _encoded(source: Source, text: str) -> bytes:
    return source.mark + text.encode(source.encoding)


def _replace(target: Path, data: bytes) -> bool:
    """Atomically. False, with nothing changed, if a new file could not pass for the old one."""
    status = target.stat()
    # Elsewhere than on Linux, Python cannot copy extended attributes or access control lists.
    if status.st_nlink > 1 or sys.platform != "linux":
        return False
    try:
        copy = _stored(data, target.parent, ".mexpr-")
    except PermissionError:
        return False
    try:
        os.chown(copy, status.st_uid, status.st_gid)
        wanted, inherited = _attributes(target), _attributes(copy)
        for name in inherited.keys() - wanted.keys():
            os.removexattr(copy, name)
        for name, value in wanted.items() - inherited.items():
            os.setxattr(copy, name, value)
        os.chmod(copy, stat.S_IMODE(status.st_mode))
        os.replace(copy, target)
    except OSError:
        return False
    finally:
        copy.unlink(missing_ok=True)
    return True


def _attributes(path: Path) -> dict[str, bytes]:
    names = []
    # Some file systems have none.
    with suppress(OSError):
        names = os.listxattr(path)
    return {name: os.getxattr(path, name) for name in names}


def _overwrite(target: Path, old: bytes, data: bytes) -> None:
    """In place, with the old text in a backup until the new one is on disk."""
    prefix = f"{target.name[:40]}.backup-"
    try:
        backup = _stored(old, target.parent, prefix)
    except PermissionError:
        backup = _stored(old, None, prefix)
    try:
        _write_in_place(target, data)
    except BaseException:
        try:
            if target.read_bytes() != old:
                _write_in_place(target, old)
        except OSError as error:
            raise OSError(f"{error.strerror}. Its old text is in {backup}") from None
        backup.unlink()
        raise
    backup.unlink()


def _write_in_place(path: Path, data: bytes) -> None:
    # Not emptied first, so that a full disk still has room for the old text.
    with open(path, "r+b") as file:
        file.write(data)
        file.truncate()
        file.flush()
        os.fsync(file.fileno())


def _stored(data: bytes, folder: Path | None, prefix: str) -> Path:
    descriptor, name = tempfile.mkstemp(dir=folder, prefix=prefix)
    os.close(descriptor)
    try:
        _write_in_place(Path(name), data)
    except BaseException:
        os.unlink(name)
        raise
    return Path(name)
