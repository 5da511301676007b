"""Measures speed over real stdio, as ratios of medians within one run. See docs/figures.md.

`python -m tests.benchmarks.speed [NAME...]` runs the named measures, or all. It needs Linux.
"""

import sys
import time
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import median

from tests.benchmarks.calculus import calculus
from tests.benchmarks.growth import drivers, long_statements, unknown_names
from tests.benchmarks.lists import long_lists
from tests.benchmarks.sharing import many_users, used_sheet
from tests.benchmarks.tables import data_files
from tests.benchmarks.timing import (
    EVAL,
    medians,
    megabytes,
    report,
    sheet_files,
    time_and_memory,
    timed,
    verdict,
)
from tests.benchmarks.tolerances import tolerances
from tests.benchmarks.whole_process import (
    chained_calls,
    mixed_sheets,
    more_digits,
    one_line,
    plain_sheet,
    sheet_with_units,
)
from tests.benchmarks.workload import LINES_PER_LOAN, RUNAWAYS, mixed, sheet_of
from tests.support.wire import SERVER, Wire, span

HERE = Path(__file__).parent
EMPTY_SERVER = [sys.executable, str(HERE / "empty_server.py")]
VISIBLE = 60
# A fast typist's pace; the server may do what it likes between keystrokes.
SECONDS_BETWEEN_KEYS = 0.05
_SCALES = (100_000, 10_000, 100)


@contextmanager
def serving(text, command=SERVER):
    with Wire(command) as wire:
        wire.initialize()
        wire.open(text)
        if command is SERVER:
            assert wire.diagnostics() == []
        yield wire


def middle_of(line_count):
    """The line of a loan's `years`, about which the visible lines lie."""
    return 1 + line_count // 2 // LINES_PER_LOAN * LINES_PER_LOAN


def change_a_number(turn, line):
    return span(line, 0, line + 1, 0), f"years{line // LINES_PER_LOAN + 1} = {31 + turn % 9}\n"


def insert_at_top(turn, line):
    return span(0, 0), f"extra{turn} = {turn}\n"


def type_unclosed_bracket(turn, line):
    """Every other turn takes it away again, and is not measured."""
    column = len(f"years{line // LINES_PER_LOAN + 1} = ")
    return (span(line, column, line, column + 1), "") if turn % 2 else (span(line, column), "(")


