"""What a hover adds to a value. Each remark is made only where it tells something new."""

from collections.abc import Iterator

from mexpr.evaluation.meanings import ANS, TOTAL_DOCUMENTATION, is_callable, meaning_of
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.results import Result, Total
from mexpr.ide.cursor import Cursor
from mexpr.ide.descriptions import (
    WIDEST_FORMULA,
    comment_on,
    line_number,
    one_line,
    place_of,
    signed_documentation,
)
from mexpr.ide.printing import Printer
from mexpr.ide.substituting import (
    has_uncertainty,
    needs_names,
    percentages_in,
    shown_in_formula,
    varies_a_name,
)
from mexpr.problems import shorten
from mexpr.sheet.cells import cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.numerals import BASE_NAMES
from mexpr.syntax.tokens import JUXTAPOSED, NUMBER, Token
from mexpr.syntax.tree import Call, Factor, Local, Name, Node, Prefix, Statement
from mexpr.syntax.tree_queries import is_broken, is_operation, is_stated, path_to, ungrouped, walk
from mexpr.values.builtins.declaration import Builtin
from mexpr.values.faults import Fault
from mexpr.values.forms import bare, form_of
from mexpr.values.kinds import (
    Kind,
    Value,
    displayed,
    is_list,
    magnitude_of,
    restyled,
)
from mexpr.values.real.decisions import ASSUMPTION
from mexpr.values.real.display import exact_text, in_base, short_integer
from mexpr.values.shown import Shown
from mexpr.values.style import Notation, Style
from mexpr.values.units.lookup import long_name, spellings
from mexpr.values.units.plurals import spellings_of
from mexpr.values.work import Work, precisions_for

_MORE_DIGITS = 24
_MOST_DIGITS_IN_FRACTION = 18
_MOST_BITS_SHOWN = 128
_MOST_ADDENDS = 20
_ABOUT_BITS = frozenset({"&", "|", "~", "<<", ">>", "xor", "hex", "bin", "oct"})


def _is_printable(node: Node) -> bool:
    is_short = node.end - node.start <= 3 * WIDEST_FORMULA
    return is_short and not is_broken(node)


def with_values(probe: Probe, node: Node, style: Style) -> Iterator[str]:
    if isinstance(ungrouped(node), Name) or not _is_printable(node):
        return
    if any(varies_a_name(probe.owner, each) for each in walk(node)):
        return
    values: dict[Node, Shown] = {}
    percentages = percentages_in(probe, node)
    named = {each for each in walk(node) if needs_names(probe, each)}
    kept = {part for each in named for part in walk(each)}
    for name in walk(node):
        if name in kept:
            continue
        meaning = meaning_of(probe.owner, name.name) if isinstance(name, Name) else None
        if isinstance(meaning, Name | Result) and (
            shown := shown_in_formula(probe, name, percentages, style)
        ):
            values[name] = shown
    numbers = {name: shown.text for name, shown in values.items()}
    if values and len(text := Printer(probe.owner.statement, numbers).text(node)) <= WIDEST_FORMULA:
        is_exact = all(shown.is_text_exact for shown in values.values())
        is_nominal = any(has_uncertainty(probe.outcome(name).shown) for name in values)
        yield f"With {'rounded ' * (not is_exact)}{'nominal ' * is_nominal}values: `{text}`"


def grouping(statement: Statement, node: Node) -> Iterator[str]:
    """How a doubtful form was read, on the whole of it and on the part that is worked out first."""
    node = ungrouped(node)
    for whole in reversed(path_to(statement.body, node.start, node.end)[-4:]):
        first = _is_printable(whole) and _worked_out_first(whole)
        if first and node in (whole, first):
            text = Printer(statement, {}).text(first)
            yield f"Read as `{one_line(Printer(statement, {first: f'({text})'}).text(whole))}`"
            return


def _worked_out_first(node: Node) -> Node | None:
    """In `-2^2`, `2^3^2`, `1/2x`, `2^3x`, `√2x` or `a/b/c`."""
    if is_operation(node, JUXTAPOSED):
        while is_operation(node, JUXTAPOSED):
            node = node.children[0]
        is_root = isinstance(node, Prefix) and node.operator == "√"
        return node if is_root or is_operation(node, "/") or is_operation(node, "^") else None
    if is_operation(node, "^") or (isinstance(node, Prefix) and node.operator in ("-", "√")):
        return node.children[-1] if is_operation(node.children[-1], "^") else None
    if is_operation(node, "/") and is_operation(node.children[0], "/"):
        return node.children[0]
    return None


