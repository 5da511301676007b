"""Signs and functions that mean other things to other people."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.queries import behind
from mexpr.diagnostics.rule import Rule, each_of
from mexpr.diagnostics.wording import bracketing, insert, reading, rewritten, two_readings
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote
from mexpr.syntax.labels import DECLARING_WORDS, names_of_dividend
from mexpr.syntax.tokens import BIT_OR, JUXTAPOSED, PRODUCT, SHIFT, SIGN
from mexpr.syntax.tree import (
    Binary,
    Call,
    Group,
    Label,
    Measure,
    Name,
    Node,
    Nothing,
    Number,
    Prefix,
    Statement,
    Word,
)
from mexpr.syntax.tree_queries import is_operation, ungrouped
from mexpr.values.kinds import is_list
from mexpr.values.units.lookup import is_unit

# A bit operator, or a caret that is not set as a power is.
_BITS = r"&|\||~|<<|>>|xor|\^ *0[xXbBoO]|\^ [^\W\d]"
_YEAR = r"(?:19|20)[0-9]{2}"
_MEASURE = r"[0-9.]+ ?(\w+)"
_CHOICE_OF_TIME = r'(?:[^?]*: +)?([^?:"]+ \? [^?]*[0-9]:[0-5][0-9][^"]*)'
_BRACKETED = r"\([^()]*\)"


@Rule(
    looks_at=[(Binary, "^")],
    code=Code.AMBIGUOUS_POWER,
    summary="`^` is a power, also among bit operators and before a based literal.",
    example="0x10 ^ 0x02",
    mended="0x10 xor 0x02",
    is_warning=True,
)
def caret_as_xor(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    if not re.search(_BITS, context.normal):
        return
    for node in nodes:
        caret = context.normal.find("^", node.left.end, node.right.start)
        is_power_of_two = isinstance(node.left, Number) and node.left.text == "2"
        neighbours = (context.parents.get(node), *map(ungrouped, node.children))
        is_suspect = _is_based(behind(context.result, node.right)[1])
        is_suspect |= any(map(_is_bit_operation, neighbours))
        if caret >= 0 and is_suspect and not is_power_of_two:
            between = (node.left.end, node.right.start)
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_POWER,
                "is read as a power. An exclusive or is written `xor`.",
                exclusive_or=[Edit(*between, " xor ")],
                power=[Edit(*between, "**")],
            )


def _is_bit_operation(node: Node | None) -> bool:
    return node is not None and (
        BIT_OR <= node.power <= SHIFT or (isinstance(node, Prefix) and node.operator == "~")
    )


def _is_based(node: Node) -> bool:
    return isinstance(node, Number) and node.text[:2].lower() in ("0x", "0b", "0o")


@Rule(
    looks_at=[(Binary, "/")],
    code=Code.AMBIGUOUS_DIVISION,
    summary="A division by a fraction without brackets is read from left to right.",
    example="1/2 / 1/4",
    mended="1/2 / (1/4)",
    is_warning=True,
)
def divided_fractions(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        if not is_operation(node.left, "/"):
            continue
        dividend, above = node.left.children
        below = node.right
        is_short = re.match(r"[1-9]\d?/[1-9]", context.normal[above.start : below.end])
        is_fraction = is_short and isinstance(above, Number) and isinstance(below, Number)
        is_spaced = context.normal[dividend.end : above.start] == " / "
        if is_fraction and is_spaced and above.end + 1 == below.start:
            fraction = context.statement.text[above.start : below.end]
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_DIVISION,
                f"divides by each number in turn, and not by the fraction `{fraction}`.",
                divide_by_the_fraction=bracketing(above.start, below.end),
                divide_in_turn=bracketing(node.start, above.end),
            )


@Rule(
    looks_at=each_of(Binary, JUXTAPOSED, "/"),
    code=Code.AMBIGUOUS_POWER,
    summary="An exponent ends with its number, though a factor or a divisor touches it.",
    example="e^2pi",
    mended="e^(2pi)",
    is_warning=True,
)
def exponent_end(context: Context, nodes: list[Binary]) -> Iterator[Problem]:
    for node in nodes:
        power = node.left
        while (
            power.power in (PRODUCT, SIGN)
            and power.children
            and power.children[-1].end == power.end
        ):
            power = power.children[-1]
        if isinstance(power, Binary) and power.operator == "^" and _may_go_on(context, power, node):
            exponent, whole = power.right, Node(power.start, node.end)
            sign = " * " if node.operator == JUXTAPOSED else " / "
            as_read = [Edit(power.end, node.right.start, sign)]
            yield two_readings(
                context.statement,
                whole,
                Code.AMBIGUOUS_POWER,
                f"is read as {rewritten(context.statement, whole, *as_read)}: "
                f"the exponent is only {quote(context.statement.source(exponent))}.",
                all_in_the_exponent=bracketing(exponent.start, node.end),
                after_the_power=as_read,
            )


def _may_go_on(context: Context, power: Binary, outer: Binary) -> bool:
    exponent = power.right.children[0] if isinstance(power.right, Prefix) else power.right
    if (
        not isinstance(exponent, Number)
        or " " in context.normal[power.right.start - 1 : outer.right.start]
    ):
        return False
    if outer.operator == "/":
        # Nobody raises to the power of 1.
        return power.right is exponent and exponent.text == "1" and isinstance(outer.right, Number)
    # `x^2y` is how a polynomial is written.
    return isinstance(power.left, Number) or context.builtin_name(power.left) == "e"


@Rule(
    looks_at=[(Binary, JUXTAPOSED)],
    code=Code.AMBIGUOUS_DIVISION,
    summary="A division before a product with no sign is read from left to right.",
    example="6/2(1+2)",
    mended="(6/2) * (1+2)",
    is_warning=True,
)
def implied_product(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    inner_products: set[Node] = set()
    for product in nodes:
        if product in inner_products:
            continue
        first: Node = product
        while is_operation(first, JUXTAPOSED):
            inner_products.add(first)
            factor, first = first.children[::-1]
        if isinstance(first, Binary) and first.operator == "/":
            yield _after_division(context.statement, product, first, factor)


def _after_division(statement: Statement, product: Node, division: Binary, factor: Node) -> Problem:
    as_read = (insert(division.start, "("), Edit(division.end, factor.start, ") * "))
    other = (insert(division.right.start, "("), insert(product.end, ")"))
    message = (
        f"{quote(statement.source(product))} is read as {rewritten(statement, product, *as_read)}. "
        f"Some would read {rewritten(statement, product, *other)}."
    )
    fixes = (
        reading(statement, product, "multiply after dividing", *as_read),
        reading(statement, product, "divide by the product", *other),
    )
    return Problem(Code.AMBIGUOUS_DIVISION, message, product.start, product.end, fixes)


@Rule(
    looks_at=[(Call, "log")],
    code=Code.AMBIGUOUS_LOG,
    summary="`log` with one argument is read as base 10.",
    example="log(100)",
    mended="log10(100)",
    is_warning=True,
)
def logarithm_base(context: Context, nodes: list[Call]) -> Iterator[Problem]:
    statement = context.statement
    for call in nodes:
        if len(call.arguments) == 1:
            name = call.callee
            fixes = tuple(
                reading(
                    statement, call, f"write `{spelling}`", Edit(name.start, name.end, spelling)
                )
                for spelling in ("log10", "ln")
            )
            written = quote(statement.source(call))
            message = f"{written} is read as base 10. Write `log10` or `ln` to be clear."
            yield Problem(Code.AMBIGUOUS_LOG, message, call.start, call.end, fixes)


@Rule(
    looks_at=[(Binary, JUXTAPOSED)],
    code=Code.AMBIGUOUS_NUMBER,
    summary="Square brackets that stand apart from a list multiply it, and pick no item.",
    example="xs = [4, 8]; xs [2]",
    mended="xs = [4, 8]; xs[2]",
    is_warning=True,
)
def spaced_index(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for product in nodes if "[" in context.normal else ():
        items, index = product.children
        while isinstance(items, Binary):
            items = items.right
        while not isinstance(index, Group) and index.children:
            index = index.children[0]
        is_square = isinstance(index, Group) and context.normal[index.start] == "["
        is_spaced = context.normal[items.end : index.start].isspace()
        if not (is_square and is_spaced) or "%" in context.normal[index.start : index.end]:
            continue
        if is_list(context.value(items)):
            yield two_readings(
                context.statement,
                Node(items.start, index.end),
                Code.AMBIGUOUS_NUMBER,
                "multiplies each item. To pick one, leave out the space.",
                pick_an_item=[Edit(items.end, index.start, "")],
                multiply=[insert(index.start, "* ")],
            )


@Rule(
    looks_at=[(Prefix, "-"), (Binary, "^")],
    code=Code.AMBIGUOUS_POWER,
    summary="After a leading `=`, a sign or a second `^` groups otherwise than in a spreadsheet.",
    example="=-3^2",
    mended="=(-3)^2",
    is_warning=True,
)
def spreadsheet_power(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for node in nodes if context.statement.tokens[0].kind == "=" else ():
        inner = node.children[-1]
        if not isinstance(inner, Binary) or inner.operator != "^":
            continue
        is_negated = isinstance(node, Prefix) and node.operator == "-" and not _is_odd(inner.right)
        if is_negated or is_operation(node, "^"):
            statement = context.statement
            theirs, ours = (
                bracketing(node.start, inner.left.end),
                bracketing(inner.start, inner.end),
            )
            yield two_readings(
                statement,
                node,
                Code.AMBIGUOUS_POWER,
                f"is read as {rewritten(statement, node, *ours)}. "
                f"A spreadsheet reads {rewritten(statement, node, *theirs)}.",
                as_a_spreadsheet_does=theirs,
                as_mathematics_does=ours,
            )


def _is_odd(exponent: Node) -> bool:
    return isinstance(exponent, Number) and exponent.text.isdigit() and exponent.text[-1] in "13579"


@Rule(
    looks_at=[Label],
    code=Code.AMBIGUOUS_DIVISION,
    summary="What stands before a colon is a label, though it looks like one side of a ratio.",
    example="a = 6; b = 3\na : b",
    mended="a = 6; b = 3\na / b",
    is_warning=True,
)
def label_as_ratio(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement = context.statement
    [label], body = nodes, statement.body
    names = names_of_dividend(statement.text, label.end)
    if names is None or statement.targets or statement.units:
        return
    if type(body) is Nothing or not _may_divide(context, statement.source(label), names):
        return
    divided = _division(statement, label)
    formula = quote(apply_edits(statement.text, divided))
    message = (
        f"{quote(statement.source(label))} is read as a label, so the value is "
        f"{quote(statement.source(body))} alone. To divide, write {formula}."
    )
    in_quotes = (insert(label.start, '"'), insert(label.end, '"'))
    fixes = (
        Fix(f"Write {formula}", divided, "divide with `/`"),
        Fix("Keep it as a label, in quotes", in_quotes, "keep as a label"),
    )
    yield Problem(Code.AMBIGUOUS_DIVISION, message, label.start, body.end, fixes)


def _may_divide(context: Context, label: str, names: list[str]) -> bool:
    statement = context.statement
    body, words = statement.body, dict(statement.lookups)
    is_as_in_sentence = statement.text.startswith(": ", len(label))
    if re.fullmatch(_YEAR, label) or (is_as_in_sentence and body.power <= PRODUCT):
        return False
    # A label often names, or spells out, what is computed after it.
    is_repeated = any(isinstance(node, Name) and node.name in names for node in context.nodes)
    if is_repeated and (label.isidentifier() or is_as_in_sentence or not isinstance(body, Name)):
        return False
    if all(words.get(name) in (Word.DEFINED, Word.LIST) for name in names):
        return isinstance(body, Name) or not (is_as_in_sentence and label.isidentifier())
    measure = re.fullmatch(_MEASURE, label)
    return bool(measure and is_unit(measure[1]) and not is_as_in_sentence and _is_physical(context))


def _is_physical(context: Context) -> bool:
    """`3 days : $200` is a price."""
    from mexpr.values.quantities.quantity import Quantity
    from mexpr.values.units.dimensions import PHYSICAL

    value = context.result.value
    if not isinstance(context.statement.body, Measure) or not isinstance(value, Quantity):
        return False
    return all(base in PHYSICAL for base, _ in value.unit.dimension)


def _division(statement: Statement, label: Node) -> tuple[Edit, ...]:
    body, written = statement.body, statement.source(label)
    is_tight = body.start == label.end + 1
    edits = [Edit(label.end, body.start, "/" if is_tight else " / ")]
    if re.search(r"[-+]", written) and not re.fullmatch(_BRACKETED, written):
        edits += bracketing(label.start, label.end)
    if body.power <= PRODUCT and not isinstance(body, Measure):
        edits += bracketing(body.start, body.end)
    return tuple(edits)


@Rule(
    looks_at=[Label],
    code=Code.AMBIGUOUS_NUMBER,
    summary="A name and its type are read as a label and a name.",
    example="let span: Length = 5 m",
    mended="span = 5 m",
    is_warning=True,
)
def annotated_name(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, [label] = context.statement, nodes
    *keyword, name = statement.source(label).split() or [""]
    if len(statement.targets) != 1 or not name.isidentifier():
        return
    kind = statement.targets[0]
    if len(keyword) == 1 and keyword[0] in DECLARING_WORDS and kind.name != name:
        yield two_readings(
            statement,
            Node(label.start, kind.end),
            Code.AMBIGUOUS_NUMBER,
            f"is a label, and defines {quote(kind.name)}, not {quote(name)}. Names have no types.",
            a_definition=[Edit(label.start, kind.end, name)],
            a_label=[insert(label.start, '"'), insert(label.end, '"')],
        )


@Rule(
    looks_at=[Label],
    code=Code.AMBIGUOUS_NUMBER,
    summary="The colon of a time answers a `?`, and the choice is read as a label.",
    example="late = true; t = 9 h\nlate ? 8:30: t",
    mended="late = true; t = 9 h\n(late ? 8:30: t)",
    is_warning=True,
)
def choice_as_label(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, [label] = context.statement, nodes
    if "?" not in context.normal or statement.targets or type(statement.body) is Nothing:
        return
    if choice := re.compile(_CHOICE_OF_TIME).fullmatch(context.normal, label.start, label.end):
        yield two_readings(
            statement,
            Node(label.start, statement.body.end),
            Code.AMBIGUOUS_NUMBER,
            f"is read as a label and the value {quote(statement.source(statement.body))}.",
            a_choice=bracketing(choice.start(1), statement.body.end),
            a_label=[insert(label.start, '"'), insert(label.end, '"')],
        )
