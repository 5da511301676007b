"""`mexpr export`."""

import os
import sys
from argparse import Namespace
from pathlib import Path

from mexpr.cli.eval_command import source_of
from mexpr.cli.files import STDIN, new_workspace, sheet_of
from mexpr.cli.messages import UsageError
from mexpr.cli.safe_writing import write_whole
from mexpr.cli.terminal import print_diagnostics, style_of
from mexpr.export.formats import report_file
from mexpr.export.pandoc import PandocError
from mexpr.workspace.paths import SHEET_ENDINGS


def run_export(arguments: Namespace) -> int:
    source, target = source_of(arguments), arguments.output
    if (
        os.path.exists(source.name)
        and os.path.exists(target)
        and os.path.samefile(source.name, target)
    ):
        raise UsageError(f"{target} is the sheet itself: name another file for the report")
    if target.lower().endswith(SHEET_ENDINGS):
        raise UsageError(f"{target} is the name of a sheet: end it in .html, .docx or .tex")
    if target.lower().endswith(".pdf"):
        raise UsageError("for a PDF, write the report as .html and print that from a browser")
    sheet = sheet_of(source, new_workspace(arguments.digits), arguments.inputs)
    name = Path(source.name).stem if os.path.exists(source.name) else "Sheet"
    style = style_of(arguments, sheet, is_for_people=True)
    try:
        report = report_file(sheet, name, Path(target).suffix[1:].lower(), style)
    except PandocError as error:
        raise UsageError(str(error)) from None
    if target == STDIN:
        sys.stdout.write(report.decode())
    else:
        write_whole(target, report)
    found = print_diagnostics(source.name, sheet, style, sys.stderr)
    return int(any(not each.is_warning for each in found))