def closer_look(formula: str, value: Value, shown: Shown, style: Style) -> Iterator[str]:
    """What `shown` leaves out of the value."""
    if shown.assumed:
        yield f"This rests on an assumption: {ASSUMPTION}."
        return
    number, notation = bare(value), form_of(value).notation
    is_in_degrees = notation is Notation.DEGREES and style.is_readable
    has_uncertainty = shown.details and shown.details.uncertainty
    if is_list(value) or has_uncertainty or (shown.is_text_exact and not is_in_degrees):
        return
    longer = displayed(value, style.precise(max(_MORE_DIGITS, style.digits)))
    if longer and longer.is_text_exact and not shown.is_text_exact:
        yield f"Exactly `{longer.text}`"
        return
    fraction = (
        None if isinstance(number, Kind | bool) else exact_text(number, _MOST_DIGITS_IN_FRACTION)
    )
    is_written_so = fraction == formula.replace(" ", "").replace("pi", "π")
    if fraction and not fraction.lstrip("-").isdigit() and not is_written_so:
        yield f"Exactly `{fraction}`{' rad' * is_in_degrees}"
    if longer and longer.text != shown.text:
        yield f"More digits: `{longer.marked}`"


def of_its_kind(owner: Result, value: Value, style: Style) -> list[str]:
    if not isinstance(value, Kind):
        return []
    work = Work()
    work.restart(precisions_for(style.digits)[0])
    work.units = owner.units
    try:
        return value.remarks(work, style)
    except Fault:
        return []


def _is_about_bits(token: Token) -> bool:
    return token.text in _ABOUT_BITS or (
        token.kind == NUMBER and token.text[:2].lower() in BASE_NAMES
    )


def in_other_bases(
    subject: str, value: Value, origins: list[Statement], style: Style
) -> Iterator[str]:
    """`origins` are the formula and the definitions that it uses."""
    whole = None if isinstance(bare(value), Kind) else short_integer(magnitude_of(value))
    if whole is None or not any(_is_about_bits(token) for each in origins for token in each.tokens):
        return
    is_hexadecimal = form_of(value).notation is Notation.HEX and (
        form_of(value).is_asked or style.is_readable
    )
    if (
        not is_hexadecimal
        and (text := in_base(whole, Notation.HEX, False)).lower() != subject.lower()
    ):
        yield f"Hexadecimal: `{text}`"
    if whole.bit_length() <= _MOST_BITS_SHOWN:
        width = -(-(whole.bit_length() + (whole < 0) or 1) // 8) * 8
        bits = f"{whole % 2**width:0{width * 5 // 4 - 1}_b}".replace("_", " ")
        yield f"Bits: `{'…1111 ' * (whole < 0)}{bits}`"


def about_local(local: Local) -> str:
    if isinstance(local.scope, Call):
        return f"The unknown of `{local.scope.callee.name}`."
    return "Stands for each item in turn."


def about_unit(cursor: Cursor) -> list[str]:
    """What the symbol under the cursor stands for, since `Nm` and `Mb` are easily mistaken."""
    unit = cursor.unit()
    if not isinstance(unit, Factor):
        return []
    if source := cursor.sheet.scopes.unit_source(cursor.cell, unit.name):
        if source.used and (brought := source.unit_result(spellings_of(unit.name))):
            source = cell_of(brought)
        place = cursor.sheet.place_of(source)
        return [f"`{unit.name}` is defined on {place}: `{one_line(source.piece.text)}`"]
    spelling = spellings().get(unit.name)
    if spelling is None or not spelling.row.names or spelling.row.heading == "Money":
        return []
    name = long_name(spelling.symbol).replace("_", " ")
    is_spelt_out = unit.name.replace("_", " ").startswith(name)
    return [] if is_spelt_out else [f"`{unit.name}` is the {name}."]


def _added_lines(sheet: Sheet, total: Total, style: Style) -> list[str]:
    addends = total.addends()
    lines = [f"It adds {len(addends):,} line{'s' * (len(addends) != 1)}{':' if addends else '.'}"]
    if len(addends) > _MOST_ADDENDS:
        lines[0] = f"{lines[0][:-1]}, from line {line_number(sheet, addends[0])}. The last are:"
    for each in addends[-_MOST_ADDENDS:]:
        statement = each.statement
        title = statement.label or (statement.targets[0] if statement.targets else None)
        name = f", {shorten(statement.source(title))}".replace("`", "'") if title else ""
        label = restyled(each.shown, style).with_sign.removeprefix("= ") if each.shown else ""
        value = f"`{label}`" if label else "no value yet"
        lines.append(f"Line {line_number(sheet, each)}{name}: {value}")
    return lines


def about_name(sheet: Sheet, owner: Result, name: str, style: Style) -> list[str]:
    meaning = meaning_of(owner, name)
    if meaning is None:
        return []
    if isinstance(meaning, Name):
        return [f"A parameter of `{owner.name}`."]
    if is_callable(meaning):
        return signed_documentation(sheet, meaning)
    if isinstance(meaning, Builtin):
        return [meaning.documentation]
    if isinstance(meaning, Total):
        return [TOTAL_DOCUMENTATION, *_added_lines(sheet, meaning, style)]
    place, text = place_of(sheet, meaning), one_line(meaning.statement.text)
    if name == ANS and name not in cell_of(meaning).names:
        return [f"The value of {place}: `{text}`"]
    formula = "." if is_stated(meaning.statement.body) else f": `{text}`"
    return [f"Defined on {place}{formula}", *comment_on(sheet, meaning)]
