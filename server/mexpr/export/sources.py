"""What a report rests on besides the sheet's own text."""

from mexpr.evaluation.meanings import FILE
from mexpr.evaluation.results import FileResult, UsedSheet
from mexpr.sheet.sheet import Sheet
from mexpr.workspace.workspace import links_of


def source_facts(sheet: Sheet) -> list[tuple[str, str]]:
    """For the title block: the files that it drew on, and the inputs that were set from outside."""
    facts = {
        "Draws on": [sheet.files.name_of(path) for path in _files_behind(sheet)],
        "Set for this report": [f"{name} = {formula}" for name, formula in sheet.overrides.items()],
    }
    return [
        (key, ", ".join(f"`{each}`" for each in texts)) for key, texts in facts.items() if texts
    ]


def _files_behind(sheet: Sheet) -> list[str]:
    """The sheets and data files that could be read, nearest first."""
    found: dict[str, None] = {}
    sheets = [sheet]
    for each in sheets:
        for _, result in each.results():
            for file in (result.inputs.get(FILE + path.text) for path in result.statement.paths):
                if isinstance(file, FileResult) and not file.fault and file.path not in found:
                    found[file.path] = None
                    if isinstance(file, UsedSheet) and (
                        used := links_of(each).workspace.sheet_at(file.path)
                    ):
                        sheets.append(used)
    return list(found)
