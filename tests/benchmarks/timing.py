"""How the speed measures are taken and reported. It needs Linux."""

import re
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from typing import NamedTuple

from tests.support.wire import SERVER

EVAL = [*SERVER[:-1], "eval"]
MATHJS = ["node", str(Path(__file__).with_name("mathjs_eval.cjs"))]
_PRINT_PEAK = """
import os, sys
_, status, usage = os.wait4(os.spawnv(os.P_NOWAIT, sys.argv[1], sys.argv[1:]), 0)
print(usage.ru_maxrss)
sys.exit(status != 0)
"""


def timed(action, *arguments):
    start = time.perf_counter()
    action(*arguments)
    return time.perf_counter() - start


def medians(rounds, *measures):
    """Takes turns between the measures, so that a change in the machine's load hits all alike."""
    samples = [[measure(turn) for measure in measures] for turn in range(rounds)]
    return [median(column) for column in zip(*samples, strict=True)]


def verdict(figure, target):
    return "met" if figure <= target else "MISSED"


def report(name, ours, theirs, target):
    ratio = ours / theirs
    times = f"{ours * 1e3:.2f} ms / {theirs * 1e3:.2f} ms"
    print(f"{name}: {times} = {ratio:.2f}x (target {target}x, {verdict(ratio, target)})")


def megabytes(wire, field):
    status = Path(f"/proc/{wire.process.pid}/status").read_text()
    return int(re.search(rf"{field}:\s*(\d+)", status)[1]) / 1024


class Run(NamedTuple):
    seconds: float
    output: str


def run_process(command, expected_status=0):
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output)
        status = process.wait()
        seconds = time.perf_counter() - start
        output.seek(0)
        text = output.read().decode()
        assert status == expected_status, text[-500:]
        return Run(seconds, text)


def time_and_memory(command):
    """Seconds and peak megabytes. A child's peak starts at its parent's, so that must be small."""
    run = run_process([sys.executable, "-S", "-c", _PRINT_PEAK, *command])
    return run.seconds, int(run.output.split()[-1]) / 1024


def process_medians(rounds, *commands):
    return medians(rounds, *(lambda _, each=each: run_process(each).seconds for each in commands))


@contextmanager
def sheet_files(*texts):
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{number}.mexpr") for number in range(len(texts))]
        for path, text in zip(paths, texts, strict=True):
            path.write_text(text, encoding="utf-8")
        yield [str(path) for path in paths]
