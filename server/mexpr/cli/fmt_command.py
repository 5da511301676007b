"""`mexpr fmt`."""

from argparse import Namespace

from mexpr.cli.files import STDIN_NAME, Source, new_workspace, whole_sheet_of
from mexpr.cli.messages import say
from mexpr.cli.paths import for_each_sheet
from mexpr.cli.safe_writing import check_rewritable, rewrite
from mexpr.ide.edits.formatting import format_sheet


def run_fmt(arguments: Namespace) -> int:
    workspace = new_workspace()

    def format_source(source: Source) -> int:
        sheet = whole_sheet_of(source, workspace)
        text = sheet.text.edited(format_sheet(sheet))
        sheet.close()
        differs = text != source.text
        if arguments.check:
            check_rewritable(source, text)
        else:
            rewrite(source, text)
        if differs and (arguments.check or source.name != STDIN_NAME):
            say(f"{'would format' if arguments.check else 'formatted'} {source.name}")
        return int(arguments.check and differs)

    return for_each_sheet(arguments.paths, format_source, arguments.markdown)
