"""Extracts an expression into a variable, and inlines a variable. Neither may change a value."""

from collections.abc import Iterator
from itertools import count, product

from mexpr.evaluation.meanings import ANS, TOTAL, free_names, has_value, own_names
from mexpr.evaluation.precision import Probe
from mexpr.evaluation.resolving import Scope, resolve
from mexpr.ide.cursor import Cursor, selection_at, trimmed
from mexpr.ide.edits.rename import Refusal
from mexpr.ide.navigation import symbol_at, uses_in
from mexpr.sheet.cells import Cell
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span, TextEdit
from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.line_shapes import BLANK, COMMENT, DEFINITION, outline_of
from mexpr.syntax.problems import Edit, apply_edits, quote
from mexpr.syntax.tokens import CLOSE, COMPARISON
from mexpr.syntax.tree import Call, Name, Node, Statement, Word
from mexpr.syntax.tree_queries import name_of, path_to, power_needed, structure, ungrouped
from mexpr.values.builtins.table import find_builtin
from mexpr.values.kinds import Value, is_list
from mexpr.values.work import Postponed, impatience

# Each replacement is checked by parsing the whole statement again.
_MOST_TOKENS = 5_000
_MOST_STATEMENTS = 500


def _substitutions(
    statement: Statement, scope: Scope, nodes: list[Node], text: str, stand_in: Node
) -> list[Edit]:
    """Puts `text`, whose tree is `stand_in`, in place of each node, as plainly as keeps the tree.

    A name may need a `*` before a bracket, a number one after a name, and so on: the parser judges.
    """
    if statement.problems or statement.token_count * len(nodes) > _MOST_TOKENS:
        raise Refusal("A statement that it would change is broken or too long.")
    edits: list[Edit] = []
    for index, node in enumerate(nodes):
        wanted = list(structure(statement.body, dict.fromkeys(nodes[: index + 1], stand_in)))
        *_, parent, _ = [None, *path_to(statement.body, node.start, node.end)]
        # A sign at the start of a line could join it to the statement above.
        starts_with_sign = node.start == 0 and shape_of(text[0]) in "+-"
        is_bare = stand_in.power >= power_needed(parent, node) and not starts_with_sign
        forms = [text] * is_bare + [f"({text})"]
        start = len(statement.text[: node.start].rstrip(" "))
        end = len(statement.text) - len(statement.text[node.end :].lstrip(" "))
        start = node.start if edits and start < edits[-1].end else start
        befores, afters = ((node.start, ""), (start, " * ")), ((node.end, ""), (end, " * "))
        for form, (first, before), (last, after) in product(forms, befores, afters):
            edit = Edit(first, last, before + form + after)
            changed = resolve(apply_edits(statement.text, [*edits, edit]), scope, try_fixes=False)
            if not changed.problems and list(structure(changed.body)) == wanted:
                edits.append(edit)
                break
        else:
            raise Refusal("It would not read the same in every place.")
    return edits


def _movable_text(statement: Statement, node: Node) -> str:
    source = statement.source(ungrouped(node))
    if "#" in shape_of(statement.source(node)):
        raise Refusal("It holds a comment, which would be lost.")
    return " ".join(line.strip() for line in source.split("\n"))


def _is_positional(sheet: Sheet, cell: Cell, name: str) -> bool:
    return name in (ANS, TOTAL) and not sheet.scopes.definitions.before(name, cell.key)


def _reader_below(sheet: Sheet, cell: Cell, name: str) -> Cell | None:
    """The next statement that uses `ans` or `total` in the built-in sense."""
    return next((user for user in sheet.users_of(None, name) if user.key > cell.key), None)


def _is_read_by(sheet: Sheet, cell: Cell, name: str) -> bool:
    """Whether a later `ans` or `total` would see a value in this cell's place."""
    reader = _reader_below(sheet, cell, name)
    sources = sheet.scopes.sources(reader, (name,)) if reader else []
    if name == ANS:
        return reader is not None and all(source.key <= cell.key for source in sources)
    return cell in sources


def extract_variable(sheet: Sheet, span: Span) -> list[TextEdit] | None:
    """None unless `span` is exactly one expression."""
    cursor, node = selection_at(sheet, span) or (None, None)
    if cursor is None or node is None or trimmed(cursor, span) != (node.start, node.end):
        return None
    value = _extracted_value(cursor, node)
    cell, statement = cursor.cell, cursor.statement
    names = (f"part{number}" if number > 1 else "part" for number in count(1))
    name = next(each for each in names if _is_unused(sheet, cell, each))
    definition = f"{name} = {_movable_text(statement, node)}"
    if list(structure(resolve(definition, cell.word_for, try_fixes=False).body)) != list(
        structure(node)
    ):
        raise Refusal("It would not read the same on a line of its own.")
    start = sheet.grid.position(cell)
    lead = sheet.text.lines[start.line][: start.column]
    definition += "; " if shape_of(lead).strip(BLANKS) else "\n" + lead.replace("\ufeff", "")
    word = Word.LIST if is_list(value) else Word.DEFINED

    def scope(asked: str) -> Word:
        return word if asked == name else cell.word_for(asked)

    [edit] = _substitutions(statement, scope, [node], name, Name(0, 0, name))
    return sheet.grid.placed(
        cell, [Edit(0, edit.end, definition + statement.text[: edit.start] + edit.text)]
    )


