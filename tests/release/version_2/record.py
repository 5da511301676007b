"""Records what version 2 answers.

git worktree add ../released efcae08
python -m tests.release.version_2.record ../released
"""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

from tests.release.interface import record_interface
from tests.release.running import import_release, run, without_mistakes
from tests.release.version_2.answers import answered, write_answers
from tests.release.version_2.commands import HERE, NOTES, record_commands
from tests.release.version_2.corpus import amounts, one_line_sheets, whole_sheets

# Cases that take seconds, which tests/cases runs anyway. A search that fails has no value to keep.
_SLOW_CASE = r"^(solve|integrate|derivative)\(.*(#=> error|1e-60|solve\().*\n|.*1\.\.100_000.*\n"


def _shipped_sheets(checkout: Path) -> Iterator[tuple[str, list[str]]]:
    for path in sorted(checkout.glob("docs/examples/*.mexpr")):
        yield f"example-{path.stem}", path.read_text(encoding="utf-8").splitlines()
    for path in sorted(checkout.glob("tests/cases/*.mexpr")):
        text = re.sub(_SLOW_CASE, "", path.read_text(encoding="utf-8"), flags=re.MULTILINE)
        text = re.sub(r" *#=>.*", "", text)
        for index, sheet in enumerate(text.split("#---\n")):
            yield f"case-{path.stem}{index or ''}", sheet.strip("\n").expandtabs(4).split("\n")


def _record_notes(evaluate, checkout: Path) -> None:
    def example(name: str) -> str:
        return (checkout / f"docs/examples/{name}.mexpr").read_text(encoding="utf-8")

    fences = (f"```mexpr\n{example(name)}```\n" for name in ("budget", "trip", "beam"))
    texts = {
        "amounts.mexpr": "\n".join(without_mistakes(evaluate, amounts(10))) + "\n",
        "five-digits.mexpr": "\n".join(without_mistakes(evaluate, amounts(11))[::2]) + "\n",
        "examples.md": "# A note\n\n" + "\nSome text.\n\n".join(fences),
    }
    (HERE / "notes").mkdir(exist_ok=True)
    for name, flags in NOTES.items():
        path = HERE / "notes" / name
        path.write_text(texts[name], encoding="utf-8")
        if run("annotate", *flags, str(path)).status:
            sys.exit(f"{name} could not be annotated")


def main(checkout: Path) -> None:
    evaluate = import_release(checkout).evaluate
    sheets = dict(_shipped_sheets(checkout))
    sheets |= {name: without_mistakes(evaluate, lines) for name, lines in one_line_sheets()}
    sheets |= dict(whole_sheets())
    write_answers({name: answered(lines) for name, lines in sheets.items()})
    _record_notes(evaluate, checkout)
    record_commands()
    record_interface(checkout, HERE)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
