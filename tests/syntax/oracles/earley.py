"""Runs docs/grammar.lark. It shares no code with the parser that it checks."""

import re
import unicodedata
from fractions import Fraction
from functools import cache
from pathlib import Path

from lark import Lark, Token, UnexpectedInput

from tests.syntax.trees import listed

_GRAMMAR = Path(__file__).parents[3] / "docs" / "grammar.lark"
_PLAIN_SIGNS = {"**": "^", "X": "*", "≠": "!=", "≤": "<=", "≥": ">="}
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_TAGS = {"conditional": "?", "juxtaposition": "juxtapose", "variables": "define"}
_TAGS |= {"comparison": "compare", "call": "call", "group": "group", "units": "unit"}
_TAGS |= {tag: tag for tag in ("list", "index", "imaginary", "nothing", "use")}
_SCALES = {"k": 3, "thousand": 3, "M": 6, "million": 6, "bn": 9, "billion": 9, "trillion": 12}


@cache
def _parser():
    return Lark(_GRAMMAR.read_text("utf-8"), parser="earley", ambiguity="explicit")


def earley_tree(text):
    """The S-expression of `text`, or None if the grammar rejects it."""
    try:
        return _written(_parser().parse(text))
    except UnexpectedInput:
        return None


def _factors(run):
    """`km^2/(kg hr)` gives `km^2`, `kg^-1` and `hr^-1`."""
    factors = []
    for at, part in enumerate(re.split("/| per ", run)):
        for name, power in re.findall(r"([a-z]+)\^?(-?\d*)", part):
            exponent = int(power or 1) * (-1 if at else 1)
            factors.append(name if exponent == 1 else f"{name}^{exponent}")
    return factors


def _fraction(written):
    whole, part = re.fullmatch(r"(\d*?) ?([^\d ]|(?<= )\d+/\d+)", written).groups()
    value = int(whole or 0) + Fraction(unicodedata.normalize("NFKC", part).replace("⁄", "/"))
    return str(value)


def _money(written):
    sign, amount, divisors = re.fullmatch(r"(.)([\d.]+)(.*)", written).groups()
    return listed("measure", amount, sign, *_factors(divisors))


def _hours(time):
    numbers = enumerate(map(int, re.findall("[0-9]+", time)))
    hours = sum(Fraction(each, 60**at) for at, each in numbers)
    return hours % 12 + 12 * ("pm" in time) if time.endswith("m") else hours


def _written(node):
    if isinstance(node, Token):
        return _PLAIN_SIGNS.get(node, node.translate(_LOWERED))
    parts = [_written(child) for child in node.children]
    match node.data:
        case "_ambig":
            raise AssertionError(f"The grammar is ambiguous: {parts}")
        case "number":
            return parts[0].replace("_", "")
        case "name" | "boolean" | "pasted_formula" | "date":
            return parts[0]
        case "read":
            return listed("call", "read", *parts)
        case "column":
            return listed("column", parts[0], parts[1][1:])
        case "time":
            return listed("time", str(_hours(parts[0])))
        case "span":
            return listed("time", str((_hours(parts[1]) - _hours(parts[0])) % 24))
        case "discount":
            return listed("off", listed(*parts[:2]) if parts[2:] else parts[0], parts[-1])
        case "times_units":
            return listed("*", parts[0], listed("measure", "_", *_factors(parts[2])))
        case "fraction":
            return _fraction(parts[0])
        case "scaled":
            return listed("scaled", parts[0], str(_SCALES[parts[1]]))
        case "measure":
            return listed("measure", parts[0], *_factors(parts[1]))
        case "money":
            return _money(parts[0])
        case "priced":
            return listed("*", parts[0], _money(parts[1]))
        case "mixed":
            pairs = zip(parts[::2], parts[1::2], strict=True)
            return listed("mixed", *(listed("measure", *pair) for pair in pairs))
        case "per_unit":
            return listed("/", parts[0], listed("measure", "_", *_factors(parts[2])))
        case "conversion":
            is_form = node.children[1].type == "FORM"
            targets = parts[1:] if is_form else [listed(*_factors(run)) for run in parts[1:]]
            return listed("->", parts[0], *targets)
        case "comprehension":
            return listed("for", parts[1], parts[0], *parts[2:])
        case "unit_definition":
            return listed("unit", parts[0], "=", parts[1])
        case "infix":
            return listed(parts[1], parts[0], parts[2])
        case "prefix" | "postfix":
            return listed(*parts)
        case "function":
            return listed("function", parts[0], listed(*parts[1:-1]), parts[-1])
    return listed(_TAGS[node.data], *parts)
