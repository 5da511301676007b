"""Records what version 1 answers.

git worktree add ../released 4d54954
python -m tests.release.version_1.record ../released
"""

import sys
from pathlib import Path

from tests.release.interface import record_interface
from tests.release.running import import_release, valued_statements, without_mistakes
from tests.release.version_1.answers import Answer, Line, write_answers
from tests.release.version_1.corpus import one_line_sheets, whole_sheets


def _answered(evaluate, lines: list[str]) -> list[Line]:
    found = valued_statements(evaluate("\n".join(lines)))
    return [
        Line(text, [Answer(each["value"], each["exact"]) for each in found.get(number, [])])
        for number, text in enumerate(lines)
    ]


def main(checkout: Path) -> None:
    mexpr = import_release(checkout)
    sheets = {
        f"example-{path.stem}": path.read_text(encoding="utf-8").splitlines()
        for path in sorted(checkout.glob("docs/examples/*.mexpr"))
    }
    sheets |= {name: without_mistakes(mexpr.evaluate, lines) for name, lines in one_line_sheets()}
    sheets |= dict(whole_sheets())
    write_answers({name: _answered(mexpr.evaluate, lines) for name, lines in sheets.items()})
    record_interface(checkout, Path(__file__).parent)


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
