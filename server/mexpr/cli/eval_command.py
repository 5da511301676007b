"""`mexpr eval`."""

import sys
from argparse import Namespace
from itertools import groupby

from mexpr.cli.files import Source, UsageError, read_source, sheet_of
from mexpr.cli.paths import expanded
from mexpr.cli.terminal import BOLD, CYAN, DIM, Painter, harmless, print_diagnostics, width_of
from mexpr.ide.hints import hint_label
from mexpr.sheet.report import report_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.line_shapes import BOUNDARY, heading_level

_WIDEST_COLUMN = 60
_LINES_PER_WRITE = 1_000


def source_of(arguments: Namespace) -> Source:
    if (arguments.file is None) == (arguments.text is None):
        raise UsageError("give either a FILE (or - for standard input) or -e TEXT")
    if arguments.text is not None:
        return Source("<text>", arguments.text, is_markdown=arguments.markdown)
    paths = expanded(arguments.file)
    if len(paths) > 1:
        raise UsageError(f"{arguments.file} matches {len(paths)} files, and this command takes one")
    return read_source(paths[0], arguments.markdown)


def run_eval(arguments: Namespace) -> int:
    source = source_of(arguments)
    sheet = sheet_of(source, arguments.digits)
    sheet.settle_once()
    if arguments.json:
        import json

        report = report_of(sheet)
        print(json.dumps(report))
        return int(any(each["severity"] == "error" for each in report["diagnostics"]))
    results = [] if arguments.text is None else list(sheet.results())
    if len(results) == 1:
        if shown := results[0][1].shown:
            print(shown.label(grouped=True))
    else:
        _print_sheet(sheet)
    sys.stdout.flush()
    return int(
        any(not each.is_warning for each in print_diagnostics(source.name, sheet, sys.stderr))
    )


def _print_sheet(sheet: Sheet) -> None:
    """The sheet as the editor shows it, with each result after its statement's last line."""
    paint = Painter(sys.stdout)
    labels: dict[int, str] = {}
    for first, result in sheet.results():
        if label := hint_label(sheet, result, group_digits=True):
            last = first + result.statement.text.count("\n")
            labels[last] = f"{labels[last]}; {label}" if last in labels else label
    lines = (
        [] if sheet.text.is_too_large else [harmless(line).rstrip() for line in sheet.text.lines]
    )
    widths = {width_of(lines[line]) for line in labels}
    column = max((width for width in widths if width <= _WIDEST_COLUMN), default=0)
    for number, line in enumerate(lines):
        if label := labels.pop(number, None):
            lines[number] = f"{line}{' ' * (column - width_of(line))}  {paint(CYAN, label)}"
        elif line.lstrip().startswith("#"):
            lines[number] = paint(BOLD if heading_level(line) else DIM, line)
    if sheet.text.is_markdown:
        # The code of each fence, with a blank line between them.
        runs = groupby(enumerate(lines), lambda each: sheet.text.lines[each[0]] != BOUNDARY)
        lines = ["\n".join(line for _, line in run) + "\n" for is_code, run in runs if is_code]
    while lines and not lines[-1].strip("\n"):
        lines.pop()
    if lines:
        lines[-1] = lines[-1].rstrip("\n")
    for start in range(0, len(lines), _LINES_PER_WRITE):
        print("\n".join(lines[start : start + _LINES_PER_WRITE]))
