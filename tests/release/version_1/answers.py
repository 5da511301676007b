"""The format of answers.txt: sheets, with each line's released results after a tab."""

from pathlib import Path
from typing import NamedTuple

ANSWERS = Path(__file__).with_name("answers.txt")
_TITLE = "=== "


class Answer(NamedTuple):
    value: str
    exact: bool

    def __str__(self):
        return f"{'=' if self.exact else '≈'} {self.value}"


class Line(NamedTuple):
    text: str
    # One for each statement that starts on the line and has a value.
    answers: list[Answer]


def write_answers(sheets: dict[str, list[Line]]) -> None:
    rows = []
    for name, lines in sheets.items():
        rows += [_TITLE + name, *("\t".join([text, *map(str, found)]) for text, found in lines)]
    ANSWERS.write_text("\n".join(rows) + "\n", encoding="utf-8")


def read_answers() -> dict[str, list[Line]]:
    sheets: dict[str, list[Line]] = {}
    for row in ANSWERS.read_text(encoding="utf-8").splitlines():
        if row.startswith(_TITLE):
            lines = sheets[row.removeprefix(_TITLE)] = []
        else:
            text, *answers = row.split("\t")
            lines.append(Line(text, [Answer(each[2:], each[0] == "=") for each in answers]))
    return sheets
