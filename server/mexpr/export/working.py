"""The working of one statement: its formula, that with values put in, and any value.

A formula with values put in is computed again from its text, as a checker would. So it is printed
only if it gives the result, and its values have as many digits as that takes.
"""

from collections import Counter
from collections.abc import Callable, Collection, Iterable
from functools import cached_property
from typing import NamedTuple

from mexpr.evaluation.meanings import meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.resolving import resolve
from mexpr.evaluation.results import Result
from mexpr.export import notation, symbols
from mexpr.export.formulas import Typeset, Typesetter, is_amount_times_unit
from mexpr.export.notation import Math
from mexpr.ide.printing import Printer
from mexpr.ide.substituting import has_uncertainty, percentages_in, put_in, varies_a_name
from mexpr.sheet.cells import cell_of
from mexpr.sheet.computing import compute
from mexpr.sheet.sheet import Sheet
from mexpr.syntax import tree
from mexpr.syntax.binders import unknown_of
from mexpr.syntax.decimal_comma import DECIMAL_COMMA
from mexpr.syntax.tokens import CONVERSION
from mexpr.syntax.tree import Node, Statement, Word
from mexpr.syntax.tree_queries import is_operation, ungrouped, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.operators import SUBTRACT
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.display_forms import FORMS
from mexpr.values.faults import Fault
from mexpr.values.kinds import Operation, Value, apply, displayed, is_exact, restyled, rough_float
from mexpr.values.lists import List
from mexpr.values.plots.plot import Plot
from mexpr.values.shown import Shown
from mexpr.values.style import Style
from mexpr.values.tables.table import Table
from mexpr.values.work import Work, precisions_for

# A longer statement is printed as text.
MOST_TOKENS = 400
# A longer list keeps its name in a formula, and is printed as a table.
MOST_ITEMS_IN_LINE = 8
_MORE_DIGITS = (0, 1, 2, 4, 8)
# Everyone knows these by their symbols.
_MATHEMATICAL = ("pi", "e", "i", "deg")
_LITERALS = tree.Number | tree.Boolean | tree.Date | tree.Quoted
_AROUND_LITERALS = tree.Measure | tree.Mixed | tree.Suffixed | tree.ListOf | tree.Group

SymbolOf = Callable[[str], Math]


def symbols_for(names: Iterable[str]) -> SymbolOf:
    """Names that would look alike, as `x1` and `x_1` would, are set as they are written."""
    counts = Counter(map(symbols.name, set(names)))

    def symbol_of(name: str) -> Math:
        symbol = symbols.name(name)
        return notation.variable(name) if counts[symbol] > 1 else symbol

    return symbol_of


def states_its_value(node: Node) -> bool:
    """Whether it is an input such as `5 m`, `19%` or `$10k`, with nothing to work out."""
    return all(
        isinstance(each, _LITERALS | _AROUND_LITERALS)
        or (isinstance(each, tree.Time) and not each.is_span)
        or (isinstance(each, tree.Unary) and each.operator in ("+", "-", "%", "°"))
        or is_amount_times_unit(each)
        or is_operation(each, "±")
        for each in walk(node)
    )


def items_of(value: Value) -> Collection[Value]:
    return value.formed_items if isinstance(value, List) else (value,)


def _fits_a_formula(value: Value) -> bool:
    return not isinstance(value, Table | Plot) and len(items_of(value)) <= MOST_ITEMS_IN_LINE


class Substitution(NamedTuple):
    formula: Typeset
    # Whether it gives the very value, and not only its digits.
    is_exact: bool


