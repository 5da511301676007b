"""Carries out `read`. A file is read once for as long as it stays as it is."""

from collections.abc import Callable, Sequence
from functools import lru_cache, partial
from typing import cast
from weakref import ref

from mexpr.datafiles.notation import DATE_ORDERS, DECIMAL_SIGNS, Convention
from mexpr.datafiles.reading import read_table
from mexpr.decoding import Undecodable, decode
from mexpr.evaluation.resolving import Names
from mexpr.evaluation.results import FileResult, Result
from mexpr.problems import Code
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tables import parse_literal
from mexpr.syntax.tree import Word
from mexpr.values.faults import Fault
from mexpr.values.kinds import Value, is_exact, magnitude_of
from mexpr.values.real.pi_multiples import PiMultiple
from mexpr.values.tables.faults import BadFile
from mexpr.values.tables.table import Table
from mexpr.values.units.scope import UnitScope
from mexpr.values.work import Work

_MOST_READINGS = 3
_Compute = Callable[[Result], Value | None]


class UnknownOption(Fault):
    def __init__(self, operand: int) -> None:
        *first, last = (f"`{each.value}`" for each in Convention)
        complaint = f"is no option of `read`, which takes {', '.join(first)} and {last}"
        super().__init__(Code.UNKNOWN_NAME, complaint, operand)


def read(work: Work, file: FileResult, options: Sequence[str], compute: _Compute) -> Table:
    chosen = _conventions(options)
    # The user's units bear on the cells. Only the last few ways to read it are kept.
    key = (frozenset(chosen), work.units)
    known = file.parsed = file.parsed if isinstance(file.parsed, dict) else {}
    if key not in known:
        try:
            text = decode(file.data).text
        except Undecodable as error:
            raise BadFile(str(error).removesuffix(".")) from None
        table = read_table(
            work, text, ref(file), partial(_literal_value, work.units, compute), chosen
        )
        if len(known) == _MOST_READINGS:
            del known[next(iter(known))]
        known[key] = table
    table = cast(Table, known[key])
    if not table.rows:
        work.cautions.append(
            Fault(Code.INVALID_DATA, "has a header and no rows, so its sums are 0")
        )
    return table


def _conventions(options: Sequence[str]) -> list[Convention]:
    by_words = {each.value: each for each in Convention}
    chosen = []
    for at, words in enumerate(options, 1):
        if (convention := by_words.get(words.lower().replace("_", " "))) is None:
            raise UnknownOption(at)
        chosen.append(convention)
        if any(set(pair) <= set(chosen) for pair in (DECIMAL_SIGNS, DATE_ORDERS)):
            raise Fault(Code.TYPE_ERROR, "contradicts an option before it", at)
    return chosen


@lru_cache(maxsize=1024)
def _literal_value(units: object, compute: _Compute, text: str) -> Value | None:
    own_units = units.names() if isinstance(units, UnitScope) else ()
    names = Names(lambda name: Word.UNIT if name in own_units else Word.UNDEFINED)
    statement = parse_literal(text, parse_statement, names)
    value = compute(Result(None, statement, {}, units)) if statement else None
    if value is None or is_exact(value):
        return value
    # An angle is exact too, and its ball is made afresh for each cell.
    return value if isinstance(magnitude_of(value), PiMultiple) else None
