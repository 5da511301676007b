"""What a `use` line brings in."""

from itertools import islice

from mexpr.evaluation.results import Result, UsedSheet
from mexpr.ide.descriptions import one_line
from mexpr.ide.markup import Card

_MOST_DEFINITIONS = 12


def use_card(result: Result, used: UsedSheet) -> Card | None:
    """Its definitions as they are written. A line that failed has its diagnostic instead."""
    definitions = dict.fromkeys((*used.names.values(), *used.unit_names.values()))
    if not definitions:
        return None if result.has_error else Card(notes=["That sheet defines nothing."])
    code = [one_line(each.statement.text) for each in islice(definitions, _MOST_DEFINITIONS)]
    more = len(definitions) - len(code)
    return Card(code, [f"And {more:,} more."] * bool(more))
