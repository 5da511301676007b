"""Documentation as data, and as Markdown in which the user's text stays text."""

import re
from base64 import b64encode
from dataclasses import dataclass, field
from pathlib import Path

_QUOTED = re.compile(r"(`[^`\n]+`)")
_MEANS_SOMETHING = re.compile(r"[\\`*_\[\]<>&~|!#$]|(?<=:)/|(?<=www)\.|@")


class Linked(str):
    """A sentence that ends in a link to a line of a file, if the file has been saved."""

    lead: str
    link: str

    def __new__(cls, lead: str, place: str, path: str | None, line: int) -> "Linked":
        sentence = super().__new__(cls, lead + place)
        sentence.lead, sentence.link = lead, _escaped(place)
        if path:
            sentence.link = f"[{sentence.link}]({Path(path).absolute().as_uri()}#L{line})"
        return sentence


@dataclass(slots=True)
class Card:
    """Formulas, an image, sentences that quote code in backticks, and a drawing in text."""

    code: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    drawing: str = ""
    svg: str = ""

    def plain(self) -> str:
        return "\n".join(filter(None, [*self.code, *self.notes, self.drawing]))

    def markdown(self) -> str:
        parts = [
            _fenced("\n".join(self.code), "mexpr"),
            # Before the notes, because VS Code shows only the first 250 px of a hover.
            self.svg and f"![plot](data:image/svg+xml;base64,{_base64(self.svg)})",
            "  \n".join(map(_escaped, self.notes)),
            _fenced(self.drawing, "text"),
        ]
        return "\n\n".join(filter(None, parts))


def _base64(text: str) -> str:
    return b64encode(text.encode()).decode()


def _fenced(text: str, language: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return text and f"{fence}{language}\n{text}\n{fence}"


def _escaped(sentence: str) -> str:
    if isinstance(sentence, Linked):
        return _escaped(sentence.lead) + sentence.link
    parts = _QUOTED.split(sentence)
    parts[::2] = (_MEANS_SOMETHING.sub(r"\\\g<0>", part) for part in parts[::2])
    # Two quotations that touch would run their backticks together.
    parts[2:-1:2] = (part or " " for part in parts[2:-1:2])
    return "".join(parts)
