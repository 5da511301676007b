"""The report as a Word document, with equations that can be edited."""

import re
from collections.abc import Iterator
from html import escape
from io import BytesIO
from itertools import count
from zipfile import ZipFile

from mexpr.export.blocks import Figure, Line, Lines, Step, Toned
from mexpr.export.notation import Math, row
from mexpr.export.pandoc import COLOURS, PAGE_WIDTH, PandocWriter, columns, formula, raw
from mexpr.export.shapes import drawing_ml
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import Style

# An equation that has a paragraph to itself is set at full size. Pandoc would centre it.
_FLUSH_LEFT = raw('<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>')
_END = raw("</m:oMathPara>")
_WIDEST_NOTES = 26
# LibreOffice sets equations larger than the text, and cuts off what does not fit.
_SIZE_OF_EQUATIONS = 1.12
# It also wants something before a line's first sign, and has no tall ⌈ ⌉ or ⌊ ⌋.
_INDENT = Math("", "\\text{\u2003\u2003}", 4)
_RESPELT = {
    r"\left\lceil": r"\text{ceil}\left(",
    r"\left\lfloor": r"\text{floor}\left(",
    r"\right\rceil": r"\right)",
    r"\right\rfloor": r"\right)",
}
_MARGINS = " ".join(f'w:{side}="1134"' for side in ("top", "right", "bottom", "left"))
_WORD_2013 = (
    'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"'
)
# What pandoc has no option for: 10-point text, narrow margins, rows that stay whole, and shapes.
_ADJUSTMENTS = {
    "word/styles.xml": [
        (r'(<w:rPrDefault>.*?<w:sz w:val=")24', r"\g<1>20"),
        (r'(w:styleId="Title".*?<w:jc w:val=")center', r"\1left"),
        (r'w:after="180" w:before="180"', 'w:after="80" w:before="80"'),
        (r'w:after="0" w:before="480"', 'w:after="60" w:before="280"'),
    ],
    "word/document.xml": [
        (
            r"<w:sectPr\s*/>",
            f'<w:sectPr><w:pgMar {_MARGINS} w:header="0" w:footer="0" w:gutter="0"/></w:sectPr>',
        ),
        (r"<w:tr><w:tc>", "<w:tr><w:trPr><w:cantSplit/></w:trPr><w:tc>"),
        # Word takes a name's italics from its run, since it is text and no symbol.
        (r'<m:nor /><m:sty m:val="i" /></m:rPr>', "<m:nor/></m:rPr><w:rPr><w:i/></w:rPr>"),
        # Word joins two tables that touch.
        (r"</w:tbl>(?=<w:tbl>)", "</w:tbl><w:p/>"),
    ],
    "word/settings.xml": [
        (r"(?=<w:rsids)", f"<w:compat><w:compatSetting {_WORD_2013}/></w:compat>")
    ],
}


class WordWriter(PandocWriter):
    title, format, raw_format = "Word", "docx", "openxml"

    def __init__(self) -> None:
        self._figure_numbers = count(1)

    def document(self, sheet: Sheet, name: str, style: Style) -> bytes:
        return _adjusted(super().document(sheet, name, style))

    def math(self, math: Math) -> str:
        # With text beside it, Word leaves an equation where its paragraph puts it.
        return f"{_equation(math)}\u00a0"

    def toned(self, toned: Toned) -> str:
        look = f'{"<w:b/>" * (toned.tone != "aside")}<w:color w:val="{COLOURS[toned.tone]}"/>'
        text = f'<w:t xml:space="preserve">{escape(toned.text)}</w:t>'
        return raw(f"<w:r><w:rPr>{look}</w:rPr>{text}</w:r>")

    def lines(self, block: Lines) -> str:
        """A table without rules, of labels, equations and notes."""
        margin = block.label_width + 4 if block.label_width else 0
        longest = max(sum(len(note.text) + 1 for note in each.all_notes) for each in block.lines)
        aside = min(longest + 5, _WIDEST_NOTES)
        widths: list[float] = [margin, PAGE_WIDTH - margin - aside, aside]
        rows = "".join(self._row(line, margin, aside) for line in block.lines)
        return f"<table>{columns([each for each in widths if each])}{rows}</table>\n"

    def _row(self, line: Line, margin: int, aside: int) -> str:
        label = f"<td>{escape(line.label)}</td>" * bool(margin)
        wide = (PAGE_WIDTH - margin - 3) / _SIZE_OF_EQUATIONS
        narrow = wide - aside / _SIZE_OF_EQUATIONS
        notes = f"<p>{' '.join(map(self.toned, line.all_notes))}</p>" * bool(line.all_notes)
        pieces = [piece for step in line.steps for piece in step.pieces]
        is_beside = notes and not line.messages and all(each.width + 4 < narrow for each in pieces)
        body = f"<p><code>{escape(line.code)}</code></p>" * bool(line.code)
        for each in _broken(line.steps, narrow if is_beside else wide):
            body += f"<p>{_FLUSH_LEFT}{_equation(each)}{_END}</p>"
        if is_beside:
            return f"<tr>{label}<td>{body}</td><td>{notes}</td></tr>\n"
        messages = "".join(map(self.message, line.messages))
        return f'<tr>{label}<td colspan="2">{body}{notes}{messages}</td></tr>\n'

    def figure(self, figure: Figure) -> str:
        return f"<p>{raw(drawing_ml(figure, next(self._figure_numbers)))}</p>\n"


def _equation(math: Math) -> str:
    tex = math.tex
    for old, new in _RESPELT.items():
        tex = tex.replace(old, new)
    return formula(tex)


def _broken(steps: list[Step], room: float) -> Iterator[Math]:
    """Lines that fit. They break between steps if they can, and within one if they must."""
    line: list[Math] = []
    for at, step in enumerate(steps):
        # A formula starts beside its name, however long it is.
        follows_name = at == 1 and len(line) == 1
        if line and not follows_name and row(*line, *step.pieces).width > room:
            yield row(*line)
            line = [_INDENT]
        for piece in step.pieces:
            if line not in ([], [_INDENT]) and row(*line, piece).width > room:
                yield row(*line)
                line = [_INDENT]
            line.append(piece)
    if line:
        yield row(*line)


def _adjusted(document: bytes) -> bytes:
    adjusted = BytesIO()
    with ZipFile(BytesIO(document)) as old, ZipFile(adjusted, "w") as new:
        for entry in old.infolist():
            data = old.read(entry)
            for pattern, replacement in _ADJUSTMENTS.get(entry.filename, ()):
                data = re.sub(pattern.encode(), replacement.encode(), data, flags=re.S)
            new.writestr(entry, data)
    return adjusted.getvalue()
