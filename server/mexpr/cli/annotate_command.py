"""`mexpr annotate`."""

import sys
from argparse import Namespace

from mexpr.cli.files import STDIN_NAME, Source, new_workspace, whole_sheet_of
from mexpr.cli.messages import printable, say
from mexpr.cli.paths import for_each_sheet
from mexpr.cli.safe_writing import rewrite
from mexpr.cli.terminal import harmless, style_of
from mexpr.ide.edits.annotating import Annotation, annotations


def run_annotate(arguments: Namespace) -> int:
    workspace = new_workspace(arguments.digits)

    def annotate(source: Source) -> int:
        sheet = whole_sheet_of(source, workspace)
        adds_results = not (arguments.check or arguments.only_stale)
        style = style_of(arguments, sheet, is_for_people=True)
        found = [each for each in annotations(sheet, style) if each.old or adds_results]
        text = sheet.text.edited([each.edit for each in found if each.edit])
        sheet.close()
        if not arguments.check:
            rewrite(source, text)
            if text != source.text and source.name != STDIN_NAME:
                say(f"annotated {source.name}")
        stale = [each for each in found if arguments.check or not each.edit]
        for each in stale:
            print(_complaint(source, each), file=sys.stdout if arguments.check else sys.stderr)
        return int(bool(stale))

    return for_each_sheet(arguments.paths, annotate, arguments.markdown)


def _complaint(source: Source, stale: Annotation) -> str:
    now = f"the result is `{stale.new}`" if stale.new else "a mistake leaves the line no result"
    return f"{printable(source.name)}:{stale.line + 1}: `{harmless(stale.old)}` is stale: {now}"
