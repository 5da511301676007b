import io
import sys
from types import SimpleNamespace

import pytest

from mexpr.cli.terminal import print_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import FULL


class Terminal(io.StringIO):
    def isatty(self):
        return True


def printed(text, stream):
    print_diagnostics("a.mexpr", Sheet(text), FULL, stream)
    return stream.getvalue()


def test_a_diagnostic_shows_place_source_underline_and_fixes():
    assert printed("\n面积 =\t(1 + 2]", io.StringIO()).split("\n") == [
        "a.mexpr:2:12: error[mismatched-bracket]: This `]` does not match the `(` that it closes.",
        "    2 | 面积 =    (1 + 2]",
        "      |                 ^",
        "      |           - The `(` is opened here.",
        "      fix: Write `)`: `面积 = (1 + 2)` → 3",
        "",
    ]


@pytest.mark.parametrize(("no_colour", "has_colour"), [("", True), ("1", False)])
def test_colour_follows_the_terminal_and_no_color(monkeypatch, no_colour, has_colour):
    monkeypatch.setenv("NO_COLOR", no_colour)
    monkeypatch.setenv("TERM", "xterm")
    assert ("\x1b[" in printed("(", Terminal())) == has_colour


def test_a_sheet_cannot_send_commands_to_the_terminal():
    assert "\x1b" not in printed("1 \x1b[2J", io.StringIO())


def test_a_long_line_is_cut_around_the_mistake():
    assert (
        max(map(len, printed("1 + " * 5000 + "@" + " + 1" * 5000, io.StringIO()).split("\n"))) < 200
    )


def test_each_source_line_is_printed_once_with_all_its_marks():
    assert printed("span = 3 m\nspan + 2 s", io.StringIO()).split("\n")[1:7] == [
        "    2 | span + 2 s",
        "      | ^^^^^^^^^^",
        "      | ---- `span` is a length.",
        "      |        --- `2 s` is a time.",
        "    1 | span = 3 m",
        "      | ---- `span` is a length, from here.",
    ]


@pytest.mark.parametrize("is_able", [True, False])
def test_the_windows_console_gets_colours_only_once_it_takes_escape_codes(monkeypatch, is_able):
    modes = []

    def get_mode(handle, mode):
        mode._obj.value = 0b011
        return True

    def set_mode(handle, mode):
        modes.append(mode)
        return is_able

    kernel = SimpleNamespace(GetConsoleMode=get_mode, SetConsoleMode=set_mode)
    monkeypatch.setattr("ctypes.windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setitem(sys.modules, "msvcrt", SimpleNamespace(get_osfhandle=int))
    monkeypatch.setattr("mexpr.cli.streams.sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(Terminal, "fileno", lambda self: 1)
    monkeypatch.setenv("NO_COLOR", "")
    monkeypatch.delenv("TERM", raising=False)
    assert ("\x1b[" in printed("(", Terminal()), modes) == (is_able, [0b111])
