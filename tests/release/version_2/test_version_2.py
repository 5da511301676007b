"""What version 2 answered stays. A warning, a field, or a value for an error may be added."""

import json
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator
from decimal import ROUND_HALF_UP, Context

import pytest

from mexpr import evaluate
from tests.release.corrections import SINCE_VERSION_2
from tests.release.running import run
from tests.release.version_2.answers import FIELDS, Line, answered, read_answers
from tests.release.version_2.commands import HERE, NOTES, TRANSCRIPT, outcomes

SHEETS = read_answers()
COMMANDS = json.loads(TRANSCRIPT.read_text(encoding="utf-8"))
CORRECTED = {line: text for kind in SINCE_VERSION_2.values() for line, text in kind.items()}


def is_proven_since(old: dict, new: dict) -> bool:
    """Whether a rounded or assumed number is the same, and now exact or proven."""
    has_gained = new["exact"] > old["exact"] or new["assumed"] < old["assumed"]
    if not has_gained or any(old[key] != new[key] for key in ("unit", "kind", "name", "label")):
        return False
    rounded = Context(prec=12, rounding=ROUND_HALF_UP).create_decimal
    return new["value"] == old["value"] or (
        old["kind"] == "number" and rounded(new["value"]) == rounded(old["value"])
    )


def changes(old: Line, new: Line) -> Iterator[str]:
    if len(new.statements) < len(old.statements):
        yield f"had the value {old.statements[-1]['text']}, and has none"
        return
    for before, now in zip(old.statements, new.statements, strict=False):
        if now["text"] == CORRECTED.get(old.text) or is_proven_since(before, now):
            return
        for field in FIELDS:
            if now[field] != before[field]:
                yield f"had the {field} {before[field]!r}, and has {now[field]!r}"
    is_result = old.printed.startswith(("=", "≈")) or (old.statements and not old.printed)
    if is_result and len(new.statements) == len(old.statements) and new.printed != old.printed:
        yield f"printed {old.printed!r}, and prints {new.printed!r}"


@pytest.mark.parametrize("name", SHEETS)
def test_a_released_result_stays(name):
    lines = SHEETS[name]
    today = answered([line.text for line in lines])
    changed = [
        f"{number}: `{old.text}` {change}"
        for number, (old, new) in enumerate(zip(lines, today, strict=True), 1)
        for change in changes(old, new)
    ]
    assert not changed, "\n".join(changed)


def test_the_corrections_name_recorded_lines_and_few_of_them():
    valued = [line.text for lines in SHEETS.values() for line in lines if line.statements]
    assert len(valued) > 2_000
    assert set(CORRECTED) <= set(valued)
    assert len(CORRECTED) < 30


def test_the_python_api_answers_as_the_command_does():
    text = "\n".join(line.text for line in SHEETS["amounts-0"])
    assert evaluate(text) == json.loads(run("eval", "--json", "-e", text).output)
    printed = run("eval", "--json", "--digits", "5", "-e", text).output
    assert evaluate(text, digits=5) == evaluate(text, 5) == json.loads(printed)


def test_commands_keep_their_output_and_status():
    today = outcomes()
    for command, released in COMMANDS.items():
        assert today[command] == released, command


def test_a_real_pipe_gets_the_released_output():
    done = subprocess.run(
        [sys.executable, "-m", "mexpr", "eval", "--markdown", "-"],
        input=(HERE / "notes/examples.md").read_bytes(),
        capture_output=True,
        check=True,
    )
    released = COMMANDS["eval notes/examples.md"]["output"]
    assert done.stdout.decode().replace(os.linesep, "\n") == released


@pytest.mark.parametrize("name", NOTES)
def test_an_annotated_note_is_current_and_is_left_as_it_is(name, tmp_path):
    note = shutil.copy(HERE / "notes" / name, tmp_path)
    assert run("annotate", "--check", *NOTES[name], note) == (0, "")
    assert run("annotate", *NOTES[name], note).status == 0
    assert (tmp_path / name).read_bytes() == (HERE / "notes" / name).read_bytes()
    assert "stale-result" not in run("check", note).output
