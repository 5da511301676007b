"""The report as HTML. The page runs nothing and fetches nothing."""

import re
from collections.abc import Iterable
from html import escape
from pathlib import Path

from mexpr.export.blocks import (
    Block,
    Details,
    Entry,
    Figure,
    Heading,
    Line,
    Lines,
    Message,
    Prose,
    Step,
    Table,
    Toned,
)
from mexpr.export.contents import Contents
from mexpr.export.notation import Math
from mexpr.export.prose import with_code
from mexpr.export.sources import source_facts
from mexpr.export.titles import opening_comments
from mexpr.ide.drawing.svg import svg
from mexpr.sheet.diagnostics import file_diagnostics
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import READABLE, Style

_POLICY = "default-src 'none'; style-src 'unsafe-inline'"
# Pandoc takes a column's alignment from the style.
_TEXT, _AMOUNT = 'style="text-align: left"', 'style="text-align: right" class="amount"'
_CONTROLS = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff\ufffe\uffff]")


class HtmlWriter:
    """The writers for Word and LaTeX change only what HTML cannot carry there."""

    def write(self, blocks: Iterable[Block]) -> str:
        return "".join(map(self._block, blocks))

    def _block(self, block: Block) -> str:
        match block:
            case Heading(0, text):
                return f'<p class="block"><b>{escape(text)}</b></p>\n'
            case Heading(level, text):
                return f"<h{level}>{with_code(text)}</h{level}>\n"
            case Prose(html):
                return html
            case Details():
                return self.details(block) * bool(block.facts)
            case Message():
                return self.message(block)
            case Lines():
                return self.lines(block)
            case Table():
                return self.table(block)
            case Figure():
                return self.figure(block)
        raise AssertionError(block)

    def math(self, math: Math) -> str:
        return _math(math)

    def toned(self, toned: Toned) -> str:
        return f'<span class="{toned.tone}">{with_code(toned.text)}</span>'

    def entry(self, entry: Entry) -> str:
        if isinstance(entry, Math):
            return self.math(entry)
        return self.toned(entry) if isinstance(entry, Toned) else with_code(entry)

    def details(self, details: Details) -> str:
        parts = (
            f"<div><dt>{escape(key)}</dt><dd>{with_code(value)}</dd></div>"
            for key, value in details.facts
        )
        return f'<dl class="details">{"".join(parts)}</dl>\n'

    def message(self, message: Message) -> str:
        tone, lead, text = message
        return f'<p class="{tone}"><b>{lead}</b> {with_code(text)}</p>\n'

    def lines(self, block: Lines) -> str:
        width = block.label_width
        margin = f' style="--margin: {0.55 * width + 2.2:.1f}em"' * bool(width)
        return f'<div class="lines"{margin}>\n{"".join(map(self._line, block.lines))}</div>\n'

    def _line(self, line: Line) -> str:
        code = f"<code>{escape(line.code)}</code>" * bool(line.code)
        notes = "".join(map(self.toned, line.notes))
        return (
            f'<div class="line"><div class="label">{escape(line.label)}</div>'
            f'<div class="formula">{code}{"".join(map(_step, line.steps))}{notes}</div>'
            f"{self.toned(line.verdict) if line.verdict else ''}"
            f"{''.join(map(self.message, line.messages))}</div>\n"
        )

    def table(self, table: Table) -> str:
        texts = table.text_columns

        def cells(tag: str, entries: list[Entry]) -> str:
            parts = (
                f"<{tag} {_TEXT if at in texts else _AMOUNT}>{self.entry(each)}</{tag}>"
                for at, each in enumerate(entries)
            )
            return f"<tr>{''.join(parts)}</tr>\n"

        head = f"<thead>{cells('th', table.heads)}</thead>" * bool(table.heads)
        body = "".join(cells("td", each) for each in table.rows)
        caption = f"<p>{self.toned(Toned('aside', table.caption))}</p>\n" * bool(table.caption)
        return f"{self.table_start(table)}{head}<tbody>{body}</tbody></table>\n{caption}"

    def table_start(self, table: Table) -> str:
        return "<table>"

    def figure(self, figure: Figure) -> str:
        return f"<figure>{svg(figure.plot, figure.width, figure.height, figure.style)}</figure>\n"


def _math(math: Math, attributes: str = "") -> str:
    return f'<math displaystyle="true"{attributes}>{math.mathml}</math>'


def _step(step: Step) -> str:
    """A line breaks between steps if it can, and between the pieces of one if it must."""
    pieces = (_math(each, ' class="result"' * step.is_result) for each in step.pieces)
    return f'<span class="step">{"".join(pieces)}</span>'


def report_parts(sheet: Sheet, name: str, style: Style, writer: HtmlWriter) -> tuple[str, str]:
    """The title, and the HTML of all that follows it. `name` serves if there is no title."""
    contents = Contents(sheet, style)
    if sheet.text.is_markdown:
        from mexpr.export.notes import note_parts

        front, body = note_parts(sheet, lambda span: writer.write(contents.blocks(span)))
        opening: list[Block] = []
    else:
        front = opening_comments(sheet.text.lines)
        opening = contents.blocks(range(front.end), front.lines)
        body = writer.write(contents.blocks(range(front.end, len(sheet.text.lines))))
    limits = [Message("error", "Error:", each.problem.message) for each in file_diagnostics(sheet)]
    summary = contents.summary()
    if any(isinstance(each, Heading) for each in summary) and body and not body.startswith("<h"):
        summary.append(Heading(2, "Calculation"))
    top = writer.write([Details([*front.facts, *source_facts(sheet)]), *opening, *limits, *summary])
    return _CONTROLS.sub("\ufffd", front.title or name), _CONTROLS.sub("\ufffd", top + body)


def page_html(sheet: Sheet, name: str, style: Style = READABLE) -> str:
    title, body = report_parts(sheet, name, style, HtmlWriter())
    css = Path(__file__).with_name("style.css").read_text("utf-8")
    return (
        '<!DOCTYPE html>\n<html>\n<head>\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(title)}</title>\n<style>\n{css}</style>\n</head>\n"
        f"<body>\n<h1>{escape(title)}</h1>\n{body}</body>\n</html>\n"
    )
