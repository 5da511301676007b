"""The worst case of everyday formulas with twenty sources, as a whole sheet and by itself.

`python -m tests.benchmarks.tolerances` runs it alone.
"""

import time
from statistics import median

import mexpr

_ROUNDS, _TARGET_MS = 7, 100
_RESISTORS = "\n".join(f"R{n} = {n + 9} kΩ ± 1%" for n in range(1, 21))
_LENGTHS = "\n".join(f"L{n} = {5 * n} mm ± 0.0{n % 9 + 1} mm" for n in range(1, 21))

CASES = {
    "a stack of 20 lengths": (_LENGTHS, " ".join(f"{'+-'[n % 2]} L{n}" for n in range(1, 21))),
    "20 resistors in parallel": (
        _RESISTORS,
        f"1 / ({' + '.join(f'1/R{n}' for n in range(1, 21))})",
    ),
    "10 dividers in a chain": (
        _RESISTORS,
        " * ".join(f"R{n} / (R{n} + R{n + 1})" for n in range(1, 21, 2)),
    ),
    "10 gaps between holes": (
        _LENGTHS,
        " + ".join(f"hypot(L{n}, L{n + 1})" for n in range(1, 21, 2)),
    ),
}


def _timed(text):
    start = time.process_time()
    report = mexpr.evaluate(text)
    assert not report["diagnostics"], report["diagnostics"]
    return (time.process_time() - start) * 1e3


def tolerances():
    for title, (inputs, formula) in CASES.items():
        sheet = f"{inputs}\nresult = {formula}"
        rounds = [(_timed(sheet), _timed(f"{sheet}\nworst(result)")) for _ in range(_ROUNDS)]
        without, whole = (median(each[side] for each in rounds) for side in (0, 1))
        verdict = "met" if whole < _TARGET_MS else "MISSED"
        times = f"{whole:.0f} ms, of which `worst` takes {whole - without:.0f} ms"
        print(f"{title}: {times} (target {_TARGET_MS} ms, {verdict})")


if __name__ == "__main__":
    tolerances()
