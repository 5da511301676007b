"""`mexpr check`."""

import sys
from argparse import Namespace

from mexpr.cli.files import STDIN_NAME, Source, new_workspace, sheet_of
from mexpr.cli.messages import say
from mexpr.cli.paths import for_each_sheet
from mexpr.cli.terminal import print_diagnostics, style_of
from mexpr.workspace.workspace import Workspace, links_of


def _fix(source: Source, workspace: Workspace) -> str:
    from mexpr.cli.safe_writing import rewrite
    from mexpr.ide.edits.certain_fixes import fixed_text

    sheet = sheet_of(source, workspace)
    text, count = fixed_text(sheet)
    sheet.close()
    rewrite(source, text)
    if count and source.name != STDIN_NAME:
        workspace.changed_on_disk([workspace.reader.resolve(source.name)])
        say(f"made {count:,} {'fix' if count == 1 else 'fixes'} in {source.name}")
    return text


def run_check(arguments: Namespace) -> int:
    workspace = new_workspace()

    def check(source: Source) -> int:
        if arguments.fix:
            source = source._replace(text=_fix(source, workspace))
        sheet = sheet_of(source, workspace, arguments.inputs)
        sheet.settle_once()
        is_filter = arguments.fix and source.name == STDIN_NAME
        stream = sys.stderr if is_filter else sys.stdout
        diagnostics = print_diagnostics(source.name, sheet, style_of(arguments, sheet), stream)
        sheet.close()
        if (own := links_of(sheet).workspace) is not workspace:
            own.close_all()
        return int(any(arguments.strict or not each.is_warning for each in diagnostics))

    return for_each_sheet(arguments.paths, check, arguments.markdown)
