"""Has pandoc turn a report into another format.

The report reaches pandoc as HTML. Formulas and the format's own markup ride in the `title` of
marked spans, which no text of the user's can become, and are unpacked in pandoc's syntax tree.
"""

import json
import shutil
import subprocess
import sys
from html import escape
from typing import Any, ClassVar

from mexpr.export.blocks import Details, Message, Table, Toned, width_of
from mexpr.export.notation import Math
from mexpr.export.page import HtmlWriter, report_parts
from mexpr.export.prose import with_code
from mexpr.sheet.sheet import Sheet
from mexpr.values.style import Style

_OLDEST = (2, 14)
_SECONDS = 120
_INSTALLING = {"darwin": "brew install pandoc", "win32": "winget install JohnMacFarlane.Pandoc"}
# The text of a page, in the characters that widths are estimated in.
PAGE_WIDTH = 84
COLOURS = {
    "result": "0B4F9E",
    "passed": "116329",
    "failed": "B3141C",
    "error": "B3141C",
    "warning": "7A4B00",
    "aside": "565E69",
}


class PandocError(Exception):
    """Its message is for the user."""


def raw(markup: str) -> str:
    return f'<span class="raw" title="{escape(markup)}"></span>'


def formula(tex: str) -> str:
    return f'<span class="formula" title="{escape(tex)}"></span>'


def columns(widths: list[float]) -> str:
    """They are squeezed if they would not fit the page."""
    whole = max(PAGE_WIDTH, sum(widths))
    return "".join(f'<col width="{100 * each / whole:.1f}%">' for each in widths)


class PandocWriter(HtmlWriter):
    # As people call the format, as pandoc calls it, and as pandoc calls its markup.
    title: ClassVar[str]
    format: ClassVar[str]
    raw_format: ClassVar[str]

    def math(self, math: Math) -> str:
        return formula(math.tex)

    def details(self, details: Details) -> str:
        facts = (f"<b>{escape(key)}:</b> {with_code(value)}" for key, value in details.facts)
        return f"<p>{'<br>'.join(facts)}</p>\n"

    def message(self, message: Message) -> str:
        lead = self.toned(Toned(message.tone, message.lead))
        return f"<p>{lead} {with_code(message.text)}</p>\n"

    def table_start(self, table: Table) -> str:
        rows = [table.heads, *table.rows] if table.heads else table.rows
        widths = [4 + max(map(width_of, column)) for column in zip(*rows, strict=True)]
        return f"<table>{columns(widths)}"

    def options(self, text: str) -> list[str]:
        """For pandoc's command line. `text` is all that the report holds."""
        return []

    def document(self, sheet: Sheet, name: str, style: Style) -> bytes:
        program = self._program()
        title, body = report_parts(sheet, name, style, self)
        read = _run(program, ["--from=html", "--to=json"], body.encode())
        tree = json.loads(read, object_hook=self._unpacked)
        tree["meta"] = {"title": {"t": "MetaString", "c": title}}
        options = ["--from=json", f"--to={self.format}", "--standalone", "--output=-"]
        options += ["--shift-heading-level-by=-1", *self.options(title + body)]
        return _run(program, options, json.dumps(tree).encode())

    def _unpacked(self, node: dict[str, Any]) -> dict[str, Any]:
        if node.get("t") != "Span":
            return node
        (_, classes, attributes), _ = node["c"]
        text = dict(attributes).get("title", "")
        if classes == ["formula"]:
            return {"t": "Math", "c": [{"t": "InlineMath"}, text]}
        return {"t": "RawInline", "c": [self.raw_format, text]} if classes == ["raw"] else node

    def _program(self) -> str:
        program = shutil.which("pandoc")
        found = "is not installed"
        if program:
            version = _run(program, ["--version"], b"").decode(errors="replace").split()[1:2]
            numbers = [int(each) for each in "".join(version).split(".") if each.isdecimal()]
            if tuple(numbers) >= _OLDEST:
                return program
            found = f"is older than {'.'.join(map(str, _OLDEST))}"
        command = _INSTALLING.get(sys.platform, "sudo apt install pandoc")
        raise PandocError(
            f"A {self.title} report needs pandoc, which {found}. Get it with `{command}`, "
            "or from https://pandoc.org/installing.html. An HTML report needs nothing."
        )


def _run(program: str, options: list[str], data: bytes) -> bytes:
    try:
        done = subprocess.run(
            [program, *options], input=data, capture_output=True, timeout=_SECONDS, check=False
        )
    except subprocess.TimeoutExpired:
        raise PandocError(f"pandoc took over {_SECONDS} seconds, and was stopped.") from None
    except OSError as error:
        raise PandocError(f"{program} does not run: {error.strerror or error}") from None
    if done.returncode:
        reason = done.stderr.decode(errors="replace").strip()[:500]
        raise PandocError(f"pandoc failed: {reason or f'its status was {done.returncode}'}")
    return done.stdout
