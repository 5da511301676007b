"""Numbers that are read as arithmetic, or whose brackets and signs mean something else to some."""

import re
from collections.abc import Iterator
from fractions import Fraction

from mexpr.diagnostics.context import Context
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, two_readings
from mexpr.problems import Code, Edit, Problem, quote
from mexpr.syntax.tokens import BIT_OR, JUXTAPOSED, SHIFT
from mexpr.syntax.tree import Binary, Conversion, Group, Measure, Name, Node, Number, Prefix, Scaled
from mexpr.syntax.tree_queries import is_literal, is_operation

_MANTISSA = r"(?<![\w.^])(?P<mantissa>\d+(?P<decimals>\.\d*)?)"
_END = r"(?![\d_.(^]|\*\*)"
_SPLIT_E = rf"{_MANTISSA} *(?P<e>e)(?P<sign> *[-+] *)(?P<power>\d{{1,4}}){_END}"
_FLAT_TEN = rf"{_MANTISSA} *(?P<times>\*) *10(?P<sign> ?[-+]|)(?P<power>[1-9]\d?){_END}"
_REPEATING = r"(?<![\w.])(\d{1,20})\.(\d{0,20})\((\d{1,20})\)(?![(^²³]|\*\*)"
_EXPONENT = r"e[-+]\d+"
_NAMES_BITS = r"(?i)mask|flag|\bbit|complement|invert"


@Rule(
    looks_at=[Group],
    code=Code.AMBIGUOUS_NUMBER,
    summary="A number alone in brackets is positive.",
    example="(250)",
    mended="-250",
    is_warning=True,
)
def bracketed_amount(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, body = context.statement, context.statement.body
    if not isinstance(body, Group) or context.normal[body.start] != "(":
        return
    amount = body.inner.amount if isinstance(body.inner, Measure) else body.inner
    # Accounts have no long units.
    if isinstance(amount, Number) and body.end - amount.end <= 6:
        written = statement.source(body.inner)
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_NUMBER,
            f"is read as {quote(written)}. In accounts, brackets make an amount negative.",
            negative=[Edit(body.start, body.end, f"-{written}")],
            positive=[Edit(body.start, body.end, written)],
        )


