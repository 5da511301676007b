"""`mexpr fmt`."""

from argparse import Namespace

from mexpr.cli.files import STDIN_NAME, Source, UsageError, for_each_sheet, sheet_of
from mexpr.cli.safe_writing import check_rewritable, rewrite
from mexpr.ide.edits.formatting import format_sheet
from mexpr.sheet.diagnostics import file_diagnostics


def run_fmt(arguments: Namespace) -> int:
    def format_source(source: Source) -> int:
        sheet = sheet_of(source)
        for diagnostic in file_diagnostics(sheet):
            raise UsageError(f"{source.name}: {diagnostic.problem.message}")
        text = sheet.text.edited(format_sheet(sheet))
        sheet.close()
        check_rewritable(source, text)
        if source.name == STDIN_NAME and not arguments.check:
            rewrite(source, text)
        elif text != source.text:
            if not arguments.check:
                rewrite(source, text)
            print(f"{'would format' if arguments.check else 'formatted'} {source.name}")
        return int(arguments.check and text != source.text)

    return for_each_sheet(arguments.paths, format_source, arguments.markdown)
