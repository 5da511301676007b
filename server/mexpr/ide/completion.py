"""The names that can be written at a position."""

import re
from collections.abc import Callable, Iterable, Iterator, Sized
from dataclasses import dataclass, replace
from enum import Enum, auto
from heapq import nlargest

from mexpr.evaluation.meanings import ANS, TOTAL, TOTAL_DOCUMENTATION, signature_of
from mexpr.ide.calls import probe_of
from mexpr.ide.columns import Offers, offers_at
from mexpr.ide.conversion_completion import conversions
from mexpr.ide.cursor import Cursor, cursor_at, is_in_comment
from mexpr.ide.descriptions import comment_on, documentation_of, one_line, place_of
from mexpr.ide.hints import waiting_note
from mexpr.ide.loop_completion import loop_variables
from mexpr.ide.markup import Card
from mexpr.ide.paths import path_completions
from mexpr.ide.unit_completion import (
    is_place_for_scale,
    is_place_for_unit,
    own_units,
    units_starting,
)
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.syntax.characters import NAME_PATTERN, normal_name, normalised
from mexpr.syntax.settings import DECLARATIONS
from mexpr.syntax.tokens import DATE, JUNK, NUMBER, RESERVED, TIME
from mexpr.syntax.tree import Call, Word
from mexpr.syntax.words.soft_words import SCALE_WORDS
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.builtins.table import BUILTINS
from mexpr.values.kinds import restyled, show
from mexpr.values.style import FULL, Style
from mexpr.values.work import Work, precisions_for

# Of more names that match, only the nearest are offered.
_MOST_NAMES = 200
_ONLY_WORDS = re.compile(r"[^\W\d]\w*[,\s][\w,'’\s]*")
_LONGEST_NAME = 200
_LAST_WORD = re.compile(rf"(?:{NAME_PATTERN})?\Z")
_UNFINISHED_NUMBER = re.compile(r"(?<![\w.])(?:[\d.][\d_.,]*(?:[eE][+-]?|(?<=\d))|0[xXbBoO])$")
_USE = "Brings in the variables, functions, units and rates of another sheet."
_KEYWORDS = {
    ANS: "The value of the previous statement.",
    TOTAL: TOTAL_DOCUMENTATION,
    **dict.fromkeys(sorted(RESERVED - BUILTINS.keys()), ""),
}


class Kind(Enum):
    PARAMETER = auto()
    VARIABLE = auto()
    FUNCTION = auto()
    CONSTANT = auto()
    KEYWORD = auto()
    UNIT = auto()
    FILE = auto()
    FOLDER = auto()


@dataclass(frozen=True, slots=True)
class Item:
    name: str
    kind: Kind
    # A function's signature, or a value.
    detail: str
    card: Card
    # What follows the name, as the text before the cursor and the text after it.
    brackets: tuple[str, str] | None = None


@dataclass(frozen=True, slots=True)
class Completions:
    """Items come best first, and replace `span`. They suit only the text that is there now."""

    span: Span
    items: list[Item]