@Rule(
    looks_at=[(Binary, JUXTAPOSED)],
    code=Code.AMBIGUOUS_NUMBER,
    summary="A number in brackets after an amount multiplies it, and is no remark.",
    example="Milk: $3.20 (2 litres)",
    mended="Milk: $3.20  # (2 litres)",
    is_warning=True,
)
def bracketed_remark(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    statement, body = context.statement, context.statement.body
    if not is_operation(body, JUXTAPOSED):
        return
    amount, remark = body.children
    is_entry = statement.label is not None or isinstance(amount, Measure)
    is_bare = is_literal(amount) and isinstance(remark, Group) and is_literal(remark.inner)
    is_apart = context.normal.startswith(" (", remark.start - 1)
    if is_entry and is_bare and is_apart and not _are_factors(context, amount, remark):
        yield two_readings(
            statement,
            body,
            Code.AMBIGUOUS_NUMBER,
            "is read as a product. A remark goes after `#`.",
            a_remark=[insert(remark.start, " # ")],
            a_product=[insert(remark.start, "* ")],
        )


def _are_factors(context: Context, amount: Node, remark: Node) -> bool:
    """As in `2 kg (9.81 m/s²)`. A sum of money or the same amount in other units is a remark."""
    from mexpr.values.quantities.quantity import amount_and_unit
    from mexpr.values.units.dimensions import PHYSICAL

    values = [context.value(each) for each in (amount, remark)]
    first, second = (amount_and_unit(each)[1] if each is not None else None for each in values)
    if not (first and second and first.dimension and second.dimension):
        return False
    if any(
        len(each.dimension) == 1 and each.dimension[0][0] not in PHYSICAL
        for each in (first, second)
    ):
        return False
    return first.dimension != second.dimension or first.text == second.text


@Rule(
    looks_at=[(Name, "e"), (Binary, "*")],
    code=Code.AMBIGUOUS_NUMBER,
    summary="An exponent that is set apart, or pasted without its height, is read as arithmetic.",
    example="9.109 e-31",
    mended="9.109e-31",
    is_warning=True,
)
def lost_exponent(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    if not any(_may_hold_exponent(context, each) for each in nodes):
        return
    for match in re.finditer(_SPLIT_E, context.normal):
        e = context.leaves.get(match.start("e"))
        is_spaced_out = match["sign"][0] == match["sign"][-1] == " " and not match["decimals"]
        if e and context.builtin_name(e) == "e" and not is_spaced_out:
            as_read = f"{match['mantissa']} * e {match['sign'].strip()} {match['power']}"
            yield _as_one_number(context, match, as_read, "with Euler's number `e`")
    for match in re.finditer(_FLAT_TEN, context.normal):
        if match.start() in context.leaves and _is_flattened(context, match):
            sign = match["sign"].strip()
            ten = f"10 {sign} {match['power']}" if sign else f"(10{match['power']})"
            yield _as_one_number(
                context, match, f"{match['mantissa']} * {ten}", "with no power of ten"
            )


def _is_flattened(context: Context, match: re.Match[str]) -> bool:
    """Whether it is more like a superscript that was pasted flat than like arithmetic."""
    is_typeset = context.statement.text[match.start("times")] != "*"
    decimals = len(match["decimals"] or ".") - 1
    if len(match["mantissa"].partition(".")[0]) > 1 or match["mantissa"][0] == "0":
        return False
    if match["sign"]:
        return is_typeset or (decimals > 0 and match["sign"].strip() == "-")
    is_power = match["power"] not in ("1", "24")
    return is_power and decimals >= (2 if is_typeset else 3)


def _as_one_number(context: Context, match: re.Match[str], as_read: str, how: str) -> Problem:
    number = f"{match['mantissa']}e{match['sign'].strip(' +')}{match['power']}"
    return two_readings(
        context.statement,
        Node(*match.span()),
        Code.AMBIGUOUS_NUMBER,
        f"is read as {quote(as_read)}, {how}. As one number it is {quote(number)}.",
        one_number=[Edit(*match.span(), number)],
        separate_numbers=[Edit(*match.span(), as_read)],
    )


def _may_hold_exponent(context: Context, node: Node) -> bool:
    return not isinstance(node, Binary) or context.normal.startswith("10", node.right.start)


@Rule(
    looks_at=[(Binary, JUXTAPOSED)],
    code=Code.AMBIGUOUS_NUMBER,
    summary="Digits in brackets after a decimal multiply it; they do not repeat.",
    example="0.8(3)",
    mended="5/6",
    is_warning=True,
)
def repeating_decimal(context: Context, nodes: list[Node]) -> Iterator[Problem]:
    for match in re.finditer(_REPEATING, context.normal):
        if match.start() not in context.leaves:
            continue
        whole, decimals, period = match.groups()
        if exponent := re.compile(_EXPONENT).match(context.normal, match.end()):
            yield _uncertainty(context, match, exponent)
            continue
        repeating = Fraction(int(period), 10 ** len(period) - 1)
        fraction = str((int(whole + decimals) + repeating) / 10 ** len(decimals))
        body = context.statement.body
        is_all = match.span() == (body.start, body.end)
        concise = _with_uncertainty(match, "")
        yield two_readings(
            context.statement,
            Node(*match.span()),
            Code.AMBIGUOUS_NUMBER,
            f"is read as a product. With digits that repeat it is {quote(fraction)}, "
            f"and with an uncertainty {quote(concise)}.",
            repeat_the_digits=[Edit(*match.span(), fraction if is_all else f"({fraction})")],
            write_a_tolerance=[Edit(*match.span(), concise if is_all else f"({concise})")],
            multiply=[insert(match.end(2), " * ")],
        )


def _with_uncertainty(match: re.Match[str], exponent: str) -> str:
    """`64.21 ± 0.02` for `64.21(2)`, whose digits in brackets stand for its last ones."""
    whole, decimals, digits = match.groups()
    padded = digits.zfill(len(decimals) + 1)
    point = len(padded) - len(decimals)
    spread = f"{padded[:point]}.{padded[point:]}".removesuffix(".")
    return f"{whole}.{decimals}".removesuffix(".") + f"{exponent} ± {spread}{exponent}"


def _uncertainty(context: Context, match: re.Match[str], exponent: re.Match[str]) -> Problem:
    """`6.674(15)e-11`, as tables of constants give it."""
    return two_readings(
        context.statement,
        Node(match.start(), exponent.end()),
        Code.AMBIGUOUS_NUMBER,
        "is read as a product with Euler's number. An uncertainty is written with `±`.",
        write_a_tolerance=[
            Edit(match.start(), exponent.end(), f"({_with_uncertainty(match, exponent[0])})")
        ],
        one_number=[Edit(match.end(2), match.end(), "")],
        multiply=[insert(match.end(2), " * "), insert(match.end(), " * ")],
    )


@Rule(
    looks_at=[(Prefix, "~")],
    code=Code.AMBIGUOUS_NUMBER,
    summary="`~` before a round number flips its bits.",
    example="Rent: ~500",
    mended="Rent: 500",
    is_warning=True,
)
def tilde_as_about(context: Context, nodes: list[Prefix]) -> Iterator[Problem]:
    if any(BIT_OR <= node.power <= SHIFT or isinstance(node, Conversion) for node in context.nodes):
        return
    if re.search(_NAMES_BITS, context.statement.text):
        return
    for node in nodes:
        if _is_round(context, node):
            yield two_readings(
                context.statement,
                node,
                Code.AMBIGUOUS_NUMBER,
                "has its bits flipped, which makes it negative. `~` does not mean roughly.",
                roughly=[Edit(node.start, node.operand.start, "")],
                flip_the_bits=[insert(node.operand.start, "("), insert(node.end, ")")],
            )


def _is_round(context: Context, node: Prefix) -> bool:
    operand = node.operand
    if isinstance(operand, Number) and context.statement.source(operand)[0] != "0":
        return operand.text.endswith("0") or context.statement.label is not None
    return isinstance(operand, Scaled)
