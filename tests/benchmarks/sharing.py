"""The measures of sheets that use others."""

import time
from pathlib import Path

from tests.benchmarks.timing import medians, process_medians, report, sheet_files
from tests.benchmarks.workload import sheet_of
from tests.support.wire import SERVER, Wire, span

_SECONDS_BETWEEN_KEYS = 0.05


def used_sheet():
    """From the key until the hints of a sheet of 100 lines have come."""
    own = sheet_of(100)
    shared = sheet_of(10_000) + "start = 0\n"
    texts = [
        shared,
        f'use "0.mexpr"\n{own}'.replace("= 0\n", "= start\n", 1),
        f"\n{own}",
        "start = 0\n",
    ]
    texts.append(texts[1].replace("0.mexpr", "3.mexpr"))
    with sheet_files(*texts) as paths, Wire() as wire:
        large, user, alone, small, other_user = (Path(each).as_uri() for each in paths)
        wire.initialize()
        for path, text in zip(paths, texts, strict=True):
            wire.open(text, Path(path).as_uri())
            assert wire.diagnostics() == []

        def key(edited, line, name, shown):
            def measure(turn):
                before, start = wire.hints(0, 60, shown), time.perf_counter()
                wire.change((span(line, 0, line + 1, 0), f"{name} = {31 + turn % 9}\n"), uri=edited)
                after, seconds = wire.hints(0, 60, shown), time.perf_counter() - start
                assert after != before, "the hints are stale"
                time.sleep(_SECONDS_BETWEEN_KEYS)
                wire.backlog.clear()
                return seconds

            return measure

        using, without, in_small, in_large = medians(
            60,
            key(user, 2, "years1", user),
            key(alone, 2, "years1", alone),
            key(small, 0, "start", other_user),
            key(large, 10_001, "start", user),
        )
    report("a keystroke in a sheet that uses 10,000 lines / none", using, without, 1.5)
    report("a keystroke in a used sheet of one line / in the sheet", in_small, without, 1.5)
    report("a keystroke in a used sheet of 10,000 lines / in the sheet", in_large, without, 1.5)


def many_users():
    user = 'use "0.mexpr"\n' + sheet_of(100).replace("= 0\n", "= offset100\n", 1)
    with sheet_files(sheet_of(1_000), *[user] * 200) as paths:
        commands = ([*SERVER[:-1], "check", *paths[1 : count + 1]] for count in (200, 20))
        report("check of 200 / 20 sheets that share one", *process_medians(5, *commands), 10)