def keystroke(wire, line_count, edit, turn):
    line = middle_of(line_count) + turn * (edit is insert_at_top)
    window = (line - VISIBLE // 2, line + VISIBLE // 2)
    before, start = wire.hints(*window), time.perf_counter()
    wire.change(edit(turn, line))
    after, seconds = wire.hints(*window), time.perf_counter() - start
    assert after != before, "the hints are stale"
    time.sleep(SECONDS_BETWEEN_KEYS)
    return seconds


def editing():
    edits = [
        ("edit in mid-sheet", change_a_number, {10_000: 2, 100_000: 1.5}),
        ("new line at the top", insert_at_top, {10_000: 3}),
        ("unclosed bracket", type_unclosed_bracket, {10_000: 3}),
    ]
    for name, edit, targets in edits:
        times = {}
        for line_count in (*targets, 100):
            with serving(sheet_of(line_count)) as wire:
                samples = [keystroke(wire, line_count, edit, turn) for turn in range(80)]
                times[line_count] = median(samples[::2])
        for line_count, target in targets.items():
            report(f"{name}, {line_count:,} / 100 lines", times[line_count], times[100], target)


def mixed_keystroke():
    """A new rate in mid-sheet, until the hints of the lines about it have come."""

    def type_rate(wire, job, turn):
        line = (job - 1) * 20 + 1
        window = (max(line - VISIBLE // 2, 0), line + VISIBLE // 2)
        before, start = wire.hints(*window), time.perf_counter()
        wire.change((span(line, 0, line + 1, 0), f"day rate {job} = ${101 + turn}/h\n"))
        after, seconds = wire.hints(*window), time.perf_counter() - start
        assert after != before, "the hints are stale"
        time.sleep(SECONDS_BETWEEN_KEYS)
        return seconds

    times = []
    for line_count, job in ((10_000, 250), (60, 2)):
        with serving(mixed(line_count)) as wire:
            times.append(median(type_rate(wire, job, turn) for turn in range(40)))
    report("a keystroke in 10,000 / 60 mixed lines", *times, 2)


def unclosed_lines():
    """Until the diagnostics have come, which are not held back."""

    def type_among(wire, count, turn):
        start = time.perf_counter()
        wire.change((span(count // 2, 1), "2"))
        assert wire.diagnostics()
        seconds = time.perf_counter() - start
        time.sleep(SECONDS_BETWEEN_KEYS)
        return seconds

    times = []
    for count in (10_000, 100):
        with Wire() as wire:
            wire.initialize(initializationOptions={"diagnosticDelay": 0})
            wire.open("(1 +\n" * count)
            wire.diagnostics()
            times.append(median(type_among(wire, count, turn) for turn in range(31)))
    report("a keystroke among 10,000 / 100 unclosed lines", *times, 5)


def hovering():
    text = sheet_of(10_000)
    lines = text.split("\n")
    with serving(text) as ours, serving(text, EMPTY_SERVER) as empty:

        def hover(wire, turn):
            line = 1 + turn * 7919 % 10_000
            return timed(wire.hover, line, turn * 31 % len(lines[line]))

        times = medians(1000, lambda turn: hover(ours, turn), lambda turn: hover(empty, turn))
    report("hover in 10,000 lines / empty server", *times, 3)


def starting():
    def start(command):
        with ExitStack() as stack:
            return timed(lambda: stack.enter_context(Wire(command)).initialize())

    report(
        "start / empty server",
        *medians(15, lambda _: start(SERVER), lambda _: start(EMPTY_SERVER)),
        1.3,
    )


def load(line_count):
    text = sheet_of(line_count) + "1/0"
    with Wire() as wire:
        wire.initialize()
        start = time.perf_counter()
        wire.open(text)
        assert len(wire.diagnostics()) == 1
        return time.perf_counter() - start, megabytes(wire, "VmHWM")


def scaling():
    def medians_of(measure, argument):
        runs = [measure(argument) for _ in range(3)]
        return median(run[0] for run in runs), median(run[1] for run in runs)

    with sheet_files(*map(sheet_of, _SCALES)) as paths:
        commands = [[*EVAL, path] for path in paths]
        cases = [("server", load, _SCALES), ("eval", time_and_memory, commands)]
        for name, measure, arguments in cases:
            (long, large), (short, small), (_, least) = (
                medians_of(measure, each) for each in arguments
            )
            report(f"{name}, 100,000 / 10,000 lines", long, short, 12)
            memory = f"{large:.0f} MB / {small:.0f} MB = {large / small:.1f}x"
            print(f"  memory: {memory} (target 12x, and under 600 MB)")
            each = (large - least) * 2**20 / (_SCALES[0] - _SCALES[2]) / 1_000
            print(f"  for each further statement: {each:.2f} kB (target 2 kB, {verdict(each, 2)})")


def leaking():
    text, line, sizes = sheet_of(1_000), middle_of(1_000), []
    with serving(text) as wire:
        for turn in range(1, 20_001):
            wire.change(change_a_number(turn, line))
            wire.hints(line, line + 10)
            if turn % 100 == 0:
                wire.close()
                wire.open(text)
                wire.diagnostics()
                wire.backlog.clear()
            if turn % 4_000 == 0:
                sizes.append(f"{megabytes(wire, 'VmRSS'):.1f}")
    print(f"memory after each 4,000 edits and 40 open-close cycles: {', '.join(sizes)} MB")


def responding():
    huge = "6 * 7\n" + sheet_of(100_000) + "6 * 7"
    cases = [
        ("20 runaway statements", RUNAWAYS, 21),
        ("100,000 lines loading, first line", huge, 0),
        ("100,000 lines loading, last line", huge, huge.count("\n")),
    ]
    for name, text, line in cases:
        with serving("6 * 7") as wire:
            wire.hover(0, 2)
            wire.open(text)
            samples = []
            for _ in range(100):
                samples.append(timed(wire.hover, line, 2) * 1e3)
                time.sleep(0.03)
            ending = timed(wire.request, "shutdown") * 1e3
        first, *later = samples
        print(
            f"hover during {name}: first {first:.0f} ms, then median {median(later):.1f} ms "
            f"and worst {max(later):.0f} ms (target about 100 ms); shutdown {ending:.0f} ms"
        )


MEASURES = [
    *(mixed_sheets, mixed_keystroke),
    *(plain_sheet, sheet_with_units, one_line, chained_calls, more_digits),
    *(editing, unclosed_lines, hovering, starting, scaling, leaking, responding),
    *(long_lists, data_files, calculus, tolerances, drivers, unknown_names, long_statements),
    *(used_sheet, many_users),
]

if __name__ == "__main__":
    for each in MEASURES:
        if each.__name__ in sys.argv[1:] or not sys.argv[1:]:
            each()
