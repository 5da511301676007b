"""After any edits to three files, open or closed, each sheet is as a fresh workspace has it."""

import os
import random

import pytest

from mexpr.ide.hints import hints
from mexpr.sheet import sheet as sheet_module
from mexpr.sheet.report import report_of
from mexpr.sheet.text import Position, Span, Text
from mexpr.values.style import READABLE
from tests.sheet.test_sheet import Interrupted, random_edit
from tests.support.folders import Folder
from tests.support.sheets import entangled_line

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
NAMES = ("top", "middle", "base")
START = {
    "top": 'use "middle.mexpr"\nc + 1\nuse "base.mexpr"\nsolve(c == 10, a)\n',
    "middle": 'use "base.mexpr"\nc = b + 1\nf(x) = x + a\n',
    "base": "a = 2\nb = a^2\nxs = [1, 2]\np = 5 EUR\nvat = 19%\nd = 2 m\n",
}


def any_line(rng):
    if rng.random() < 0.15:
        return f'use "{rng.choice((*NAMES, "base", "base", "missing"))}.mexpr"'
    return entangled_line(rng)


class Pause:
    """Interrupts the work as the server does when a message comes, or answers a request in it."""

    def __init__(self):
        self.count, self.action = 0, None

    def __call__(self):
        self.count -= 1
        if self.count == 0:
            self.action()

    def during(self, work, count, action):
        self.count, self.action = count, action
        try:
            work()
        except Interrupted:
            pass
        finally:
            self.count = 0


def interrupt():
    raise Interrupted


@pytest.mark.parametrize("seed", range(12 * SCALE))
def test_random_edits_give_what_a_fresh_workspace_gives(seed, monkeypatch):
    rng, pause = random.Random(seed), Pause()
    if seed % 2:
        monkeypatch.setattr(sheet_module, "_LINES_PER_STEP", 3)
        monkeypatch.setattr(sheet_module, "_LINES_WORTH_SKIPPING", 1)
    saved = {
        name: START[name] + "".join(f"{entangled_line(rng)}\n" for _ in range(5)) for name in NAMES
    }
    folder = Folder(saved)
    folder.workspace.pause = pause
    opened = {"top": folder.open("top")}
    for _ in range(20):
        name, roll = rng.choice(NAMES), rng.random()
        if roll < 0.2 and name not in opened:
            opened[name] = folder.open(name)
        elif roll < 0.2 and len(opened) > 1:
            folder.workspace.close(opened.pop(name))
        elif name in opened:
            random_edit(rng, opened[name], any_line)
            folder.workspace.edited(opened[name])
        else:
            folder.write(name, saved.update({name: with_line(rng, saved[name])}) or saved[name])
        fresh = Folder(saved | {name: str(sheet.text) for name, sheet in opened.items()})
        name, sheet = rng.choice(list(opened.items()))
        line = rng.randrange(len(sheet.text.lines))
        window = Span(Position(line, 0), Position(line + 2, 0))

        def check_window(name=name, sheet=sheet, window=window, fresh=fresh):
            assert hints(sheet, window, READABLE) == hints(fresh.open(name), window, READABLE), (
                fresh.files
            )

        busy = rng.choice(list(opened.values()))
        pause.during(busy.settle, rng.choice((1, 2, 5, 20)), rng.choice((interrupt, check_window)))
        if rng.random() < 0.5:
            check_window()
        if rng.random() < 0.4:
            assert report_of(sheet) == report_of(fresh.open(name)), fresh.files


def with_line(rng, text):
    lines = Text(text).lines
    lines[rng.randrange(len(lines))] = any_line(rng)
    return "\n".join(lines)
