"""Translates a call by a table with one row a line. The first row that fits counts.

    names(parameters) = our formula; when condition; unless condition

`A|B` stands for two names, and a row with no `=` has ours under the same name. A row fits only
if its `when` is known to hold. Where its `unless` holds, the source has no value and we offer none.
A parameter that is not in `PARAMETERS` must be written just so.
"""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from mexpr.diagnostics.foreign.translating import fragments
from mexpr.diagnostics.foreign.translating.fragments import (
    PLAIN_NUMBER,
    Fragment,
    Type,
    Untranslatable,
)
from mexpr.diagnostics.foreign.translating.reader import NAME, Reader

_SINGLE = (Type.NUMBER, Type.BOOLEAN, Type.UNKNOWN)
_LISTS = (Type.LIST, Type.ARRAY, Type.GENERATOR, Type.UNKNOWN)
PARAMETERS: dict[str, Callable[[Fragment], object]] = {
    # One number.
    **dict.fromkeys("abcdf", lambda each: each.type in _SINGLE),
    # A number or a list, taken item by item.
    **dict.fromkeys("uvw", lambda each: each.type in (*_SINGLE, *_LISTS)),
    **dict.fromkeys(("xs", "ys"), lambda each: each.type in _LISTS),
    # A number, and a whole number, that is written out with no sign.
    **dict.fromkeys("pq", lambda each: PLAIN_NUMBER.fullmatch(each.text)),
    **dict.fromkeys("mn", lambda each: each.text.isdigit()),
    # All the remaining arguments: single numbers, or numbers and lists alike.
    "numbers": lambda each: each.type in (*_SINGLE, Type.UNPACKED),
    "items": lambda each: each.type in (*_SINGLE, *_LISTS),
}
_REST = ("numbers", "items")
# As `ddof=1` is. Our own comparisons are written with spaces.
_IS_KEYWORD_ARGUMENT = re.compile(rf"{NAME}=").match
_ROUNDS_HALF_TO_EVEN = re.compile(r"(?:np\.a?)?round|Math\.Round").fullmatch
_ROW = re.compile(r"(\S+?)\((.*?)\)(?: = ([^;]+))?(?:; when ([^;]+))?(?:; unless (.+))?")


class Row(NamedTuple):
    parameters: tuple[str, ...]
    formula: str
    when: str | None
    unless: str | None

    def bound(self, arguments: list[Fragment]) -> dict[str, Fragment] | None:
        """The argument for each parameter, if they are of the right number and types."""
        parameters = self.parameters
        if parameters and parameters[-1] in _REST:
            parameters += parameters[-1:] * (len(arguments) - len(parameters))
        if len(parameters) != len(arguments):
            return None
        bound: dict[str, Fragment] = {}
        for parameter, argument in zip(parameters, arguments, strict=True):
            if parameter not in PARAMETERS:
                if parameter != argument.text:
                    return None
            elif _IS_KEYWORD_ARGUMENT(argument.text) or not PARAMETERS[parameter](argument):
                return None
            elif parameter in _REST:
                earlier = f"{bound[parameter].text}, " if parameter in bound else ""
                bound[parameter] = Fragment(earlier + fragments.as_number(argument).bare)
            else:
                bound[parameter] = argument
        return bound


class Functions:
    def __init__(self, tables: Mapping[str, str]) -> None:
        """Takes a table for each prefix of the names, such as `math.`."""
        self.rows: dict[str, list[Row]] = {}
        for prefix, table in tables.items():
            for line in table.strip().split("\n"):
                match = _ROW.fullmatch(line)
                assert match, line
                names, parameters, formula, when, unless = match.groups()
                listed = tuple(parameters.split(", ")) if parameters else ()
                for name in names.split("|"):
                    row = Row(listed, formula or f"{name.lower()}({parameters})", when, unless)
                    self.rows.setdefault(prefix + name, []).append(row)

    def __contains__(self, name: str) -> bool:
        return name in self.rows

    def takes(self, name: str, arguments: list[Fragment]) -> bool:
        return any(row.bound(arguments) is not None for row in self.rows.get(name, ()))

    def translated(
        self, reader: Reader, name: str, arguments: list[Fragment], written: str
    ) -> Fragment:
        for row in self.rows[name]:
            if (bound := row.bound(arguments)) is None:
                continue
            if row.when and not holds(reader, row.when, **bound):
                continue
            if row.unless and holds(reader, row.unless, **bound):
                raise Untranslatable(f"`{written}` has no value there for these arguments.")
            # The row may stop fitting when a variable changes.
            reader.guess(row.when and any(re.search(NAME, each.text) for each in arguments))
            return substituted(reader, row.formula, **bound)
        if _ROUNDS_HALF_TO_EVEN(name) and self.takes(name, arguments):
            raise Untranslatable(f"`{written}` rounds a half to even, and ours away from zero.")
        raise Untranslatable(f"`{written}` has no counterpart here with these arguments.")


def substituted(reader: Reader, formula: str, **parts: Fragment) -> Fragment:
    """One of our own formulas, with `parts` in place of its names."""
    return _Template(formula, reader, parts).whole()


def holds(reader: Reader, condition: str, **parts: Fragment) -> bool | None:
    """Whether one of our conditions is true of `parts` as they are now. None if that is unknown."""
    answer = reader.value(substituted(reader, condition, **parts).text)
    reader.guess(not isinstance(answer, bool))
    return answer if isinstance(answer, bool) else None


class _Template(Reader):
    def __init__(self, formula: str, outer: Reader, parts: Mapping[str, Fragment]) -> None:
        super().__init__(formula, outer.context)
        self.locals = outer.locals
        self._parts = parts

    def named(self, name: str) -> Fragment:
        if name in self._parts:
            return self._parts[name]
        if name in ("month", "day") and self.defines(name):
            raise Untranslatable(f"It needs the unit `{name}`, which this sheet redefines.")
        return Fragment(self.builtin(name))

    def listed(self, items: list[Fragment]) -> Fragment:
        return Fragment(f"[{', '.join(each.bare for each in items)}]", type=Type.ARRAY)

    def called(self, name: str, arguments: list[Fragment]) -> Fragment:
        if name == "if":
            condition, *results = arguments
            then, otherwise = fragments.branches(*results)
            parts = fragments.as_condition(condition), then, otherwise
            return fragments.call(self.builtin(name), parts, then.type)
        return fragments.call(self.builtin(name), [*map(fragments.as_number, arguments)])
