"""`mexpr explain`."""

import sys
from argparse import Namespace

from mexpr.cli.eval_command import source_of
from mexpr.cli.files import sheet_of
from mexpr.cli.terminal import harmless, print_diagnostics
from mexpr.ide.explain.explaining import Mode, explain
from mexpr.problems import Code


def run_explain(arguments: Namespace) -> int:
    source = source_of(arguments)
    mode: Mode = arguments.mode or "steps"
    sheet = sheet_of(source)
    explanations = (explain(sheet, result, None, mode) for _, result in sheet.results())
    for index, lines in enumerate(filter(None, explanations)):
        print("\n" * (index > 0 and mode != "rpn") + "\n".join(map(harmless, lines)))
    sys.stdout.flush()
    # A tree and postfix say something about any formula, whatever its names stand for.
    ignored = () if mode in ("steps", "drivers") else (Code.UNKNOWN_NAME,)
    diagnostics = print_diagnostics(source.name, sheet, sys.stderr, ignored)
    return int(any(not each.is_warning for each in diagnostics))
