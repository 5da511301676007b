"""`mexpr eval`."""

import sys
from argparse import Namespace
from collections.abc import Iterator
from itertools import compress, groupby, islice

from mexpr.cli.files import TEXT_NAME, Source, new_workspace, read_source, sheet_of
from mexpr.cli.messages import UsageError
from mexpr.cli.paths import expanded
from mexpr.cli.terminal import BOLD, CYAN, DIM, Painter, harmless, print_diagnostics, style_of
from mexpr.evaluation.results import Result
from mexpr.ide.hints import has_picture, hint_label, shows_its_result
from mexpr.problems import quote
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.outlines import BOUNDARY, heading_level
from mexpr.values.kinds import restyled
from mexpr.values.style import Style
from mexpr.widths import padded, width_of

_WIDEST_COLUMN = 60
_MOST_ROWS = 100
_LINES_PER_WRITE = 1_000


def source_of(arguments: Namespace) -> Source:
    if (arguments.file is None) == (arguments.text is None):
        raise UsageError("give either a FILE (or - for standard input) or -e TEXT")
    if arguments.text is not None:
        return Source(TEXT_NAME, arguments.text, is_markdown=arguments.markdown)
    paths = expanded(arguments.file)
    if len(paths) > 1:
        raise UsageError(f"{arguments.file} matches {len(paths)} files, and this command takes one")
    return read_source(paths[0], arguments.markdown)


def run_eval(arguments: Namespace) -> int:
    source = source_of(arguments)
    sheet = sheet_of(source, new_workspace(arguments.digits), arguments.inputs)
    sheet.settle_once()
    style = style_of(arguments, sheet)
    if arguments.get is not None:
        _print_one(sheet, arguments)
    elif arguments.json:
        import json

        from mexpr.sheet.report import report_of

        report = report_of(sheet, arguments.digits)
        print(json.dumps(report))
        return int(any(each["severity"] == "error" for each in report["diagnostics"]))
    elif arguments.text is not None and len(results := list(sheet.results())) == 1:
        if shown := results[0][1].shown:
            print(
                restyled(shown, _filling(style, 0)).with_sign,
                *_picture(results[0][1], style),
                sep="\n",
            )
    else:
        _print_sheet(sheet, style)
    sys.stdout.flush()
    diagnostics = print_diagnostics(source.name, sheet, style, sys.stderr)
    return int(any(not each.is_warning for each in diagnostics))


def _filling(style: Style, column: int) -> Style:
    """A list whose result starts at this column may take the rest of a reader's line."""
    if not style.is_readable or style.list_width is None:
        return style
    from shutil import get_terminal_size

    room = get_terminal_size().columns - column - len("= ")
    return style._replace(list_width=max(style.list_width, room))


def _print_one(sheet: Sheet, arguments: Namespace) -> None:
    """The last value of a name, bare, so that a script can pass it on."""
    from mexpr.workspace.inputs import name_from, unknown_name

    written = arguments.get
    sheet.settle()
    if (name := name_from(written)) not in sheet.scopes.definitions.names:
        raise UsageError(f"cannot get {quote(written)}: {unknown_name(sheet, name)}")
    cell = sheet.scopes.definitions.last(name)
    result = cell.result_for(name)
    if result is None or result.is_function:
        raise UsageError(f"cannot get {quote(written)}: it is a function")
    if arguments.json:
        import json

        from mexpr.sheet.report import statement_report

        line = sheet.grid.position(cell).line
        print(json.dumps(statement_report(sheet, line, result, arguments.digits)))
    elif result.shown:
        style = style_of(arguments, sheet)
        whole = style._replace(groups_digits=style.is_readable, list_width=None)
        print(restyled(result.shown, whole).text)


def _print_sheet(sheet: Sheet, style: Style) -> None:
    lines = _with_results(sheet, style)
    if sheet.text.is_markdown:
        # The code of each fence, with a blank line between them.
        runs = groupby(zip(sheet.text.lines, lines, strict=False), lambda each: each[0] != BOUNDARY)
        lines = ("\n".join(line for _, line in run) + "\n" for is_code, run in runs if is_code)
    # Blank lines are held back, since those at the end are left out.
    held, is_empty = "", True
    while batch := list(islice(lines, _LINES_PER_WRITE)):
        text = held + "\n".join(batch) + "\n"
        written = text.rstrip("\n")
        sys.stdout.write(written)
        held, is_empty = text[len(written) :], is_empty and not written
    if not is_empty:
        print()


def _picture(result: Result, style: Style) -> list[str]:
    if not has_picture(result):
        return []
    from mexpr.ide.drawing.pictures import picture_of

    return [f"    {each}" for each in picture_of(result, style, _MOST_ROWS)]


def _with_results(sheet: Sheet, style: Style) -> Iterator[str]:
    """The lines as the editor shows them, with each result after its statement's last line."""
    paint = Painter(sys.stdout)
    lines = (
        [] if sheet.text.is_too_large else [harmless(line).rstrip() for line in sheet.text.lines]
    )
    labels = [""] * len(lines)
    widest = max((width for width in map(width_of, lines) if width <= _WIDEST_COLUMN), default=0)
    hint_style = _filling(style, widest + 2)
    pictures: dict[int, list[str]] = {}
    for first, result in sheet.results():
        if label := hint_label(sheet, result, hint_style):
            last = first + result.statement.text.count("\n")
            labels[last] = f"{labels[last]}; {label}" if labels[last] else label
            if picture := _picture(result, style):
                pictures.setdefault(last, []).extend(picture)
    for number, label in enumerate(labels) if style.is_readable else ():
        if label and number not in pictures and shows_its_result(sheet, number):
            labels[number] = ""
    widths = set(map(width_of, compress(lines, labels)))
    column = max((width for width in widths if width <= _WIDEST_COLUMN), default=0)
    for number, (line, label) in enumerate(zip(lines, labels, strict=True)):
        if label:
            below = "".join(f"\n{paint(CYAN, each)}" for each in pictures.get(number, ()))
            yield f"{padded(line, column)}  {paint(CYAN, label)}{below}"
        elif line.lstrip().startswith("#"):
            yield paint(BOLD if heading_level(line) else DIM, line)
        else:
            yield line