class Working:
    def __init__(self, sheet: Sheet, result: Result, style: Style, symbol_of: SymbolOf) -> None:
        self.sheet, self.result, self.symbol_of = sheet, result, symbol_of
        self.style = style._replace(list_width=None)
        self._digits = style.digits + _MORE_DIGITS[-1]
        self._probe = Probe(result, self._digits, sheet.pause)

    # Values

    def value_of(self, node: Node) -> Value | None:
        if node is self.result.statement.body:
            return self.result.value
        return self._probe.outcome(node).value

    def is_uncertain(self, node: Node) -> bool:
        return has_uncertainty(self._probe.outcome(node).shown)

    def applied(self, operation: Operation, *values: Value) -> Value | None:
        work = Work(self.sheet.pause)
        work.restart(precisions_for(self._digits)[0])
        work.units = self.result.units
        try:
            return apply(work, operation, *values)
        except Fault:
            return None

    @cached_property
    def final(self) -> Shown | None:
        """The statement's result."""
        return self.result.shown and restyled(self.result.shown, self.style)

    def shown(self, value: Value, more_digits: int = 0) -> Shown | None:
        """None if the value is not known well enough. What is exact needs no more digits."""
        shown = displayed(value, self.style, self.result.assumed)
        if not more_digits or (shown and shown.is_text_exact):
            return shown
        style = self.style.precise(self.style.digits + more_digits)
        return displayed(value, style, self.result.assumed)

    def value(self, shown: Shown) -> Typeset:
        """A displayed value can be pasted back, so it is typeset as any formula is."""
        statement = self._parsed(shown.text, ())
        if statement.errors:
            return Typeset((notation.upright(shown.text),), CONVERSION)
        owner = Result(self.result.home, statement, {})
        return self._typeset(owner, statement.body)

    # Formulas

    def formula(self, node: Node) -> Typeset:
        return self._typeset(self.result, node)

    def _typeset(self, owner: Result, node: Node) -> Typeset:
        return Typesetter(owner, self.symbol_of, self.style.has_decimal_comma).typeset(node)

    def unconverted(self, node: Node) -> Node:
        """Without a last conversion that the result's unit makes plain.

        One that changes the amount stays, as from turns a minute to hertz.
        """
        inner = ungrouped(node)
        while isinstance(inner, tree.Conversion):
            # Against the last value, since two conversions may change what neither does alone.
            before, after = self.value_of(inner.operand), self.value_of(node)
            if before is None or after is None or not self._agree(before, after):
                break
            inner = ungrouped(inner.operand)
        return inner

    def with_values(self, root: Node, kept: Collection[Result] = ()) -> Substitution | None:
        """None if there are none to put in. The results in `kept` stay names."""
        values = self._values_in(root, kept)
        expected = put_in(self._probe, root) if values else None
        if expected is None or isinstance(expected, Table | Plot):
            return None
        inputs = {
            name: source
            for name, source in self.result.inputs.items()
            if source.value is None
            or isinstance(source.value, List | Table)
            or self._is_varied(source)
        }
        tried = ""
        for more in _MORE_DIGITS:
            tries = {
                node: self._as_stated(node, value) or self.shown(value, more)
                for node, value in values.items()
            }
            shown = {node: each for node, each in tries.items() if each}
            texts = {node: each.text for node, each in shown.items()}
            text = Printer(self.result.statement, texts).text(root)
            if text == tried:
                continue
            tried, again = text, self._computed(text, inputs)
            if again.value is not None and self._agree(again.value, expected):
                formula = self._typeset(again, again.statement.body)
                are_exact = all(each.is_text_exact for each in shown.values())
                is_same = are_exact or self._is_same(again.value, expected)
                # Values are put in without their tolerances.
                return Substitution(formula, is_same and not any(map(self.is_uncertain, values)))
        return None

    def _values_in(self, root: Node, kept: Collection[Result]) -> dict[Node, Value]:
        values: dict[Node, Value] = {}
        percentages, stack = percentages_in(self._probe, root), [root]
        while stack:
            node = stack.pop()
            value = put_in(self._probe, node) if self._is_put_in(node, kept) else None
            if value is not None and node in percentages:
                value = self.applied(FORMS["%"], value)
            if value is not None and _fits_a_formula(value):
                values[node] = value
            else:
                stack += node.children
        return values

    def _is_put_in(self, node: Node, kept: Collection[Result]) -> bool:
        """A variable or a constant; or an item, a column or a conversion of one, as a whole."""
        while isinstance(node, tree.Conversion | tree.Index | tree.ColumnOf):
            source, *others = map(ungrouped, node.children)
            if not all(states_its_value(each) or self._is_put_in(each, ()) for each in others):
                return False
            node, kept = source, ()
        locals_ = self.result.statement.locals
        if not isinstance(node, tree.Name) or any(node in each.uses for each in locals_):
            return False
        meaning = meaning_of(self.result, node.name)
        if isinstance(meaning, Builtin):
            return meaning.name not in _MATHEMATICAL
        return isinstance(meaning, Result) and meaning not in kept and not self._is_varied(meaning)

    def _as_stated(self, node: Node, value: Value) -> Shown | None:
        """An input is put in with all the digits that its own line shows, if those are all."""
        source = self.result.inputs.get(node.name) if isinstance(node, tree.Name) else None
        if source is None or not states_its_value(source.statement.body):
            return None
        shown = self.shown(value, _MORE_DIGITS[-1])
        return shown if shown and shown.is_text_exact else None

    def _is_varied(self, source: Result) -> bool:
        """Whether it is the unknown of `solve` or the like, or follows from that."""
        unknowns = {
            self.result.inputs.get(unknown.name)
            for call in self.result.statement.references
            if isinstance(call, tree.Call) and varies_a_name(self.result, call)
            if isinstance(unknown := unknown_of(call), tree.Name)
        } - {None}
        seen, stack = {source}, [source] * bool(unknowns)
        while stack:
            stack += (fresh := set(stack.pop().inputs.values()) - seen)
            seen |= fresh
        return not unknowns.isdisjoint(seen)

    # Reading back

    def reads_alike(self, first: Shown, second: Shown) -> bool:
        """As `1` and `1.00000` do."""
        return self._computed(f"({first.text}) == ({second.text})", {}).value is True

    def _parsed(self, text: str, variables: Collection[str]) -> Statement:
        """No other variable hides a unit: in print, units are upright and variables are not."""
        cell = cell_of(self.result)

        def word_for(name: str) -> Word:
            word = cell.word_for(name)
            is_known = word is Word.UNIT or name in variables or name == DECIMAL_COMMA
            return word if is_known else Word.UNDEFINED

        return resolve(text, word_for)

    def _computed(self, text: str, inputs: dict[str, Result]) -> Result:
        statement, result = self._parsed(text, inputs), self.result
        return compute(result.home, statement, inputs, result.units, self._digits, self.sheet.pause)

    def _agree(self, found: Value, expected: Value) -> bool:
        """To about the last digit that is printed."""
        errors = self._relative_errors(found, expected)
        return all(
            error is not None and error <= 10.0 ** (1 - self.style.digits) / 2 for error in errors
        )

    def _is_same(self, found: Value, expected: Value) -> bool:
        are_exact = is_exact(found) and is_exact(expected)
        return are_exact and all(error == 0 for error in self._relative_errors(found, expected))

    def _relative_errors(self, found: Value, expected: Value) -> Iterable[float | None]:
        if len(items_of(found)) != len(items_of(expected)):
            return [None]
        return map(self._relative_error, items_of(found), items_of(expected))

    def _relative_error(self, found: Value, expected: Value) -> float | None:
        if isinstance(found, bool) or isinstance(expected, bool):
            return 0 if found is expected else None
        # The difference takes the unit of the first.
        gap, size = self._size(self.applied(SUBTRACT, expected, found)), self._size(expected)
        return gap / size if gap and size else None if gap else gap

    def _size(self, value: Value | None) -> float | None:
        number = rough_float(value)
        if number is None and value is not None:
            number = rough_float(self.applied(BUILTINS["abs"], value))
        return None if number is None else abs(number)
