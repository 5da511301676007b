"""Commands as scripts call them. They run in this folder."""

import json
import shlex
from contextlib import chdir
from pathlib import Path

from tests.release.running import run

HERE = Path(__file__).parent
TRANSCRIPT = HERE / "commands.json"
# The notes that version 2 annotated, with the flags that it was given.
NOTES = {
    "amounts.mexpr": (),
    "five-digits.mexpr": ("--digits", "5"),
    "examples.md": (),
}

_WITH_OUTPUT = """
eval notes/examples.md
eval -e '-2^2'
eval -e 'sqrt(2)' --digits 30
eval -e '1e6 / 3 km' --digits 3
eval -e '$4570.5 * 1'
eval -e 'VAT = 19%'
eval -e '180° - 52° - 49°'
eval -e '0x4000 + 0x04'
eval -e '628.4 cm^3 * 355 N/mm^2'
eval -e '(1..100) / 7'
eval -e 'x = 1/3; y = 12345.5; x * y' --digits 4
eval --markdown -e '~~~mexpr\\nw = 2 * 3 km\\n~~~\\ntext\\n~~~mexpr\\nw / 7\\n~~~'
fmt --check notes/examples.md
explain -e '3 + 2 * (4 - 1) / 7'
explain --steps -e 'area(r) = 3 * r^2; 1 m^2 + area(2 m) * 19%'
explain --tree -e '12345 + 2 * (4 - 1) / 7'
explain --rpn -e '-max(x^2, 6) % 5'
explain --drivers -e 'r = 2 m; h = 5 m; volume = pi r^2 h'
"""
# Their output holds messages, which may be reworded, or a page.
_WITH_STATUS = """
eval -e '1 +'
eval -e 'assert(1 > 2)'
eval --json -e '1/0'
eval -e '100 + 10%'
eval -e 1 --digits 0
eval none.mexpr
eval
check notes
check notes --markdown
check --strict notes/examples.md
check --strict notes/amounts.mexpr
annotate --check --digits 5 notes/five-digits.mexpr
export notes/examples.md
export -e '1 / 3' --digits 4 -o -
--version
nonsense
"""


def outcomes() -> dict[str, dict]:
    """Of the mexpr that is imported, by command."""
    found = {}
    with chdir(HERE):
        for table, fields in ((_WITH_OUTPUT, ("status", "output")), (_WITH_STATUS, ("status",))):
            for command in table.strip().split("\n"):
                outcome = run(*shlex.split(command.replace("\\n", "\n")))
                found[command] = {field: getattr(outcome, field) for field in fields}
    return found


def record_commands() -> None:
    text = json.dumps(outcomes(), indent=1, ensure_ascii=False) + "\n"
    TRANSCRIPT.write_text(text, encoding="utf-8")
