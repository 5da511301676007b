"""Records what LibreOffice Calc gives for calls of each spreadsheet function that we translate.

Run `python -m tests.diagnostics.foreign.record_spreadsheet` after a change to the table. It needs
`soffice`. The formulas are loaded as an Excel workbook, so that Calc follows Excel's rules.
"""

import csv
import random
import re
import subprocess
import tempfile
import zipfile
from pathlib import Path
from xml.sax.saxutils import escape

from mexpr.diagnostics.foreign.languages.spreadsheet import FUNCTIONS
from tests.diagnostics.foreign.pasting import calls, random_formula

ANSWERS = Path(__file__).with_name("spreadsheet_answers.tsv")
_XML = "http://schemas.openxmlformats.org"
_RELATION = (
    f'<Relationships xmlns="{_XML}/package/2006/relationships"><Relationship Id="r" '
    f'Type="{_XML}/officeDocument/2006/relationships/{{}}" Target="{{}}"/></Relationships>'
)
_PARTS = {
    "[Content_Types].xml": f'<Types xmlns="{_XML}/package/2006/content-types">'
    '<Default Extension="xml" ContentType="application/vnd.openxmlformats-officedocument.'
    'spreadsheetml.sheet.main+xml"/></Types>',
    "_rels/.rels": _RELATION.format("officeDocument", "xl/workbook.xml"),
    "xl/_rels/workbook.xml.rels": _RELATION.format("worksheet", "sheet.xml"),
    "xl/workbook.xml": f'<workbook xmlns="{_XML}/spreadsheetml/2006/main" xmlns:r="{_XML}/'
    'officeDocument/2006/relationships"><sheets><sheet name="s" sheetId="1" r:id="r"/></sheets>'
    "</workbook>",
}
# A workbook stores the functions that came after Excel 2007 with a prefix.
_NEWER = re.compile(
    r"\b(?!ISO)(?<!\.)(?:[A-Z]+\.[A-Z.]+|IFS|GAMMA|SECH?|CSCH?|A?COTH?|XOR|PERMUTATIONA|COMBINA"
    r"|BIT[A-Z]+|RRI|PDURATION|DAYS)\("
)
_ODD = re.compile(r"-|[0-9]\.").search
_FORMS = (
    *(f"{{}}{sign}{{}}" for sign in "+-*/^"),
    *(f"({{}}{sign}{{}})" for sign in ("<", ">=", "=", "<>")),
    *("-{}", "({})", "({})%", "IF({}, {}, {})", "AND({}, {})", "OR({}, {})", "INT({})"),
    "IFS({}, {}, TRUE, {})",
)


def _formula(name, arguments):
    """One number that depends on each item of the call's result, and that we cannot read as is."""
    if name in ("DAYS", "EDATE", "WEEKDAY"):
        dates = [f"DATE(2027, {len(each)}, {28 + 3 * (len(each) == 1)})" for each in arguments]
        arguments = dates if name == "DAYS" else [dates[0], *arguments[1:]]
    call = f"{name}({', '.join(arguments)})"
    call = f"DAYS({call}, DATE(2020, 1, 1))" if name == "EDATE" else call
    # Calc repeats a forecast for each item of its data.
    return f"={'MAX' if 'FORECAST' in name else 'SUM'}({call}*INT(1))"


def formulas_by_row():
    rows = calls(FUNCTIONS, 100, "{}")
    return {row: [_formula(*call) for call in each] for row, each in rows.items()}


def _operator_formulas():
    rng, leaves = random.Random(1), ("2", "3", "0.5", "7", "1.25")
    return [f"=ATAN({random_formula(rng, _FORMS, leaves)})*INT(1)" for _ in range(100)]


def _as_stored(formula):
    # Google Sheets takes a missing step for 1, and Excel demands it.
    formula = re.sub(r"\(((?:CEILING|FLOOR)\([^,)]+)\)", r"(\1, 1)", formula)
    return _NEWER.sub(r"_xlfn.\g<0>", formula.removeprefix("="))


def in_calc(formulas):
    """The value of each, as text. It is empty for an error."""
    rows = "".join(
        f'<row r="{row}"><c r="A{row}"><f t="array" ref="A{row}">'
        f'IFERROR(1*({escape(_as_stored(formula))})&amp;"","")</f></c></row>'
        for row, formula in enumerate(formulas, 1)
    )
    sheet = f'<worksheet xmlns="{_XML}/spreadsheetml/2006/main"><sheetData>{rows}</sheetData>'
    with tempfile.TemporaryDirectory() as folder:
        with zipfile.ZipFile(Path(folder, "book.xlsx"), "w") as book:
            for name, text in {**_PARTS, "xl/sheet.xml": sheet + "</worksheet>"}.items():
                book.writestr(name, text)
        command = ["soffice", "--headless", "--convert-to", "csv", "book.xlsx"]
        subprocess.run(command, cwd=folder, check=True, capture_output=True)
        lines = Path(folder, "book.csv").read_text().splitlines()
    return dict(zip(formulas, ("".join(row) for row in csv.reader(lines)), strict=True))


def main():
    rows = formulas_by_row().values()
    operators = _operator_formulas()
    answers = in_calc([*{formula: None for each in (*rows, operators) for formula in each}])
    kept = [*operators]
    for formulas in rows:
        distinct = [*dict.fromkeys(formulas)]
        valued = [each for each in distinct if answers[each]]
        # Some rows are translated only if their first arguments are whole.
        is_odd = {each: [bool(_ODD(part)) for part in each.split(",")] for each in valued}
        kept += [*valued[:2], min(valued, key=is_odd.get)]
        kept += [each for each in distinct if not answers[each]][:1]
    ANSWERS.write_text("".join(f"{each}\t{answers[each]}\n" for each in dict.fromkeys(kept)))


if __name__ == "__main__":
    main()