def completions(
    sheet: Sheet, position: Position, style: Style = FULL, is_asked: bool = True
) -> Completions:
    """Unasked, and with no word begun, it offers only the units of a conversion."""
    cursor, line = cursor_at(sheet, position), sheet.text.lines[position.line]
    if cursor and (picked := offers_at(cursor, line[: position.column], style)):
        return _picked_items(picked, position, line[position.column :])
    if '"' in line and (paths := path_completions(sheet, position)):
        sorts = ((each, Kind.FOLDER if each.endswith("/") else Kind.FILE) for each in paths[1])
        return Completions(paths[0], [Item(path, kind, "", Card()) for path, kind in sorts])
    if setting := re.fullmatch(r"\s*(@\w*)", line[: position.column]):
        span = Span(Position(position.line, setting.start(1)), position)
        return Completions(span, [each for each in _settings() if each.name.startswith(setting[1])])
    start = _word_start(line[: position.column])
    is_quiet = sheet.text.is_too_large or is_in_comment(sheet, position)
    if is_quiet or (cursor and (_is_naming(cursor) or _is_in_literal(cursor))):
        return Completions(Span(position, position), [])
    key = cursor.cell.key if cursor else sheet.grid.blocks[position.line].key
    if (
        cursor
        and cursor.offset > len(cursor.statement.text)
        and line[:start].rstrip().endswith(";")
    ):
        key, cursor = key + 1, None
    prefix = line[start : position.column]
    span = Span(Position(position.line, start), position)
    if cursor and (targets := conversions(cursor, prefix, style)):
        items = [Item(name, Kind.UNIT, value, Card()) for name, value in targets.offers]
        run_start = Position(position.line, position.column - len(targets.typed))
        return Completions(Span(run_start, position), _ranked(items, targets.typed))
    lead = _text_before(cursor, cursor.offset - len(prefix)) if cursor else ""
    if not (prefix or is_asked):
        return Completions(span, [])
    endings = list(_endings_of_long_names(sheet, key, line[:start], prefix, style))
    if prefix and cursor and _is_unfinished_label(cursor, lead):
        return Completions(span, endings)
    # The first word may be a label, and `Cos` there is the start of `Cost`, not of `cos`.
    matches = _matcher(prefix, ignores_case=bool(lead))
    definitions = _definitions_above(sheet, key, prefix, matches)
    units, own = [], own_units(cursor) if cursor else ()
    if cursor and is_place_for_unit(cursor, prefix, own):
        units = [*((name, "a unit of this sheet") for name in own), *units_starting(prefix)]
    # `mi` and `th` are likelier to start a unit.
    scales = (
        SCALE_WORDS if len(prefix) > 2 and cursor and is_place_for_scale(cursor, prefix) else {}
    )
    items = [
        *endings,
        *(_own_items(cursor, style) if cursor else ()),
        *(_defined_item(sheet, name, cell, style) for name, cell in definitions),
        *(Item(word, Kind.KEYWORD, f"× 10^{power}", Card()) for word, power in scales.items()),
        *(Item(name, Kind.UNIT, meaning, Card()) for name, meaning in units),
        *(_builtin_item(sheet, name, each) for name, each in BUILTINS.items() if matches(name)),
        *(
            Item(word, Kind.KEYWORD, "", Card(notes=[note] if note else []))
            for word, note in _KEYWORDS.items()
        ),
    ]
    if not lead:
        items.append(Item("use", Kind.KEYWORD, "", Card(notes=[_USE]), (' "', '"')))
    is_called_already = re.match(r"\w*\s*\(", line[position.column :])
    visible: dict[str, Item] = {}
    for item in (each for each in items if matches(normal_name(each.name))):
        visible.setdefault(item.name, replace(item, brackets=None) if is_called_already else item)
    return Completions(span, _ranked(visible.values(), prefix))


def _settings() -> Iterator[Item]:
    for name, each in DECLARATIONS.items():
        yield Item(f"@{name} {each.example}", Kind.KEYWORD, "", Card(notes=[each.documentation]))


def _endings_of_long_names(
    sheet: Sheet, key: int, before: str, prefix: str, style: Style
) -> Iterator[Item]:
    """The rest of each name of several words whose first words have been typed."""
    typed = re.sub(" +", " ", normal_name(re.split(r"[^\w &,-]", before[-_LONGEST_NAME:])[-1]))
    starts = [typed[word.start() :] + normal_name(prefix) for word in re.finditer(r"\w+", typed)]
    if not starts or not before.endswith((" ", "-", ",")):
        return
    for name, cell in _definitions_above(
        sheet, key, prefix, lambda each: each.startswith(tuple(starts))
    ):
        start = next(each for each in starts if name.startswith(each))
        item = _defined_item(sheet, name, cell, style)
        rest = re.split(" +|[-,]", item.name, maxsplit=sum(map(start.count, " -,")))[-1]
        yield replace(
            item,
            name=rest,
            detail=f"{item.name} {item.detail}" if item.kind is Kind.VARIABLE else item.detail,
        )


def _picked_items(offers: Offers, position: Position, rest_of_line: str) -> Completions:
    """The columns after `t.`, or the rows after `t["`, with the closers that are not there yet."""
    closers = '"]' if offers.are_rows and '"' not in rest_of_line else ""
    closers = closers.removesuffix("]") if rest_of_line.startswith("]") else closers
    brackets = (closers, "") if closers else None
    items = [Item(name, Kind.VARIABLE, detail, Card(), brackets) for name, detail in offers.names]
    start = Position(position.line, position.column - len(offers.typed))
    return Completions(Span(start, position), _ranked(items, offers.typed))


def _text_before(cursor: Cursor, offset: int) -> str:
    """With the spaces that follow the statement's end."""
    return cursor.statement.text[: max(offset, 0)].ljust(offset)


def _matcher(prefix: str, ignores_case: bool) -> Callable[[str], object]:
    """Tests whether a name, or a part of it after one of `_-,` or a space, starts with `prefix`.

    An editor's own test is looser, and finds `Car` in `elementary_charge`.
    """
    flags = re.IGNORECASE if ignores_case else re.NOFLAG
    return re.compile(f"(?:^|[-_, ]){re.escape(normal_name(prefix))}", flags).search


