"""Keeps each used file once, and tells the sheets that depend on it when it changes.

A `use` line is a circle if the sheet that it names leads back to its own. That is decided from the
text alone, so a sheet's results do not depend on which sheet was computed first.
"""

from __future__ import annotations

import os
from collections.abc import Collection, Hashable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from mexpr.decoding import Undecodable, decode
from mexpr.evaluation.results import FileResult, UsedSheet
from mexpr.markdown import text_of
from mexpr.problems import Code, Note
from mexpr.sheet.exports import exports_of
from mexpr.sheet.files import Files
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import MAX_BYTES, Text
from mexpr.values.faults import Fault
from mexpr.values.style import DEFAULT_DIGITS
from mexpr.values.work import Pause
from mexpr.workspace import paths
from mexpr.workspace.reach import Reach, reach_of
from mexpr.workspace.reader import Reader

_LONGEST_CIRCLE_SHOWN = 6


class _SheetFile:
    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.exports: UsedSheet | None = None


class _Link(NamedTuple):
    """What a path in a sheet stands for, until one of the files behind it changes."""

    result: FileResult
    behind: Collection[str]


class Workspace:
    def __init__(
        self, reader: Reader, digits: int = DEFAULT_DIGITS, pause: Pause = lambda: None
    ) -> None:
        self.reader = reader
        self.digits = digits
        self.pause = pause
        # The folders that are searched for the sheets that use a file.
        self.roots: list[str] = []
        # All by resolved path. A fault stands for a file that could not be read.
        self._sheets: dict[str, _SheetFile | Fault] = {}
        self._data: dict[str, FileResult] = {}
        self._reaches: dict[str, Reach] = {}
        self._stamps: dict[str, Hashable] = {}
        # The sheets that are told of changes, and whether each is open.
        self._followed: dict[Sheet, bool] = {}

    # Sheets whose text comes from outside

    def new_sheet(self, text: Text, path: str | None = None, folder: str | None = None) -> Sheet:
        """One that finds files from `path`, or else from `folder`, and is not told of changes."""
        path = path and self.reader.resolve(path)
        links = Links(self, path, os.path.dirname(path) if path else folder)
        return Sheet(text, self.digits, self.pause, links)

    def open(self, sheet: Sheet) -> list[Sheet]:
        """It stands for its file from now on. Gives the sheets that this affects."""
        path, affected = links_of(sheet).path, []
        if path and not self._is_open(path):
            self._forget(path)
            self._sheets[path] = _SheetFile(sheet)
            affected = self._invalidate({path})
        self._followed[sheet] = True
        return affected

    def edited(self, sheet: Sheet) -> list[Sheet]:
        path = links_of(sheet).path
        return self._invalidate({path}) if path and self._stands_for(sheet, path) else []

    def close(self, sheet: Sheet) -> list[Sheet]:
        path, affected = links_of(sheet).path, []
        if path and self._stands_for(sheet, path):
            del self._sheets[path]
            affected = self._invalidate({path})
        self._discard(sheet)
        self.changed_on_disk(self._stamps.keys() - self.linked_paths())
        return affected

    def set_digits(self, digits: int) -> None:
        if digits != self.digits:
            self.digits = digits
            for sheet in self._followed:
                sheet.set_digits(digits)
            self._invalidate(set(self._sheets))

    def close_all(self) -> None:
        for sheet in list(self._followed):
            self._discard(sheet)
        self._sheets.clear()

    def fork(self, texts: dict[Sheet, str]) -> Workspace:
        """A short-lived workspace, whose open sheets are these with their new texts.

        It shares all other files, so `texts` must hold every sheet that lies between two others.
        """
        fork = Workspace(self.reader, self.digits, self.pause)
        fork._sheets, fork._data = dict(self._sheets), dict(self._data)
        for sheet, text in texts.items():
            path, folder = links_of(sheet).path, links_of(sheet).folder
            new = fork.new_sheet(type(sheet.text)(text), path, folder)
            fork._followed[new] = True
            if path and self._stands_for(sheet, path):
                fork._sheets[path] = _SheetFile(new)
        return fork

    # Changes on disk

    def linked_paths(self) -> set[str]:
        """The files that the open sheets depend on."""
        found = {path for sheet in self.open_sheets for path in links_of(sheet).behind()}
        files = (file for file in map(self._sheets.get, found) if isinstance(file, _SheetFile))
        return found.union(*(links_of(file.sheet).behind() for file in files))

    def changed_paths(self) -> list[str]:
        """Of the files that have been read or looked for, those that are no longer as they were."""
        changed = [path for path, old in self._stamps.items() if self.reader.stamp(path) != old]
        return changed + [path for sheet in self._followed for path in links_of(sheet).redirected()]

    def changed_on_disk(self, changed: Iterable[str]) -> list[Sheet]:
        """Gives the sheets that it affects. An open sheet's text counts for more than the disk."""
        known = {path for path in changed if path in self._stamps}
        for path in known:
            self._forget(path)
        return self._invalidate(known) if known else []

    def _forget(self, path: str) -> None:
        self._stamps.pop(path, None)
        self._data.pop(path, None)
        if not self._is_open(path) and isinstance(file := self._sheets.pop(path, None), _SheetFile):
            self._discard(file.sheet)

    def _discard(self, sheet: Sheet) -> None:
        self._followed.pop(sheet, None)
        sheet.close()

    def _invalidate(self, changed: set[str]) -> list[Sheet]:
        # A sheet that reads a changed data file has changed too.
        followed = [(sheet, links_of(sheet)) for sheet in self._followed if links_of(sheet).has_any]
        changed = changed | {
            links.path for _, links in followed if links.path and links.reads(changed)
        }
        for path, reach in list(self._reaches.items()):
            if not changed.isdisjoint(reach.users):
                del self._reaches[path]
        affected = [sheet for sheet, links in followed if links.drop(changed, sheet)]
        for path in changed.union(filter(None, (links_of(each).path for each in affected))):
            if isinstance(file := self._sheets.get(path), _SheetFile):
                file.exports = None
        return affected

    # Reading

    def sheet_at(self, path: str) -> Sheet | None:
        file = self._sheet_file(path)
        return file.sheet if isinstance(file, _SheetFile) else None

    @property
    def sheets(self) -> list[Sheet]:
        """Those that are open, or have been read."""
        return list(self._followed)

    @property
    def open_sheets(self) -> list[Sheet]:
        return [sheet for sheet, is_open in self._followed.items() if is_open]

    def reach(self, path: str) -> Reach:
        if path not in self._reaches:
            self._reaches[path] = reach_of(path, self._used_by)
        return self._reaches[path]

    def _used_by(self, path: str) -> Iterator[str]:
        sheet = self.sheet_at(path)
        return links_of(sheet).resolved(sheet.used_paths()) if sheet else iter(())

    def _is_open(self, path: str) -> bool:
        file = self._sheets.get(path)
        return isinstance(file, _SheetFile) and self._followed.get(file.sheet, False)

    def _stands_for(self, sheet: Sheet, path: str) -> bool:
        file = self._sheets.get(path)
        return isinstance(file, _SheetFile) and file.sheet is sheet

    def _sheet_file(self, path: str) -> _SheetFile | Fault:
        if path not in self._sheets:
            try:
                text, is_markdown = decode(self._bytes(path)).text, paths.is_markdown(path)
                # A search meets many notes with no fence, and would be slow if it parsed them.
                is_prose = is_markdown and "mexpr" not in text.lower()
                sheet = self.new_sheet(Text("") if is_prose else text_of(text, is_markdown), path)
                self._sheets[path], self._followed[sheet] = _SheetFile(sheet), False
            except Undecodable as error:
                self._sheets[path] = Fault(Code.UNREADABLE_FILE, str(error).removesuffix("."))
            except Fault as fault:
                self._sheets[path] = fault.with_traceback(None)
        return self._sheets[path]

    def data(self, path: str) -> FileResult:
        if path not in self._data:
            try:
                self._data[path] = FileResult(path, self._bytes(path))
            except Fault as fault:
                self._data[path] = FileResult(path, fault=fault)
        return self._data[path]

    def _bytes(self, path: str) -> bytes:
        self._stamps.setdefault(path, self.reader.stamp(path))
        try:
            data = self.reader.read(path, MAX_BYTES + 1)
        except (FileNotFoundError, NotADirectoryError):
            raise Fault(Code.UNREADABLE_FILE, "does not exist") from None
        except OSError as error:
            reason = str(error.strerror or error)
            raise Fault(
                Code.UNREADABLE_FILE, f"cannot be read: {reason[:1].lower()}{reason[1:]}"
            ) from None
        if len(data) > MAX_BYTES:
            raise Fault(Code.LIMIT_EXCEEDED, f"is over the limit of {MAX_BYTES // 10**6} MB")
        return data

    def exports(self, path: str) -> UsedSheet:
        """Computes the sheet, unless that has been done since it last changed."""
        file = self._sheet_file(path)
        if isinstance(file, Fault):
            return UsedSheet(path, fault=file)
        if file.exports is None:
            # What a sheet uses reaches fewer files than it does, so no call goes deep.
            reaches = {each: self.reach(each).users for each in self.reach(path).users}
            # Those that lead back here are a circle, and bring nothing.
            behind = {
                each: len(users)
                for each, users in reaches.items()
                if each == path or path not in users
            }
            for each in sorted(behind, key=behind.__getitem__):
                if isinstance(other := self._sheet_file(each), _SheetFile) and not other.exports:
                    other.sheet.is_used = True
                    other.sheet.settle()
                    # A request that was answered during a pause may have come first.
                    other.exports = other.exports or exports_of(other.sheet, each)
        assert file.exports is not None
        return file.exports


