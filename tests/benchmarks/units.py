"""Times `mexpr eval` on a sheet with a unit written on every line, against the same without.

`python -m tests.benchmarks.units`
"""

import re
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from tests.benchmarks.speed import medians, report, timed
from tests.support.wire import SERVER

LINE_COUNT = 10_000
# What stands in braces is left out of the sheet without units.
BEAM = """\
span# = 6.#{ m}
width# = 300{ mm} + 0.0#{ m}
load# = 12{ kN/m} + 2.5{ kPa} * width#
moment# = load# * span#^2 / 8{ -> kN m}
stress# = moment# / 557{ cm^3 -> MPa}
sag# = 5 * load# * span#^4 / (384 * 210{ GPa} * 8356{ cm^4})
spare# = max(span# / 300 - sag#, 1{ mm})
mass# = 42.2{ kg/m} * span#
hours# = 45{ min} + mass# / 90{ kg/h}
cost# = mass# * {$}1.90{/kg} + hours# * {$}85{/h}
"""


def sheet_of(has_units):
    block = re.sub("{(.*?)}", r"\1" if has_units else "", BEAM)
    return "".join(block.replace("#", str(n)) for n in range(LINE_COUNT // BEAM.count("\n")))


def evaluate(path, turn):
    run = partial(subprocess.run, stdout=subprocess.DEVNULL, check=True)
    return timed(run, [*SERVER[:-1], "eval", path])


def units():
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{name}.mexpr") for name in ("with", "without")]
        for path, has_units in zip(paths, (True, False), strict=True):
            path.write_text(sheet_of(has_units), encoding="utf-8")
        times = medians(7, *(partial(evaluate, path) for path in paths))
    report("eval of 10,000 lines with units / without", *times, 1.5)


if __name__ == "__main__":
    units()
