"""All the built-ins, by family and by name."""

from mexpr.values.builtins import (
    angles,
    constants,
    dates,
    integers,
    logic,
    on_demand,
    powers,
    primes,
    rounding,
    special,
    statistics,
)
from mexpr.values.builtins.declaration import Builtin

GROUPS: dict[str, list[Builtin]] = {
    "Constants": constants.MATHEMATICAL + constants.PHYSICAL,
    "Rounding": rounding.BUILTINS,
    "Powers": powers.BUILTINS,
    "Angles": angles.BUILTINS,
    "Integers": integers.BUILTINS + primes.BUILTINS,
    "Special": special.BUILTINS,
    "Any number of arguments": statistics.BUILTINS,
    "Lists": on_demand.LISTS,
    "Tables and plots": on_demand.TABLES,
    "Statistics": on_demand.STATISTICS,
    "Curves through points": on_demand.CURVES,
    "Finance": on_demand.FINANCE,
    "Dates": dates.BUILTINS,
    "Solving and calculus": on_demand.CALCULUS,
    "Tolerances": on_demand.TOLERANCES,
    "Complex numbers": on_demand.COMPLEX,
    "Logic": logic.BUILTINS,
}

BUILTINS = {
    name: builtin
    for group in GROUPS.values()
    for builtin in group
    for name in (builtin.name, *builtin.aliases)
}

# The names of `solve` and the like.
BINDERS = frozenset(name for name, builtin in BUILTINS.items() if builtin.binds_unknown)


def find_builtin(name: str) -> Builtin | None:
    """Functions and `pi` match in any letter case; the other constants only as written."""
    if name in BUILTINS:
        return BUILTINS[name]
    builtin = BUILTINS.get(name.lower()) if name.isascii() else None
    return builtin if builtin and (builtin.parameters or builtin.name == "pi") else None