class Links(Files):
    """The files that one sheet names."""

    def __init__(self, workspace: Workspace, path: str | None, folder: str | None) -> None:
        self.workspace = workspace
        self.path = path
        self.folder = folder
        self._used: dict[str, _Link] = {}
        self._read: dict[str, _Link] = {}

    def resolve(self, written: str, endings: tuple[str, ...]) -> str:
        """Raises a `Fault` if the path may not be read."""
        path = paths.joined(self.folder, written)
        paths.require_ending(path, endings)
        # A link must not lead to a file of another sort.
        paths.require_ending(path := self.workspace.reader.resolve(path), endings)
        return path

    def resolved(self, used_paths: list[str]) -> Iterator[str]:
        """Where these paths of `use` lines lead, leaving out those that may not be read."""
        for written in used_paths:
            with suppress(Fault):
                yield self.resolve(written, paths.SHEET_ENDINGS)

    def used(self, written: str) -> UsedSheet:
        if written not in self._used:
            link = self._link_to_sheet(written)
            self._used.setdefault(written, link)
        result = self._used[written].result
        assert isinstance(result, UsedSheet)
        return result

    def _link_to_sheet(self, written: str) -> _Link:
        try:
            path = self.resolve(written, paths.SHEET_ENDINGS)
        except Fault as fault:
            return _Link(UsedSheet("", fault=fault), ())
        reach = self.workspace.reach(path)
        if self.path and self.path in reach.users:
            return _Link(self._circle(reach.way_to(self.path)), reach.users)
        if reach.excess:
            excess = Fault(Code.LIMIT_EXCEEDED, f"leads past the limit of {reach.excess}")
            return _Link(UsedSheet(path, fault=excess), reach.users)
        return _Link(self.workspace.exports(path), reach.users)

    def _circle(self, way: list[str]) -> UsedSheet:
        """`way` leads from the used sheet back to this one."""
        if len(way) == 1:
            return UsedSheet(way[0], fault=Fault(Code.CIRCULAR_USE, "is this sheet itself"))
        names = [f"`{self.name_of(each)}`" for each in (way[-1], *way)]
        if len(names) > _LONGEST_CIRCLE_SHOWN:
            names[3:-2] = ["…"]
        used = UsedSheet(
            way[0], fault=Fault(Code.CIRCULAR_USE, f"leads in a circle: {' → '.join(names)}")
        )
        sheet = self.workspace.sheet_at(way[0])
        assert sheet is not None
        links, name = links_of(sheet), os.path.basename(way[1])
        for cell in sheet.scopes.use_lines.cells:
            for path in cell.statement.paths:
                if path.text.endswith(name) and way[1] in links.resolved([path.text]):
                    used.note = Note(path.start, path.end, "The circle goes on here.", cell)
        return used

    def data(self, written: str) -> FileResult:
        if written not in self._read:
            try:
                path = self.resolve(written, paths.DATA_ENDINGS)
                self._read[written] = _Link(self.workspace.data(path), (path,))
            except Fault as fault:
                self._read[written] = _Link(FileResult("", fault=fault), ())
        return self._read[written].result

    def name_of(self, path: str) -> str:
        return paths.written_from(self.folder, path)

    def beside(self, written: str, is_sheet: bool) -> list[str]:
        endings = paths.SHEET_ENDINGS if is_sheet else paths.DATA_ENDINGS
        way = written[: written.replace("\\", "/").rfind("/") + 1]
        return [
            each
            for start in dict.fromkeys((way, ""))
            for each in self.paths_in(start, endings)
            if not each.endswith("/")
        ]

    def paths_in(self, way: str, endings: tuple[str, ...]) -> list[str]:
        """The other files with these endings, and the folders, that `way` leads to."""
        try:
            folder = self.workspace.reader.resolve(paths.joined(self.folder, way))
        except Fault:
            return []
        return [
            f"{way}{name}{'/' * is_folder}"
            for name, is_folder in self.workspace.reader.entries(folder)
            if (paths.is_searched(name) if is_folder else paths.has_ending(name, endings))
            and os.path.join(folder, name) != self.path
            and '"' not in name
        ]

    def copy(self) -> Links:
        return Links(self.workspace, self.path, self.folder)

    @property
    def has_any(self) -> bool:
        return bool(self._used or self._read)

    def behind(self) -> set[str]:
        return {
            path for link in (*self._used.values(), *self._read.values()) for path in link.behind
        }

    def redirected(self) -> Iterator[str]:
        """The files that its paths no longer lead to, since a symbolic link has changed."""
        resolve = self.workspace.reader.resolve
        for written, (result, behind) in (*self._used.items(), *self._read.items()):
            if behind and result.path != resolve(paths.joined(self.folder, written)):
                yield result.path

    def reads(self, changed: set[str]) -> bool:
        return any(not changed.isdisjoint(link.behind) for link in self._read.values())

    def drop(self, changed: set[str], sheet: Sheet) -> bool:
        """Forgets what rests on the changed files, and tells the sheet. False if nothing does."""
        stale = [
            (links, written)
            for links in (self._used, self._read)
            for written, link in links.items()
            if not changed.isdisjoint(link.behind)
        ]
        for links, written in stale:
            del links[written]
            sheet.file_changed(written)
        return bool(stale)


def links_of(sheet: Sheet) -> Links:
    assert isinstance(sheet.files, Links)
    return sheet.files


@contextmanager
def versions_of(texts: dict[Sheet, str]) -> Iterator[list[Sheet]]:
    """The sheets as they would be with these texts, each seeing the others' new ones."""
    files = next(iter(texts)).files
    fork = files.workspace.fork(texts) if isinstance(files, Links) else None
    versions = fork.open_sheets if fork else [each.with_text(texts[each]) for each in texts]
    try:
        yield versions
    finally:
        for each in fork.sheets if fork else versions:
            each.close()