def _is_unused(sheet: Sheet, cell: Cell, name: str) -> bool:
    is_defined = sheet.scopes.definitions.after(name, 0)
    return not (sheet.users_of(None, name) or is_defined or name in own_names(cell.statement))


def _extracted_value(cursor: Cursor, node: Node) -> Value | None:
    """Refuses if a variable in its place would change any value."""
    sheet, cell, statement = cursor.sheet, cursor.cell, cursor.statement
    names = list(map(name_of, statement.references))
    inside = {name.name for name in names if node.start <= name.start < node.end}
    outside = {name.name for name in names if not node.start <= name.start < node.end}
    for call in _seeking_calls(statement):
        equation, unknown = map(ungrouped, call.arguments[:2])
        if ungrouped(node) is unknown or (
            ungrouped(node) is equation and equation.power == COMPARISON
        ):
            raise Refusal(f"`{call.callee.name}` needs it as it is written.")
    if own := inside.intersection(own_names(statement)):
        raise Refusal(f"It uses {quote(min(own))}, which exists only inside this function.")
    try:
        outcome = Probe(sheet.result(cell, wait=False), sheet.digits, impatience()).outcome(node)
    except Postponed:
        raise Refusal("It takes too long to check that it has a value.") from None
    if outcome.shown is None:
        raise Refusal("It has no value on its own.")
    moves_ans = ANS in outside and _is_positional(sheet, cell, ANS)
    if moves_ans or (not has_value(statement) and _is_read_by(sheet, cell, ANS)):
        raise Refusal("A new statement here would change what `ans` stands for.")
    moves_total = TOTAL in outside - inside and _is_positional(sheet, cell, TOTAL)
    if moves_total or _is_read_by(sheet, cell, TOTAL):
        raise Refusal("A new statement here would be added to `total`.")
    return outcome.value


def inline_variable(sheet: Sheet, position: Position) -> tuple[str, list[TextEdit]] | None:
    """The action's title and edits. None unless a variable that is used stands at `position`."""
    symbol = symbol_at(sheet, position)
    cell = symbol.definition if symbol and not (symbol.is_parameter or symbol.is_unit) else None
    if symbol is None or cell is None or cell.is_function or len(cell.statement.targets) > 1:
        return None
    users = sheet.users_of(cell, symbol.name)
    if not users or sheet.result(cell, wait=False).shown is None:
        return None
    if len(users) > _MOST_STATEMENTS:
        raise Refusal(f"It is used in more than {_MOST_STATEMENTS} statements.")
    text, removal = _movable_text(cell.statement, cell.statement.body), _removal(sheet, cell)
    edits = [removal] if removal else []
    for user in users:
        sheet.pause()
        for name in free_names(cell.statement):
            there = sheet.scopes.definitions.before(name, user.key)
            is_same = there is sheet.scopes.definitions.before(name, cell.key) or (
                there is cell and removal
            )
            if (
                not is_same
                or name in own_names(user.statement)
                or any(name == local.variable.name for local in user.statement.locals)
                or _is_positional(sheet, cell, name)
            ):
                line = sheet.grid.position(user).line + 1
                raise Refusal(f"{quote(name)} means something else on line {line}.")
        nodes: list[Node] = [use.node for use in uses_in(user, symbol.name)]
        if any(call.arguments[1] in nodes for call in _seeking_calls(user.statement)):
            line = sheet.grid.position(user).line + 1
            raise Refusal(f"It is the unknown on line {line}.")
        changes = _substitutions(
            user.statement, user.word_for, nodes, text, ungrouped(cell.statement.body)
        )
        edits += sheet.grid.placed(user, changes)
    return f"Inline {quote(symbol.name)}" + ("" if removal else ", keeping its definition"), edits


def _seeking_calls(statement: Statement) -> Iterator[Call]:
    """Those of `solve` and the like, whose second argument is an unknown."""
    for call in statement.references:
        if isinstance(call, Call) and len(call.arguments) > 1:
            builtin = find_builtin(call.callee.name)
            if builtin and builtin.binds_unknown:
                yield call


def _removal(sheet: Sheet, cell: Cell) -> TextEdit | None:
    """Removes a definition, unless `ans`, `total` or the layout of its neighbours depends on it."""
    if (
        len(cell.block.cells) > 1
        or cell.statement.label
        or _is_read_by(sheet, cell, ANS)
        or _is_read_by(sheet, cell, TOTAL)
    ):
        return None
    lines, own = sheet.text.lines, sheet.grid.lines_of(cell.block)
    following = (outline_of(lines[index]) for index in range(own.stop, len(lines)))
    below = next(each for each in following if each.start != COMMENT)
    above = next((each for each in sheet.grid.above(cell) if isinstance(each, Cell)), None)
    could_join = below.indent or below.start == CLOSE or (above and above.statement.problems)
    if could_join and below.start not in (BLANK, DEFINITION):
        return None
    start, end = sheet.grid.span(cell, 0, len(cell.piece.text))
    comment = shape_of(lines[end.line]).find("#", end.column)
    if comment < 0:
        return TextEdit(Span(Position(own.start, 0), Position(own.stop, 0)), "")
    # On a line of its own, `##` would be a heading.
    filler = "# " if lines[end.line].startswith("##", comment) else ""
    return TextEdit(Span(start, Position(end.line, comment)), filler)
