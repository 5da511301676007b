"""Long sums and pasted lists at two sizes, ten times apart. Linear growth gives a ratio of 10.

`python -m tests.benchmarks.lists` runs it alone. It needs Linux.
"""

import json
import random
import subprocess
import sys
from statistics import median

# Prints what the sheet adds to a process that has already loaded all that it needs.
_PROGRAM = """
import json, re, sys, time, mexpr
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
mexpr.evaluate(sys.argv[1])
text, before, start = sys.stdin.read(), peak(), time.process_time()
report = mexpr.evaluate(text)
assert not report["diagnostics"], report["diagnostics"]
print(json.dumps([time.process_time() - start, peak() - before]))
"""
_ROUNDS = 3


def pasted(count):
    rng = random.Random(0)
    numbers = ",\n".join(f"  {rng.gauss(100, 15):.2f}" for _ in range(count))
    return f"xs = [\n{numbers}\n]\nmean(xs)\nstdev(xs)\nmedian(xs)\nsort(xs)"


def sum_of(term):
    return lambda count: f"sum({term} for n in 1..{count})"


CASES = [
    *((f"sum of {term}", sum_of(term), 10_000) for term in ("1/n^2", "sqrt(n)", "sin(n)/n")),
    ("pasted numbers", pasted, 5_000),
    ("sum of a range", lambda count: f"sum(1..{count})", 100_000),
]


def measure(sheet, count):
    command = [sys.executable, "-c", _PROGRAM, sheet(50)]
    runs = [
        json.loads(subprocess.check_output(command, input=sheet(count).encode()))
        for _ in range(_ROUNDS)
    ]
    return [median(column) for column in zip(*runs, strict=True)]


def long_lists():
    for name, sheet, count in CASES:
        (seconds, memory), (more_seconds, more_memory) = (
            measure(sheet, n) for n in (count, 10 * count)
        )
        print(
            f"{name}, {10 * count:,} / {count:,}: "
            f"{more_seconds:.2f} s / {seconds:.3f} s = {more_seconds / seconds:.1f}x, "
            f"{more_memory:.0f} MB / {memory:.1f} MB = {more_memory / memory:.1f}x"
        )


if __name__ == "__main__":
    long_lists()
