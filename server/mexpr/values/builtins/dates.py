"""Functions of dates, which a date carries out itself."""

from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import Fault
from mexpr.values.kinds import Kind, Rank, Value, noun_of
from mexpr.values.work import Work


def _weekday(work: Work, value: Value) -> Value:
    if isinstance(value, Kind) and value.rank in (Rank.DATE, Rank.LIST):
        return value.apply(work, WEEKDAY, (value,))
    raise Fault("type-error", f"is {noun_of(value)}, where a date is needed", 0)


# fmt: off
WEEKDAY = Builtin("weekday(date)", "The day of the week, from 1 for Monday to 7 for Sunday.",
                  "weekday(2027-01-01)", _weekday, takes_any=True)
# fmt: on
BUILTINS = [WEEKDAY]
