"""Times an edit in the middle of 10,000 lines of `(1 +`, against one among 100.

`python -m tests.benchmarks.unclosed_lines`
"""

from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from tests.benchmarks.speed import medians, report, timed


def typing_among(count):
    sheet, middle = Sheet("(1 +\n" * count), Position(count // 2, 1)
    sheet.read_through(count)
    return lambda turn: timed(sheet.edit, Span(middle, middle), "2")


if __name__ == "__main__":
    times = medians(31, typing_among(10_000), typing_among(100))
    report("an edit among 10,000 / 100 unclosed lines", *times, 5)
