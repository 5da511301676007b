"""`mexpr explain`."""

import sys
from argparse import Namespace

from mexpr.cli.eval_command import source_of
from mexpr.cli.files import new_workspace, sheet_of
from mexpr.cli.terminal import harmless, print_diagnostics, style_of
from mexpr.evaluation.results import Result
from mexpr.ide.explain.explaining import Mode, explain
from mexpr.problems import Code

_FEW_LINES = 60
# Each input is followed through the lines behind a result, so the work goes by their square.
_MOST_WORK = 500**2


def run_explain(arguments: Namespace) -> int:
    source = source_of(arguments)
    mode: Mode = arguments.mode or "steps"
    sheet = sheet_of(source, new_workspace(), arguments.inputs)
    results = [result for _, result in sheet.results()]
    style = style_of(arguments, sheet)
    left_out = _too_costly(results) if mode == "drivers" else set()
    explanations = (
        explain(sheet, each, None, mode, style) for each in results if each not in left_out
    )
    for index, lines in enumerate(filter(None, explanations)):
        print("\n" * (index > 0 and mode != "rpn") + "\n".join(map(harmless, lines)))
    if left_out:
        print(
            f"\n# {len(left_out):,} more results, which each draw on over {_FEW_LINES} lines, "
            "are not listed: that would be over the limit of work."
        )
    sys.stdout.flush()
    # A tree and postfix say something about any formula, whatever its names stand for.
    ignored = () if mode in ("steps", "drivers") else (Code.UNKNOWN_NAME,)
    diagnostics = print_diagnostics(source.name, sheet, style, sys.stderr, ignored)
    return int(any(not each.is_warning for each in diagnostics))


def _too_costly(results: list[Result]) -> set[Result]:
    """Those whose drivers are not listed. The last results of a sheet are served first."""
    left_out, work = set(), 0
    for result in reversed(results):
        has_room = work < _MOST_WORK
        count = _lines_behind(result, sys.maxsize if has_room else _FEW_LINES)
        if count > _FEW_LINES:
            work += count**2
            if not has_room:
                left_out.add(result)
    return left_out


def _lines_behind(result: Result, most: int) -> int:
    """How many statements it draws on. The counting stops once that is over `most`."""
    reached: set[Result] = set()
    waiting = [result]
    while waiting and len(reached) <= most:
        new = set(waiting.pop().inputs.values()) - reached
        reached |= new
        waiting += new
    return len(reached)
