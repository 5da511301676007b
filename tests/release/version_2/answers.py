"""The format of answers.txt: sheets, with what was released for each line after tabs.

First comes what `eval` printed beside the line. Then, for each statement that starts on the line
and has a value, that value and those of its other JSON fields that are not the usual ones.
"""

import json
from pathlib import Path
from typing import NamedTuple

from tests.release.running import run, valued_statements

ANSWERS = Path(__file__).with_name("answers.txt")
FIELDS = ("value", "exact", "unit", "text", "kind", "fraction", "name", "label", "assumed")
_USUAL = dict.fromkeys(FIELDS) | {"exact": True, "kind": "number", "assumed": False}
_TITLE = "=== "


class Line(NamedTuple):
    text: str
    printed: str
    statements: list[dict]


def answered(lines: list[str]) -> list[Line]:
    """By the mexpr that is imported."""
    text = "\n".join(lines)
    found = valued_statements(json.loads(run("eval", "--json", "-e", text).output))
    # With one statement alone, `eval -e` would leave out the sheet.
    rows = run("eval", "-e", text + "\n\n0\n0").output.split("\n")
    return [
        Line(
            line,
            row[len(line.rstrip()) :].strip(),
            [{field: each[field] for field in FIELDS} for each in found.get(number, [])],
        )
        for number, (line, row) in enumerate(zip(lines, rows, strict=False))
    ]


def _usual(value: str, unit: str | None) -> dict:
    return _USUAL | {"text": f"{value} {unit}" if unit else value}


def _packed(statement: dict) -> str:
    usual = _usual(statement["value"], statement["unit"])
    unusual = {field: each for field, each in statement.items() if each != usual[field]}
    return "|".join(
        each if field == "value" else f"{field}={json.dumps(each, ensure_ascii=False)}"
        for field, each in unusual.items()
    )


def _unpacked(text: str) -> dict:
    value, *others = text.split("|")
    unusual = {field: json.loads(each) for field, each in (other.split("=", 1) for other in others)}
    return _usual(value, unusual.get("unit")) | unusual | {"value": value}


def write_answers(sheets: dict[str, list[Line]]) -> None:
    rows = []
    for name, lines in sheets.items():
        rows.append(_TITLE + name)
        for text, printed, statements in lines:
            rows.append("\t".join([text, printed, *map(_packed, statements)]).rstrip("\t"))
    ANSWERS.write_text("\n".join(rows) + "\n", encoding="utf-8")


def read_answers() -> dict[str, list[Line]]:
    sheets: dict[str, list[Line]] = {}
    for row in ANSWERS.read_text(encoding="utf-8").removesuffix("\n").split("\n"):
        if row.startswith(_TITLE):
            lines = sheets[row.removeprefix(_TITLE)] = []
        else:
            text, *answers = row.split("\t")
            lines.append(Line(text, "".join(answers[:1]), list(map(_unpacked, answers[1:]))))
    return sheets
