"""`mexpr annotate`."""

from argparse import Namespace

from mexpr.cli.files import STDIN_NAME, Source, UsageError, for_each_sheet, sheet_of
from mexpr.cli.safe_writing import check_rewritable, rewrite
from mexpr.cli.terminal import harmless
from mexpr.ide.edits.annotating import Annotation, annotations
from mexpr.sheet.diagnostics import file_diagnostics


def run_annotate(arguments: Namespace) -> int:
    def annotate(source: Source) -> int:
        sheet = sheet_of(source, arguments.digits)
        for diagnostic in file_diagnostics(sheet):
            raise UsageError(f"{source.name}: {diagnostic.problem.message}")
        changes = annotations(sheet)
        text = sheet.text.edited([each.edit for each in changes])
        sheet.close()
        check_rewritable(source, text)
        if arguments.check:
            for change in changes:
                print(f"{source.name}:{change.edit.span.start.line + 1}: {_complaint(change)}")
        elif source.name == STDIN_NAME:
            rewrite(source, text)
        elif changes:
            rewrite(source, text)
            print(f"annotated {source.name}")
        return int(arguments.check and bool(changes))

    return for_each_sheet(arguments.paths, annotate, arguments.markdown)


def _complaint(change: Annotation) -> str:
    if not change.old:
        return f"the result `{change.new}` is not written"
    now = f"the result is `{change.new}`" if change.new else "the line has no result"
    return f"`{harmless(change.old)}` is stale: {now}"
