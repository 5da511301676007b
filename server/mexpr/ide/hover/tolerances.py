"""The budget of a value with tolerances: each source's share, and the worst case."""

from mexpr.evaluation.precision import Probe
from mexpr.ide.budgets import budget_of, cell_of_source
from mexpr.ide.markup import Linked
from mexpr.sheet.sheet import Sheet, sheet_of
from mexpr.values.kinds import Value
from mexpr.values.style import Style
from mexpr.values.tolerances.budget import HOW_COMBINED, has_budget

_MOST_ROWS = 8


def budget_notes(sheet: Sheet, probe: Probe, value: Value, style: Style) -> list[str]:
    if not has_budget(value):
        return []
    budget = budget_of(sheet, probe.owner, value, style, _MOST_ROWS, bool(probe.work.doubts))
    notes: list[str] = []
    for row in budget.rows:
        cell, name = cell_of_source(row), row.source.name.replace("`", "'")
        home = sheet_of(cell)
        line = home.grid.position(cell, row.source.start).line + 1
        sentence = f"{row.share} from `{name}`, `± {row.size}`, "
        notes.append(Linked(sentence, sheet.place_of(cell), home.files.path, line))
    if budget.left_out:
        notes.append(f"{budget.left_out:,} more add no more than these.")
    notes += [HOW_COMBINED] * (len(budget.rows) > 1)
    if budget.worst_case:
        low, high = budget.worst_case
        return [*notes, f"Worst case, proven over all the tolerances: `{low}` to `{high}`"]
    return [*notes, "For the worst case, write `worst(…)`."]
