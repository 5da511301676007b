"""Records what the release answers.

git worktree add ../released 4d54954
python -m tests.release.record ../released
"""

import json
import sys
from pathlib import Path

from tests.release.answers import Answer, Line, valued_statements, write_answers
from tests.release.corpus import one_line_sheets, whole_sheets
from tests.release.interface import INTERFACE, interface_of


def _answered(evaluate, lines: list[str]) -> list[Line]:
    found = valued_statements(evaluate("\n".join(lines)))
    return [
        Line(text, [Answer(each["value"], each["exact"]) for each in found.get(number, [])])
        for number, text in enumerate(lines)
    ]


def _without_mistakes(evaluate, lines: list[str]) -> list[str]:
    report = evaluate("\n".join(lines))
    broken = {each["line"] for each in report["diagnostics"] if each["severity"] == "error"}
    kept = [text for number, text in enumerate(lines, 1) if number not in broken]
    return _without_mistakes(evaluate, kept) if broken else kept


def main(checkout: Path) -> None:
    sys.path.insert(0, str(checkout / "server"))
    import mexpr

    if not Path(mexpr.__file__).is_relative_to(checkout):
        sys.exit(f"{checkout} is not a checkout of mexpr")
    sheets = {
        f"example-{path.stem}": path.read_text(encoding="utf-8").splitlines()
        for path in sorted(checkout.glob("docs/examples/*.mexpr"))
    }
    sheets |= {name: _without_mistakes(mexpr.evaluate, lines) for name, lines in one_line_sheets()}
    sheets |= dict(whole_sheets())
    write_answers({name: _answered(mexpr.evaluate, lines) for name, lines in sheets.items()})
    INTERFACE.write_text(json.dumps(interface_of(checkout), indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]).resolve())
