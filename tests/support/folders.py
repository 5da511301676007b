"""A folder of files in memory, and a workspace on it."""

import os
from collections import Counter

from mexpr.markdown import text_of
from mexpr.workspace.paths import is_markdown
from mexpr.workspace.reader import Entry
from mexpr.workspace.workspace import Workspace
from tests.support.sheets import marked

TOP = "/office"


class Folder:
    """Its files are named from `TOP`, and `.mexpr` is added to a name that has no ending."""

    def __init__(self, files):
        self.files, self.reads = {}, Counter()
        self.workspace = Workspace(self)
        self.workspace.roots = [TOP]
        for name, text in files.items():
            self.write(name, text)

    def path(self, name):
        return f"{TOP}/{name}" if "." in name else f"{TOP}/{name}.mexpr"

    def write(self, name, text):
        """None removes the file. Gives the sheets that this affects."""
        self.files[self.path(name)] = text.encode() if isinstance(text, str) else text
        return self.workspace.changed_on_disk([self.path(name)])

    def open(self, name, text=None):
        text = self.files[self.path(name)].decode() if text is None else text
        sheet = self.workspace.new_sheet(text_of(text, is_markdown(name)), self.path(name))
        self.workspace.open(sheet)
        return sheet

    def open_at_cursor(self, name, text):
        plain, span = marked(text)
        return self.open(name, str(plain.text)), span.start

    resolve = staticmethod(os.path.normpath)

    def stamp(self, path):
        return self.files.get(path)

    def read(self, path, most):
        self.reads[path] += 1
        if self.files.get(path) is None:
            raise FileNotFoundError
        return self.files[path][:most]

    def entries(self, folder):
        below = (
            path.removeprefix(f"{folder}/").partition("/")
            for path, data in self.files.items()
            if data is not None and path.startswith(f"{folder}/")
        )
        return sorted({Entry(name, bool(rest)) for name, _, rest in below})
