"""All the sheets that one sheet draws on, found without computing any."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from mexpr.sheet.files import MAX_USED_FILES

MAX_DEPTH = 32


class Reach(NamedTuple):
    # Each path, the first sheet's own included, with the sheet that first led to it.
    users: dict[str, str | None]
    # The limit at which the search stopped, if it did.
    excess: str = ""

    def way_to(self, path: str) -> list[str]:
        way = [path]
        while user := self.users[way[-1]]:
            way.append(user)
        return way[::-1]


def reach_of(start: str, used_by: Callable[[str], Iterable[str]]) -> Reach:
    users: dict[str, str | None] = {start: None}
    level = [start]
    for _ in range(MAX_DEPTH):
        below = []
        for user in level:
            for path in used_by(user):
                if path not in users:
                    users[path] = user
                    below.append(path)
                if len(users) > MAX_USED_FILES:
                    return Reach(users, f"{MAX_USED_FILES} files")
        if not (level := below):
            return Reach(users)
    return Reach(users, f"{MAX_DEPTH} files in a chain")
