"""`mexpr check`."""

import sys
from argparse import Namespace

from mexpr.cli.files import Source, for_each_sheet
from mexpr.cli.terminal import print_diagnostics
from mexpr.sheet.sheet import Sheet


def run_check(arguments: Namespace) -> int:
    def check(source: Source) -> int:
        sheet = Sheet(source.text)
        diagnostics = print_diagnostics(source.name, sheet, sys.stdout)
        sheet.close()
        return int(any(arguments.strict or not each.is_warning for each in diagnostics))

    return for_each_sheet(arguments.paths, check)
