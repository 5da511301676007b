"""A data file at two sizes, ten times apart, and a keystroke in the sheet that reads it.

`python -m tests.benchmarks.tables` runs it alone. It needs Linux.
"""

import json
import random
import subprocess
import sys
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

# Prints what the file adds to a process that has already loaded all that it needs.
_PROGRAM = """
import json, re, sys, time
from mexpr.sheet.text import Position, Span
from tests.support.folders import Folder
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
def summed(data):
    sheet = Folder({"a.csv": data}).open("main", 't = read("a.csv")\\n2 * sum(t.mass)')
    assert all(result.value is not None for _, result in sheet.results())
    return sheet
data = open(sys.argv[1], "rb").read()
summed(b"\\n".join(data[:1000].split(b"\\n")[:-1]))
before, start = peak(), time.process_time()
sheet = summed(data)
opened = time.process_time()
sheet.edit(Span(Position(1, 0), Position(1, 1)), "3")
sheet.settle()
print(json.dumps([opened - start, peak() - before, time.process_time() - opened]))
"""
_ROWS = 10_000
_ROUNDS = 3


def saved(count):
    """As a German spreadsheet saves it, which needs the most looking at."""
    rng = random.Random(0)
    rows = (
        f"part {at};{rng.randint(1, 28):02}.03.2027;{rng.randint(0, 9999)},{at % 1000:03};"
        f"{rng.randint(1, 9)}.{rng.randint(100, 999)},50 €\n"
        for at in range(count)
    )
    return "name;date;mass (kg);price\n" + "".join(rows)


def measure(count):
    with TemporaryDirectory() as folder:
        path = Path(folder, "a.csv")
        path.write_text(saved(count), "utf-8")
        command = [sys.executable, "-c", _PROGRAM, path]
        runs = [json.loads(subprocess.check_output(command)) for _ in range(_ROUNDS)]
    return [median(column) for column in zip(*runs, strict=True)]


def data_files():
    (seconds, memory, _), (more_seconds, more_memory, keystroke) = map(measure, (_ROWS, 10 * _ROWS))
    print(
        f"read and sum, {10 * _ROWS:,} / {_ROWS:,} rows: "
        f"{more_seconds:.2f} s / {seconds:.3f} s = {more_seconds / seconds:.1f}x, "
        f"{more_memory:.0f} MB / {memory:.1f} MB = {more_memory / memory:.1f}x\n"
        f"a keystroke in the sum / opening: {keystroke:.3f} s / {more_seconds:.2f} s"
    )


if __name__ == "__main__":
    data_files()
