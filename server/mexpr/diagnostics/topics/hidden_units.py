"""A variable with the name of a unit, where the unit may have been meant."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Context, Found, TextContext
from mexpr.diagnostics.queries import draws_on_units, factors_in, has_unit
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import reading, two_readings
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote, replacing
from mexpr.syntax.characters import normal_name
from mexpr.syntax.errors import HiddenUnits
from mexpr.syntax.tokens import JUXTAPOSED, PRODUCT
from mexpr.syntax.tree import Binary, Call, Name, Node, Number, Postfix, Statement, Unary
from mexpr.syntax.tree_queries import is_literal, is_operation, walk
from mexpr.values.kinds import Kind
from mexpr.values.units.lookup import is_unit, long_name

_SHORTEST_WORD = 3
_UNIT_LIKE = r"\d ?[^\W\d_]{1,3}\b|\d [a-z]{4}"
# With one of these before it, a plain variable is likelier doubled or halved than meant as a unit.
_COEFFICIENTS = ("0.5", "2", "3", "4")
_SCALE = r"((?<![\d.])[\d.]++|\)) ?° ?([CF])\b"
_IN_PARTS = r"(?<![\w.])[0-9]+ ?([^\W\d]{1,3}) [0-9.]+ ?([^\W\d]+)"


@Rule(
    looks_at=[HiddenUnits],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable stands among units, and has the symbol of one.",
    example="d = 160 mm\n200 mm/d",
    mended="d = 160 mm\n200 mm / d",
)
def variable_among_units(statement: Statement, error: HiddenUnits) -> Problem:
    text, hidden = statement.text, error.parts
    long_names = [long_name(normal_name(statement.source(each))) for each in hidden]
    first = hidden[0]
    name = quote(text[first.start : first.end])
    edits = [Edit(t.start, t.end, long) for t, long in zip(hidden, long_names, strict=True)]
    fixes = []
    if apply_edits(text, edits) != text:
        fixes.append(Fix(f"Write the unit as `{long_names[0]}`", tuple(edits), f"write out {name}"))
    before = text[: first.start].rstrip()
    if error.may_be_variable:
        sign = "/" if before.endswith("/") else "*"
        start = len(before.rstrip("/*·⋅∙×").rstrip())
        title = f"{'Divide' if sign == '/' else 'Multiply'} by the variable {name}"
        fixes.insert(0, replacing(title, start, first.start, f" {sign} "))
    message = f"{name} is your variable here, but it stands among units as if it were one."
    return Problem(Code.AMBIGUOUS_UNIT, message, first.start, first.end, tuple(fixes))


@Rule(
    looks_at=[(Binary, JUXTAPOSED)],
    code=Code.AMBIGUOUS_UNIT,
    summary="A number stands before a variable that hides a unit.",
    example="m = 2 kg; height = 10 m",
    mended="m = 2 kg; height = 10 meter",
    is_warning=True,
)
def variable_after_number(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    result, statement = context.result, context.statement
    is_bare = _looks_measured(statement.body)
    if not re.search(_UNIT_LIKE, context.normal):
        return
    if not is_bare and not has_unit(result.value) and not draws_on_units(result):
        return
    for product in hidden_symbols(result, nodes):
        name = _symbol(product)
        assert name is not None
        if _last_factor(product) is product.left:
            is_suspect = is_bare or has_unit(result.inputs[name.name].value)
            # `50 N / 2 m^2`
            is_suspect |= _is_spaced_amount(product) and any(factors_in(statement.body))
            is_suspect &= not _goes_on_with_variables(context, product, name.name)
        else:
            is_spaced = product.left.end < name.start and product.right is name
            parent = context.parents.get(product)
            is_suspect = (
                is_spaced and has_unit(result.value) and not (parent and parent.power == PRODUCT)
            )
            # `b * 2 h`
            is_suspect &= len(result.inputs) == 1 or statement.source(_last_factor(product)) != "2"
        if is_suspect:
            yield _problem(statement, product, name)


def hidden_symbols(result: Result, nodes: list[Node]) -> Iterator[Binary]:
    """Each number that is followed by a variable with the name of a unit."""
    for node in nodes:
        if isinstance(node, Binary) and node.operator == JUXTAPOSED:
            name = _symbol(node)
            is_variable = name and is_literal(_last_factor(node)) and name.name in result.inputs
            if name and is_variable and is_unit(name.name) and other_spelling(name.name):
                yield node


def other_spelling(unit: str) -> str:
    """`meter` for `m`, `day` for `days` and `days` for `day`. Empty if there is none."""
    others = (long_name(unit), unit + "s")[: 1 + (len(unit) >= _SHORTEST_WORD)]
    return next((each for each in others if each != unit and is_unit(each)), "")


def _last_factor(product: Binary) -> Node:
    """The `3` of `2 kW * 3 h`."""
    left = product.left
    return left.right if isinstance(left, Binary) and left.operator == "*" else left


def _symbol(product: Binary) -> Name | None:
    node = product.right
    if is_operation(node, "^") or isinstance(node, Unary):
        node = node.children[0]
    return node if isinstance(node, Name) else None


def spelling_out(statement: Statement, product: Binary) -> Fix:
    name = _symbol(product)
    assert name is not None
    word = " " * (name.start == product.left.end) + other_spelling(name.name)
    return reading(statement, product, "mean the unit", Edit(name.start, name.end, word))


def _looks_measured(node: Node) -> bool:
    """Whether the statement is no more than `10 m`."""
    return isinstance(node, Binary) and node.operator == JUXTAPOSED and _is_spaced_amount(node)


def _is_spaced_amount(node: Binary) -> bool:
    if not (isinstance(node.left, Number) and isinstance(node.right, Name)):
        return False
    is_doubled = node.left.text in _COEFFICIENTS and len(node.right.name) <= _SHORTEST_WORD
    return node.left.end < node.right.start and not is_doubled


def _goes_on_with_variables(context: Context, node: Node, symbol: str) -> bool:
    """As `0.5 m v^2` and `2 L + 2 W` do."""
    while (parent := context.parents.get(node)) and not isinstance(parent, Call):
        node = parent
    constants = ("pi", "e")
    return any(
        isinstance(each, Name) and each.name != symbol and each.name not in constants
        for each in walk(node)
    )


def _problem(statement: Statement, product: Binary, name: Name) -> Problem:
    start = _last_factor(product).start
    written = quote(statement.text[start : product.end])
    message = (
        f"{written} uses the variable {quote(name.name)}, "
        f"which hides the unit {quote(long_name(name.name))}."
    )
    times = Edit(product.left.end, product.right.start, " * ")
    fixes = (
        spelling_out(statement, product),
        reading(statement, product, "mean the variable", times),
    )
    return Problem(Code.AMBIGUOUS_UNIT, message, start, product.end, fixes)


@Rule(
    looks_at=[(Postfix, "°")],
    code=Code.AMBIGUOUS_UNIT,
    summary="A variable called `C` or `F` hides the temperature scale.",
    example="C = 100 nF; 20 °C",
    mended="C = 100 nF; 20 degC",
    is_warning=True,
)
def hidden_scale(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for match in re.finditer(_SCALE, context.statement.text):
        letter = match[2]
        source, name = context.result.inputs.get(letter), context.leaves.get(match.start(2))
        if source is None or not isinstance(name, Name):
            continue
        # `20°C` may be an angle times a plain `C`, but nobody writes that with a space.
        if " °" in match[0] or isinstance(source.value, Kind):
            yield two_readings(
                context.statement,
                Node(min(match.start(), context.parents[name].start), match.end()),
                Code.AMBIGUOUS_UNIT,
                f"is read as degrees of angle times the variable {quote(letter)}.",
                a_temperature=[Edit(match.end(1), match.end(), f" deg{letter}")],
                the_variable=[Edit(match.end(1), match.end(), f"° * {letter}")],
            )


@Rule(
    looks_at=[Statement],
    code=Code.MISSING_OPERATOR,
    summary="A variable hides the unit of one part of an amount.",
    example="h = 2\n1 h 30 min",
    mended="h = 2\n1 hour 30 min",
)
def hidden_part(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_IN_PARTS):
        first, second = match.groups()
        if context.defines(first) and is_unit(first) and is_unit(second):
            words = [long_name(each) if context.defines(each) else each for each in (first, second)]
            between = context.text[match.end(1) : match.start(2)]
            message = f"The variable {quote(first)} hides the unit {quote(words[0])}."
            yield Found(match.start(1), match.end(), message, (between.join(words),))
