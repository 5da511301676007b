"""A flat list: of numbers of one dimension, of dates, or of true and false."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import partial
from itertools import repeat
from typing import TYPE_CHECKING, Any

from flint import fmpq

from mexpr.values import kinds
from mexpr.values.builtins.declaration import UNLIMITED, Builtin
from mexpr.values.builtins.operators import EQUAL, ORDER
from mexpr.values.faults import DomainError, Fault
from mexpr.values.forms import Formed, bare, form_of, implied, moved_on, with_form
from mexpr.values.kinds import REAL_TYPES, Kind, Operation, Rank, Value, identity_of
from mexpr.values.list_display import display_list
from mexpr.values.list_faults import (
    MAX_ITEMS,
    ComparedList,
    LengthMismatch,
    NotACondition,
    NotAList,
    PooledBound,
    RowsOutOfOrder,
    counted,
    item_called,
    repoint,
    too_many_items,
)
from mexpr.values.real.numbers import ZERO
from mexpr.values.shown import Shown
from mexpr.values.style import NO_FORM, Form, Style
from mexpr.values.work import Work

if TYPE_CHECKING:
    from mexpr.values.units.unit import Unit

_BITS_PER_ITEM = 500
# Long numbers are paid for by size, so that the work limit bounds a list's memory too.
_BITS_PER_STEP = 1_000
_STEPS_PER_ITEM, _STEPS_PER_FAULT = 2, 30
_MOST_MEMOISED = 64
# Of the functions of any number of arguments, those that need other than one number.
_FEWEST_NUMBERS = {"sum": 0, "product": 0, "stdev": 2, "hypot": 2}
_OF_ONE_ITEM = ("domain-error", "division-by-zero", "too-large", "no-solution")
_NO_FAULTS: Mapping[int, Fault] = {}
_ONE_KIND = "a list holds only numbers, only dates, or only true and false"


class List(Kind):
    """Items that all have one unit. If any has a form, `in_form` has them with their forms."""

    __slots__ = ("_bits", "_is_exact", "ends_from_back", "faults", "in_form", "items", "names")
    rank = Rank.LIST
    noun = "a list"
    counts_toward_total = False

    def __init__(self, items: Sequence[Value], in_form: Sequence[Value] | None = None) -> None:
        self.items = items
        self.in_form = in_form
        # Of the rows that the items come from, if those have names.
        self.names: Sequence[str] | None = None
        # Inside a branch of `? :`, why the items at these indices have no value. They hold another.
        self.faults: Mapping[int, Fault] = _NO_FAULTS
        # Of an empty range such as `2..-1`, which as positions was meant to reach the last item.
        self.ends_from_back = False
        self._bits: int | None = None
        self._is_exact: bool | None = None

    def apply(self, work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
        if operation is EQUAL or operation is ORDER:
            return _compared(work, operation, arguments)
        if operation.name in ("min", "max") and len(arguments) == 2:
            work.cautions += [PooledBound(at) for at in (0, 1) if type(arguments[at]) is not List]
        if isinstance(operation, Builtin) and UNLIMITED in operation.argument_counts:
            return recalled(work, operation, arguments, lambda: _pooled(work, operation, arguments))
        return item_by_item(work, partial(kinds.apply, work, operation), arguments, with_forms=True)

    def display(self, work: Work, style: Style) -> Shown:
        return display_list(work, self.whole().formed_items, style)

    def whole(self) -> "List":
        """Itself, for a use that needs every item to have its value."""
        if self.faults:
            raise self.faults[min(self.faults)]
        return self

    @property
    def formed_items(self) -> Sequence[Value]:
        return self.in_form or self.items

    @property
    def common_form(self) -> Form:
        """The form that its items hand on to a value that lies among them."""
        forms = {implied(form_of(each)) for each in self.in_form or ()}
        return forms.pop() if len(forms) == 1 else NO_FORM

    def picked(self, positions: Sequence[int]) -> "List":
        """The items at these indices, with their forms and names."""
        part = List([self.items[at] for at in positions])
        part.in_form = self.in_form and [self.in_form[at] for at in positions]
        part.names = self.names and [self.names[at] for at in positions]
        return part

    def identity(self) -> Hashable:
        """Comparing the items would make each call that is given a long list as slow."""
        return self

    @property
    def is_exact(self) -> bool:
        if self._is_exact is None:
            self._is_exact = are_rational(self.items) or all(map(kinds.is_exact, self.items))
        return self._is_exact

    @property
    def bits(self) -> int:
        if self._bits is None:
            size: Any = fmpq.height_bits if are_rational(self.items) else kinds.bits_of
            self._bits = sum(map(size, self.items)) + _BITS_PER_ITEM * len(self.items)
        return self._bits


def are_rational(values: Sequence[Value]) -> bool:
    return {fmpq}.issuperset(map(type, values))


def amounts_of(work: Work, values: Sequence[Value]) -> tuple[Sequence[Value], "Unit | None"]:
    """In the unit of the first, which is None for plain numbers. Refuses whatever is no number."""
    types = set(map(type, values)) - REAL_TYPES
    if not types:
        return values, None
    ranks = {each.rank if issubclass(each, Kind) else Rank.LIST for each in types}
    if max(ranks) > Rank.QUANTITY:
        for at, each in enumerate(values):
            if isinstance(each, bool) or (isinstance(each, Kind) and each.rank > Rank.QUANTITY):
                raise Fault("type-error", f"is {kinds.noun_of(each)}, where a number is needed", at)
    if Rank.QUANTITY not in ranks:
        return values, None
    from mexpr.values.quantities.quantity import in_one_unit

    return in_one_unit(work, "list", values)


def in_unit(amount: Value, unit: "Unit | None") -> Value:
    if unit is None:
        return amount
    from mexpr.values.quantities.quantity import with_unit

    return with_unit(amount, unit)


def _is_date_or_boolean(value: Value) -> bool:
    return value.rank is Rank.DATE if isinstance(value, Kind) else isinstance(value, bool)


def _of_one_dimension(work: Work, items: Sequence[Value]) -> List:
    if len(items) > MAX_ITEMS:
        raise too_many_items()
    work.spend(len(items) // 4)
    if items and _is_date_or_boolean(items[0]) and len(set(map(type, items))) == 1:
        return List(items)
    amounts, unit = amounts_of(work, items)
    if unit is None:
        return List(amounts)
    from mexpr.values.quantities.quantity import with_unit

    return List([with_unit(each, unit) for each in amounts])


def _keeping_forms(work: Work, items: Sequence[Value]) -> List:
    if Formed not in map(type, items):
        return _of_one_dimension(work, items)
    made = _of_one_dimension(work, list(map(bare, items)))
    made.in_form = [
        old if type(old) is Formed and old.value is new else with_form(new, form_of(old))
        for old, new in zip(items, made.items, strict=True)
    ]
    return made


def list_of(work: Work, items: Sequence[Value]) -> List:
    """Of items that were computed, and so have no places of their own in the text."""
    try:
        return _keeping_forms(work, items)
    except Fault as fault:
        if fault.code == "type-error" and fault.operand is not None:
            complaint = f"would hold {kinds.noun_of(items[fault.operand])}"
            raise Fault(fault.code, f"{complaint}, but {_ONE_KIND}") from None
        if fault.code == "dimension-mismatch":
            raise Fault(fault.code, f"{fault.complaint} in one list") from None
        raise


def items_of(work: Work, value: Value, operand: int | None = None) -> Sequence[Value]:
    if not isinstance(value, List):
        raise NotAList(value, operand)
    work.has_lists = True
    return value.whole().items


def _items(source: List, with_forms: bool) -> Sequence[Value]:
    return source.formed_items if with_forms else source.items


def flattened(
    work: Work, arguments: Sequence[Value], fewest: int, with_forms: bool = False
) -> list[Value]:
    numbers: list[Value] = []
    work.has_lists |= List in map(type, arguments)
    for each in arguments:
        numbers += _items(each.whole(), with_forms) if isinstance(each, List) else (each,)
        if len(numbers) > 2 * MAX_ITEMS:
            raise too_many_items()
    work.spend(len(numbers) // 4)
    if len(numbers) < fewest:
        wanted = "one number" if fewest == 1 else f"{fewest} numbers"
        raise DomainError(f"needs at least {wanted}, not a list of {counted(len(numbers))}")
    return numbers


@contextmanager
def blaming_arguments(arguments: Sequence[Value], first: int = 0) -> Iterator[None]:
    """A fault that names some of the flattened numbers comes to name the arguments they are in."""

    def argument_at(position: int) -> int:
        for at, each in enumerate(arguments, first):
            position -= len(each.items) if isinstance(each, List) else 1
            if position < 0:
                return at
        return first

    try:
        yield
    except Fault as fault:
        repoint(fault, argument_at)
        raise


def _pooled(work: Work, operation: Operation, arguments: Sequence[Value]) -> Value:
    numbers = flattened(work, arguments, _FEWEST_NUMBERS.get(operation.name, 1), with_forms=True)
    with blaming_arguments(arguments):
        return kinds.apply(work, operation, *numbers)


def common_length(arguments: Sequence[Value]) -> int:
    (first, length), *others = (
        (at, len(each.items)) for at, each in enumerate(arguments) if isinstance(each, List)
    )
    for at, other in others:
        if other != length:
            raise LengthMismatch((first, at), (length, other))
    return length


def common_names(work: Work, arguments: Sequence[Value]) -> Sequence[str] | None:
    """The row names of the lists that have any, if they agree."""
    names = None
    for each in arguments:
        if not isinstance(each, List) or not each.names or each.names is names:
            continue
        if names is not None and each.names != names:
            if set(each.names) == set(names):
                work.cautions.append(RowsOutOfOrder(names, each.names))
            return None
        names = each.names
    return names


def item_by_item(
    work: Work, function: Callable[..., Value], arguments: Sequence[Value], with_forms: bool = False
) -> Value:
    """A number goes with each item of a list. With no list, this is just the function."""
    if List not in map(type, arguments):
        return function(*arguments)
    work.has_lists = True
    length, names = common_length(arguments), common_names(work, arguments)
    known_cautions = len(work.cautions)
    columns = [
        _items(each, with_forms) if isinstance(each, List) else repeat(each, length)
        for each in arguments
    ]
    faults = {
        at: fault
        for each in arguments
        if isinstance(each, List)
        for at, fault in each.faults.items()
    }
    items: list[Value] = []
    for at, operands in enumerate(zip(*columns, strict=True)):
        if at in faults:
            continue
        try:
            items.append(item := function(*operands))
        except Fault as fault:
            if fault.code not in _OF_ONE_ITEM:
                raise
            fault.complaint += f" (at {item_called(names, at)})"
            if not work.defers_faults:
                raise
            fault.operand, faults[at] = None, fault.with_traceback(None)
            work.spend(_STEPS_PER_FAULT)
        else:
            work.spend(_STEPS_PER_ITEM + kinds.bits_of(item) // _BITS_PER_STEP)
    del work.cautions[known_cautions + 1 :]
    return _with_faults(work, items, faults, names)


def _with_faults(
    work: Work, items: list[Value], faults: Mapping[int, Fault], names: Sequence[str] | None
) -> List:
    """`items` are those that have a value."""
    if faults:
        others, stand_in = iter(items), items[0] if items else ZERO
        items = [
            stand_in if at in faults else next(others) for at in range(len(items) + len(faults))
        ]
    made = list_of(work, items)
    made.names, made.faults = names, faults
    return made if work.defers_faults else made.whole()


def chosen_items(work: Work, condition: List, then: Value, otherwise: Value) -> List:
    """For each item, that of the branch which its condition takes. Only its faults count."""
    operands = (condition, then, otherwise)
    common_length(operands)
    work.spend(len(condition.items))
    items, faults = [], dict(condition.faults)
    for at, holds in enumerate(condition.items):
        branch = then if holds else otherwise
        if isinstance(branch, List) and at in branch.faults:
            faults.setdefault(at, branch.faults[at])
        if at not in faults:
            items.append(branch.formed_items[at] if isinstance(branch, List) else branch)
    return _with_faults(work, items, faults, common_names(work, operands))


def truths_of(work: Work, condition: Value, operand: int | None = 0) -> Sequence[Value]:
    """Of one condition, or of a list of them."""
    truths = condition.whole().items if isinstance(condition, List) else (condition,)
    work.spend(len(truths) // 8)
    if truths and not isinstance(truths[0], bool):
        raise NotACondition(condition, operand)
    return truths


def _compared(work: Work, operation: Operation, arguments: Sequence[Value]) -> bool:
    first, second = arguments
    if operation is ORDER or not isinstance(first, List) or not isinstance(second, List):
        raise ComparedList(0 if isinstance(first, List) else 1)
    if len(first.whole().items) != len(second.whole().items):
        return False
    for pair in zip(first.items, second.items, strict=True):
        work.spend(_STEPS_PER_ITEM)
        are_truths = isinstance(pair[0], bool) and isinstance(pair[1], bool)
        if not (pair[0] is pair[1] if are_truths else kinds.apply(work, EQUAL, *pair)):
            return False
    return True


def _written_list(work: Work, *items: Value) -> Value:
    try:
        return _keeping_forms(work, list(map(moved_on, items)))
    except Fault as fault:
        if fault.code == "type-error" and fault.operand is not None:
            fault.complaint = f"is {kinds.noun_of(items[fault.operand])}, but {_ONE_KIND}"
        raise


def recalled(
    work: Work, function: object, arguments: Sequence[Value], compute: Callable[[], Value]
) -> Value:
    """Memoises a function of whole lists, so `[x - mean(xs) for x in xs]` takes linear time."""
    work.spend(4 + len(arguments))
    key = (function, id(work.units), *map(identity_of, arguments))
    known: Value | None = work.list_results.get(key)
    if known is not None:
        return known
    value = compute()
    # A value alone would not say that it rests on the assumption.
    if not work.assumed:
        if len(work.list_results) >= _MOST_MEMOISED:
            work.list_results.clear()
        work.list_results[key] = value
    return value


def remembered(function: Callable[..., Value]) -> Callable[..., Value]:
    def once(work: Work, *arguments: Value) -> Value:
        return recalled(work, function, arguments, lambda: function(work, *arguments))

    return once


LIST_OF = Operation("list", _written_list, takes_any=True, takes_forms=True)
