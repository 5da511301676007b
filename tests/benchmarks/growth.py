"""Measures how the time grows at ten times the size, for inputs that invite quadratic work."""

import time
from itertools import product
from statistics import median

import mexpr
from tests.benchmarks.timing import EVAL, process_medians, report, sheet_files
from tests.support.wire import Wire, span

_TARGET = 15
# What starts a statement, and what is then repeated.
_REPEATED = (
    *(("1", each) for each in ("°", " m", " deg", "%", " nope", "(1)", "/2/3", ",000", ")", "@")),
    *(("1 m", each) for each in ("/s", " to cm", " + 1 s", " + 5%")),
    *(("1", each) for each in (" + sin(30)", " + sum(k for k in 1..2)", "\n  + 1", " < 2")),
    *(("1", each) for each in (" ± 1", " + between(1, 2)")),
)
_REPEATS = 8_000


def _ledger(line_count):
    rows = (
        f"paid{n} = ${n % 90 + 1}.50\nbalance{n} = balance{n - 1} * 1.004 + paid{n}\n"
        for n in range(1, line_count // 2)
    )
    return "balance0 = $100\n" + "".join(rows)


def drivers():
    with sheet_files(_ledger(500), _ledger(50)) as paths:
        commands = ([*EVAL[:-1], "explain", "--drivers", path] for path in paths)
        report("explain --drivers, 500 / 50 lines", *process_medians(3, *commands), _TARGET)


def _misspelt(line_count):
    """The names are much alike, which is the hardest case for finding the closest."""
    words = ["".join(each) for each in product("bdklmrst", "aeiou", "bdfgklmnprstvz")]
    return "".join(f"cost_{word} = cots_{word} * 2\n" for word in words[:line_count])


def unknown_names():
    """From a keystroke until its diagnostics have come."""

    def keystroke(wire, line):
        start = time.perf_counter()
        wire.change((span(line, len("cost_bab = ")), "2 * "))
        assert wire.diagnostics()
        return time.perf_counter() - start

    times = []
    for count in (500, 50):
        with Wire() as wire:
            wire.initialize(initializationOptions={"diagnosticDelay": 0})
            wire.open(_misspelt(count))
            wire.diagnostics()
            times.append(median(keystroke(wire, count // 2) for _ in range(9)))
    report("a keystroke among 500 / 50 lines with unknown names", *times, _TARGET)


def long_statements():
    def seconds(text):
        start = time.process_time()
        mexpr.evaluate(text)
        return time.process_time() - start

    for start, part in _REPEATED:
        seconds(start + part * 3)
        sizes = (_REPEATS, _REPEATS // 10)
        times = (min(seconds(start + part * count) for _ in range(2)) for count in sizes)
        report(f"{start!r} and {sizes[0]:,} / {sizes[1]:,} times {part!r}", *times, _TARGET)
