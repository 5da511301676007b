"""Converts between the client's addresses of files and their paths."""

import os
from pathlib import Path
from urllib.parse import unquote, urlsplit


def path_of(uri: str) -> str | None:
    """None for a document that is no file, such as an untitled one."""
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    path = unquote(parts.path, errors="surrogateescape")
    if parts.scheme != "file" or not path.startswith("/") or "\0" in path:
        return None
    if parts.netloc not in ("", "localhost"):
        return f"//{parts.netloc}{path}" if os.name == "nt" else None
    # A drive comes as `/c:/`.
    return path[1:] if os.name == "nt" and path[2:3] == ":" else path


def uri_of(path: str) -> str:
    return Path(path).as_uri()