def _is_unfinished_label(cursor: Cursor, lead: str) -> bool:
    """Whether the statement so far is words, of which the first means nothing: `Bus to`."""
    first = cursor.statement.tokens[0].text
    is_known = (
        first in BUILTINS or first in _KEYWORDS or cursor.cell.word_for(first) is not Word.UNDEFINED
    )
    return not is_known and bool(_ONLY_WORDS.fullmatch(lead))


def _ranked(items: Iterable[Item], prefix: str) -> list[Item]:
    """Tab takes the first, and should not turn a finished word into a longer one."""
    return sorted(items, key=lambda item: item.name != prefix)


def _word_start(before: str) -> int:
    """A token may be longer: a name of several words, or a whole table."""
    word = _LAST_WORD.search(normalised(before[-_LONGEST_NAME:]))
    return len(before) - len(word[0] if word else "")


def _is_in_literal(cursor: Cursor) -> bool:
    """Or in what may become a number, or in what is no code."""
    offset = cursor.offset
    touched = (each for each in cursor.tokens_before()[-1:] if offset <= each.end)
    return any(each.kind in (NUMBER, DATE, TIME, JUNK) for each in touched) or bool(
        _UNFINISHED_NUMBER.search(_text_before(cursor, offset)[-_LONGEST_NAME:])
    )


def _is_naming(cursor: Cursor) -> bool:
    statement = cursor.statement
    if statement.label and 0 < cursor.offset <= statement.label.end:
        return True
    return (
        bool(statement.targets)
        and 0 < cursor.offset <= statement.tokens[statement.body_index - 1].start
    )


def _definitions_above(
    sheet: Sheet, key: int, prefix: str, matches: Callable[[str], object]
) -> list[tuple[str, Cell]]:
    """Nearest first."""
    index = sheet.scopes.definitions
    names = filter(matches, index.names)
    visible = [(name, cell) for name in names if (cell := index.before(name, key))]
    return nlargest(_MOST_NAMES, visible, key=lambda each: (each[0] == prefix, each[1].key))


def _own_items(cursor: Cursor, style: Style) -> Iterator[Item]:
    statement = cursor.statement
    for name, source in loop_variables(statement, cursor.offset):
        yield Item(name, Kind.PARAMETER, f"each of {one_line(source)}", Card())
    for local in statement.locals:
        call = local.scope
        if isinstance(call, Call) and call.start < cursor.offset <= call.end:
            detail = f"the unknown of {call.callee.name}"
            yield Item(local.variable.name, Kind.PARAMETER, detail, Card())
    if statement.parameters is None:
        return
    function = cursor.sheet.result(cursor.cell, wait=False)
    probe, call_note = probe_of(cursor.sheet, function)
    for parameter in statement.parameters:
        shown = probe.outcome(parameter).shown
        detail = restyled(shown, style).with_sign if shown else "parameter"
        yield Item(parameter.name, Kind.PARAMETER, detail, Card(notes=[call_note] if shown else []))
    yield _defined_item(cursor.sheet, function.name, cursor.cell, style)


def _brackets(parameters: Sized) -> tuple[str, str]:
    return ("(", ")") if len(parameters) else ("()", "")


def _defined_item(sheet: Sheet, name: str, cell: Cell, style: Style) -> Item:
    result = cell.used.names[name] if cell.used else sheet.result(cell, wait=False)
    statement = result.statement
    written = next(statement.source(target) for target in statement.targets if target.name == name)
    if result.is_function:
        card = Card(notes=documentation_of(sheet, result))
        return Item(
            written, Kind.FUNCTION, signature_of(result), card, _brackets(statement.parameter_names)
        )
    if result.shown:
        detail = restyled(result.shown, style).with_sign
    else:
        detail = waiting_note(sheet, result.obstacle or result)
    notes = [f"Defined on {place_of(sheet, result)}.", *comment_on(sheet, result)]
    return Item(written, Kind.VARIABLE, detail, Card([one_line(statement.text)], notes))


def _builtin_item(sheet: Sheet, name: str, builtin: Builtin) -> Item:
    card = Card(notes=[builtin.documentation, f"Example: `{builtin.example}`"])
    if builtin.parameters:
        return Item(
            name,
            Kind.FUNCTION,
            name + builtin.signature.removeprefix(builtin.name),
            card,
            _brackets(builtin.parameters),
        )
    assert builtin.implementation is not None
    work = Work()
    work.restart(precisions_for(sheet.digits)[0])
    return Item(
        name,
        Kind.CONSTANT,
        show(work, builtin.implementation(work), sheet.digits).with_sign,
        card,
    )
