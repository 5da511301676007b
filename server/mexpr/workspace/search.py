"""Finds the sheets around one, closed ones included."""

import os
from collections import deque
from collections.abc import Iterable, Iterator

from mexpr.sheet.sheet import Sheet
from mexpr.workspace import paths
from mexpr.workspace.workspace import Links, Workspace, links_of

MAX_FOLDERS = 5_000
_MOST_NEARBY = 200


def all_sheets(workspace: Workspace, around: Iterable[str] = ()) -> list[Sheet]:
    """The open ones and all that they use, and those in the roots and around the open ones.

    `around` are more folders to search around.
    """
    folders = {*around, *(links_of(sheet).folder for sheet in workspace.open_sheets)}
    outside = (each for each in sorted(filter(None, folders)) if not _is_in_root(workspace, each))
    tops = [*workspace.roots, *(_project_of(workspace, folder) for folder in outside)]
    for path in _sheet_paths(workspace, tops, MAX_FOLDERS):
        workspace.sheet_at(path)
    return workspace.sheets


def users_of(sheet: Sheet) -> list[Sheet]:
    """The sheets that use this one, directly or through others."""
    if not isinstance(sheet.files, Links) or (path := sheet.files.path) is None:
        return []
    workspace = sheet.files.workspace

    def leads_here(other: Sheet) -> bool:
        used = links_of(other).resolved(other.used_paths())
        return other is not sheet and any(path in workspace.reach(each).users for each in used)

    # Following their `use` lines may read more sheets, which may be among the users.
    for other in all_sheets(workspace, [os.path.dirname(path)]):
        leads_here(other)
    return list(filter(leads_here, workspace.sheets))


def sheets_near(links: Links, word: str) -> Iterator[tuple[str, Sheet]]:
    """Those that hold the word and that a sheet could use, nearest first, each with its path."""
    if links.folder is None:
        return
    workspace, parent = links.workspace, os.path.dirname(links.folder)
    is_in_project = _is_in_root(workspace, parent) or paths.is_inside(
        parent, _project_of(workspace, links.folder)
    )
    for path in _sheet_paths(workspace, [links.folder, *[parent] * is_in_project], _MOST_NEARBY):
        sheet = workspace.sheet_at(path)
        if sheet and word in str(sheet.text) and links.path not in workspace.reach(path).users:
            yield links.name_of(path), sheet


def _is_in_root(workspace: Workspace, folder: str) -> bool:
    return any(paths.is_inside(folder, root) for root in workspace.roots)


def _project_of(workspace: Workspace, folder: str) -> str:
    """The top of the Git checkout that holds the folder, or else the folder itself."""
    top = folder
    while workspace.reader.stamp(os.path.join(top, ".git")) is None:
        if top == (top := os.path.dirname(top)):
            return folder
    return top


def _sheet_paths(workspace: Workspace, tops: Iterable[str], most_folders: int) -> Iterator[str]:
    """Level by level, so that the limit leaves out the farthest."""
    queue = deque(dict.fromkeys(tops))
    seen = set(queue)
    while queue:
        workspace.pause()
        folder = queue.popleft()
        for name, is_folder in workspace.reader.entries(folder):
            path = os.path.join(folder, name)
            if not is_folder and paths.has_ending(name, paths.SHEET_ENDINGS):
                if (path := workspace.reader.resolve(path)).lower().endswith(paths.SHEET_ENDINGS):
                    yield path
                    workspace.pause()
            elif (
                is_folder
                and paths.is_searched(name)
                and path not in seen
                and len(seen) < most_folders
            ):
                seen.add(path)
                queue.append(path)
