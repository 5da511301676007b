"""The measures of `mexpr eval`, from its start to its exit."""

import sys

import mexpr
from mexpr.runtime import no_collections
from tests.benchmarks.timing import (
    EVAL,
    MATHJS,
    medians,
    process_medians,
    report,
    run_process,
    sheet_files,
    timed,
)
from tests.benchmarks.workload import (
    beams,
    chained_functions,
    for_mathjs,
    mixed,
    needing_digits,
    sheet_of,
)


def mixed_sheets():
    """The headline. No exact calculator in Python can start sooner than flint is imported."""
    with sheet_files(mixed(60), mixed(10_000)) as [short, long]:
        floor = [sys.executable, "-c", "import flint"]
        ours, flint = process_medians(15, [*EVAL, short], floor)
        [large] = process_medians(3, [*EVAL, long])
    report("eval of 60 mixed lines / import flint", ours, flint, 3)
    report("eval of 10,000 / 60 mixed lines", large, ours, 10_000 // 60)


def plain_sheet():
    """math.js is loaded as programs load it, and from its single file, which starts faster."""
    with sheet_files(sheet_of(10_000)) as [path]:
        entries = ("mathjs", "mathjs/lib/browser/math.js")
        commands = [[*EVAL, path], *([*MATHJS, each, path] for each in entries)]
        answers = {f"{float(run_process(each).output.split()[-1]):.8g}" for each in commands}
        assert len(answers) == 1, "the results differ"
        ours, package, single_file = process_medians(11, *commands)
    report("eval of 10,000 lines / math.js", ours, package, 1)
    report("eval of 10,000 lines / its single-file build", ours, single_file, 1)


def sheet_with_units():
    text = beams(10_000, has_units=True)
    with sheet_files(text, beams(10_000, has_units=False), for_mathjs(text)) as paths:
        commands = [[*EVAL, paths[0]], [*EVAL, paths[1]], [*MATHJS, "mathjs", paths[2]]]
        _check_alike(text, run_process(commands[2]).output)
        ours, without, theirs = process_medians(9, *commands)
    report("eval of 10,000 lines with units / without", ours, without, 1.5)
    report("eval of 10,000 lines with units / math.js", ours, theirs, 1)


def _check_alike(text, mathjs_output):
    """mexpr reads what math.js printed for the last beam, in whichever units it chose."""
    lines = (line.split(" = ") for line in mathjs_output.splitlines()[-10:])
    checks = "".join(f"assert(abs(({line[-1]}) / {line[0]} - 1) < 1e-9)\n" for line in lines)
    last_beam = "\n".join(text.splitlines()[-10:])
    assert not (found := mexpr.evaluate(f"{last_beam}\n{checks}")["diagnostics"]), found


def one_line():
    times = process_medians(31, [*EVAL, "-e", "1+1"], [sys.executable, "-c", "import flint"])
    report("eval -e 1+1 / import flint", *times, 2)


def chained_calls():
    """Without the start of a process, which would hide the growth, but otherwise as in `eval`."""
    texts = [chained_functions(count) for count in (1_500, 150)]
    assert mexpr.evaluate(texts[0])["statements"][-1]["value"] == "1500"
    measures = (lambda _, text=text: timed(mexpr.evaluate, text) for text in texts)
    with no_collections():
        times = medians(9, *measures)
    report("1,500 / 150 chained functions", *times, 12)


def more_digits():
    with sheet_files(needing_digits(7), needing_digits(1)) as paths:
        seven, one = run_process([*EVAL, paths[0]], 1), run_process([*EVAL, paths[1]])
    assert "for more digits of the variables behind it" in seven.output
    print(
        f"seven variables that need more digits: {seven.seconds:.1f} s (one: {one.seconds:.1f} s)"
    )
