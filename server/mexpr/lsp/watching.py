"""Notices that a file which a sheet depends on has changed on disk."""

import os
from time import monotonic

from lsprotocol import types
from pygls.lsp.server import LanguageServer

from mexpr.lsp.settings import Abilities
from mexpr.lsp.uris import uri_of
from mexpr.sheet.sheet import Sheet
from mexpr.workspace.paths import DATA_ENDINGS, SHEET_ENDINGS, is_inside
from mexpr.workspace.workspace import Workspace

FILES = f"*.{{{','.join(ending[1:] for ending in (*SHEET_ENDINGS, *DATA_ENDINGS))}}}"
# Unasked, looking at the files takes at most this share of the time, however slow the disk is.
_SHARE_OF_TIME = 0.01


class Watcher:
    """Has the client watch the files if it can, and otherwise looks at them between messages."""

    def __init__(self, server: LanguageServer, workspace: Workspace) -> None:
        self._server = server
        self._workspace = workspace
        self._is_client_watching = False
        self._folders: set[str] = set()
        self._next_look = 0.0

    def start(self, abilities: Abilities) -> None:
        self._is_client_watching = abilities.watched_folders
        if abilities.watched_files:
            self._register("roots", f"**/{FILES}")

    def widen(self) -> None:
        """To the files outside the client's folders, which its usual watcher does not see."""
        if not self._is_client_watching:
            return
        roots, wanted = self._workspace.roots, self._workspace.linked_paths()
        for folder in set(map(os.path.dirname, wanted)) - self._folders:
            self._folders.add(folder)
            if not any(is_inside(folder, root) for root in roots):
                self._register(folder, types.RelativePattern(uri_of(folder), FILES))

    def _register(self, name: str, pattern: str | types.RelativePattern) -> None:
        options = types.DidChangeWatchedFilesRegistrationOptions([types.FileSystemWatcher(pattern)])
        watcher = types.Registration(name, types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
        self._server.client_register_capability(types.RegistrationParams([watcher]))

    def look(self, is_needed: bool) -> list[Sheet]:
        """Gives the sheets that the changes affect."""
        start = monotonic()
        if not is_needed and (self._is_client_watching or start < self._next_look):
            return []
        changed = self._workspace.changed_paths()
        self._next_look = start + (monotonic() - start) / _SHARE_OF_TIME
        return self._workspace.changed_on_disk(changed)
