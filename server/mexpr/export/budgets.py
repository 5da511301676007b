"""The uncertainty budget of a result, as a table under its line."""

from collections.abc import Iterator

from mexpr.export.blocks import Block, Entry, Prose, Table, Toned
from mexpr.export.prose import with_code
from mexpr.export.working import Working
from mexpr.ide.budgets import budget_of, cell_of_source
from mexpr.values.shown import Shown
from mexpr.values.tolerances.budget import HOW_COMBINED, has_budget

_MOST_ROWS = 25


def budget_blocks(working: Working) -> Iterator[Block]:
    """Nothing for a value with one source, whose own line says it all."""
    sheet, result = working.sheet, working.result
    if result.value is None or not has_budget(result.value):
        return
    budget = budget_of(sheet, result, result.value, working.style, _MOST_ROWS)
    if len(budget.rows) < 2:
        return

    def typeset(text: str) -> Entry:
        return working.value(Shown(text, exact=False)).whole

    rows: list[list[Entry]] = []
    for row in budget.rows:
        name, place = row.source.name, Toned("aside", sheet.place_of(cell_of_source(row)))
        symbol = working.symbol_of(name) if name.isidentifier() else name
        rows.append([symbol, place, typeset(row.size), row.share])
    yield Table(["Source", "", "Contribution", "Share"], rows, frozenset({0, 1}))
    words = [f"{budget.left_out:,} more add no more than these."] * bool(budget.left_out)
    words.append(HOW_COMBINED)
    if budget.worst_case:
        words.append(
            "Worst case, proven over all the tolerances: {} to {}.".format(*budget.worst_case)
        )
    yield Prose(f"<p>{with_code(' '.join(words))}</p>\n")
