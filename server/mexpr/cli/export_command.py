"""`mexpr export`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from mexpr.cli.eval_command import source_of
from mexpr.cli.files import MARKDOWN_SUFFIXES, STDIN, sheet_of
from mexpr.cli.messages import UsageError
from mexpr.cli.safe_writing import write_whole
from mexpr.cli.terminal import print_diagnostics
from mexpr.export.page import page_html


def run_export(arguments: Namespace) -> int:
    source, target = source_of(arguments), arguments.output
    if (
        os.path.exists(source.name)
        and os.path.exists(target)
        and os.path.samefile(source.name, target)
    ):
        raise UsageError(f"{target} is the sheet itself: name another file for the report")
    if target.lower().endswith((".mexpr", *MARKDOWN_SUFFIXES)):
        raise UsageError(f"{target} is the name of a sheet, and the report is HTML")
    sheet = sheet_of(source, arguments.digits)
    page = page_html(sheet, Path(source.name).stem if os.path.exists(source.name) else "Sheet")
    if target == STDIN:
        sys.stdout.write(page)
    else:
        write_whole(target, page.encode("utf-8", "replace"))
    found = print_diagnostics(source.name, sheet, sys.stderr)
    return int(any(not each.is_warning for each in found))
