"""The traits of a formula's form. Each has a weight in weights.txt."""

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from mexpr.diagnostics.repairs.terms import (
    FUNCTIONS,
    NUMBERS,
    TRANSCENDENTAL,
    Term,
    bare,
    factors_of,
)


def traits_of_form(terms: list[Term]) -> Iterator[str]:
    yield from _placed(terms[-1], "whole", "end")
    for term in terms:
        if term.kind == "sum":
            yield from _of_sum(term)
        elif term.kind == "product":
            yield from _of_product(term)
        elif term.kind == "power":
            yield from _of_power(term)
        elif term.parts:
            yield from _of_enclosure(term)
    yield from _repeats(terms)


def _broad(term: Term) -> str:
    kind = term.kind
    if kind == "negative":
        return _broad(term.parts[0])
    if kind == "product":
        return "quotient" if "/" in term.signs else kind
    return "number" if kind in NUMBERS else "function" if kind in FUNCTIONS else kind


def _fine(term: Term) -> str:
    if term.kind == "group":
        return f"({_broad(term.parts[0])})"
    if term.kind == "power":
        base, exponent = term.parts
        return f"{_broad(base)}^{'n' if exponent.kind in NUMBERS else 'x'}"
    return _broad(term) if term.kind in ("product", "negative") else term.kind


def _band(count: int) -> int:
    """1, 2, 3, 4 to 5, 6 to 8, and more."""
    return min(count, 4) + (count > 5) + (count > 8)


def _placed(term: Term, role: str, following: str) -> Iterator[str]:
    """What a pair of brackets holds, given the part that it plays and the sign after it."""
    if term.kind == "group":
        yield f"{role} ({_broad(term.parts[0])}) then {following}"
        if _is_pointless(term.parts[0], role):
            yield "pointless"
            yield f"pointless {role} ({_broad(term.parts[0])})"
    elif term.kind in FUNCTIONS and term.parts:
        role = term.kind
        yield f"{role} then {following}"
        yield f"function({_broad(term.parts[-1])}) then {following}"
    else:
        return
    inner = term.parts[-1]
    last = inner.parts[-1] if inner.signs else inner
    yield f"{role} holds {_fine(inner)}"
    yield f"{role} holds size {_band(inner.size)}"
    if inner.signs:
        yield f"{role} holds {inner.signs[:4].replace('-', '+')}"
        yield f"{role} ends {inner.signs[-1]} {_broad(last)}"
        if inner.kind == "sum" and _is_stand_in(factors_of(last)[0]):
            yield f"plain arithmetic ends in {_broad(last)}"
        for part in inner.parts:
            yield f"{role} has {inner.kind} with {_fine(part)}"
    ending = inner.signs[-1:]
    if last.signs:
        ending, last = ending + last.signs[-1], last.parts[-1]
    yield f"ends {ending.replace('-', '+')} {_broad(last)} then {following}"


def _is_stand_in(term: Term) -> bool:
    return term.kind == "name" and term.text[:1].isdigit()


def _is_pointless(inner: Term, role: str) -> bool:
    if role in ("whole", "argument", "term") or not inner.parts or inner.kind in FUNCTIONS:
        return not (role == "term" and inner.kind == "sum")
    if role in ("factor", "first factor"):
        return inner.kind != "sum"
    return inner.kind == "group" or (inner.kind == "power" and role == "divisor")


def _of_sum(term: Term) -> Iterator[str]:
    parts, signs = term.parts, term.signs
    yield f"sum of {min(len(parts), 4)}"
    if set.intersection(*({each.text for each in factors_of(part)} for part in parts)):
        yield "sum has a common factor"
    for part, following in zip(parts, [*["+"] * (len(parts) - 1), "end"], strict=True):
        yield from _placed(part, "term", following)
        if part.kind == "sum" or bare(part).kind == "sum":
            yield "sum in a sum"
    squares = [any(each.kind == "power" for each in factors_of(part)) for part in parts]
    yield f"terms with powers: {''.join('01'[each] for each in squares[:3])}"
    for (left, right), sign in zip(pairwise(parts), signs[1:], strict=True):
        yield f"{_fine(left)} + {_fine(right)}"
        yield f"{_broad(left)} {sign} {_broad(right)}"
        yield f"terms of sizes {_band(left.size)} {_band(right.size)}"
        yield f"terms differ in size by {max(min(right.size - left.size, 4), -4)}"
        if left.shape.lstrip("-") == right.shape:
            yield f"terms alike, of size {min(left.size, 3)}"
        elif left.parts and right.parts:
            ends = [each.parts[-1] if each.signs else each for each in (left, right)]
            yield f"terms end alike: {ends[0].shape == ends[1].shape}"


def _of_product(term: Term) -> Iterator[str]:
    parts, signs = term.parts, term.signs
    yield f"product {signs[1:5]}"
    yield f"product of {_band(len(parts))}"
    yield f"product divides {min(signs.count('/'), 3)} times, ends {signs[-1]} {_fine(parts[-1])}"
    for at, part in enumerate(parts):
        role = "divisor" if signs[at] == "/" else "factor" if at else "first factor"
        if part.kind == "negative":
            part = part.parts[0]
        yield from _placed(part, role, signs[at + 1 : at + 2] or "end")
        if at:
            before = parts[at - 1]
            yield f"{_fine(before)} {signs[at]} {_fine(part)}"
            yield f"{signs[at - 1]} {_broad(before)} {signs[at]} {_broad(part)}"
            if "/" in signs[:at]:
                yield f"after a divisor {signs[at]} {_fine(part)}"
    factors = [
        (sign, bare(each.parts[0] if each.kind == "power" else each).text)
        for sign, part in zip(signs, parts, strict=True)
        for each in factors_of(bare(part))
        if each.kind not in NUMBERS
    ]
    if len(set(factors)) < len(factors):
        yield "product repeats a factor"
    if len({text for _, text in factors}) < len(set(factors)):
        yield "product cancels a factor"


def _of_power(term: Term) -> Iterator[str]:
    base, exponent = term.parts
    yield f"{_fine(base)} ^ {_fine(exponent)}"
    yield from _placed(base, "base", "^n" if exponent.kind in NUMBERS else "^x")
    yield from _placed(exponent, "exponent", "end")
    if exponent.kind in NUMBERS and (inner := bare(base)).signs:
        last = factors_of(inner.parts[-1])[-1]
        has_powers = any(each.kind == "power" for part in inner.parts for each in factors_of(part))
        yield f"{inner.kind} ^ {exponent.kind}, has powers: {has_powers}, last: {_broad(last)}"


def _of_enclosure(term: Term) -> Iterator[str]:
    for part in term.parts:
        if term.kind == "negative":
            yield f"negative {_fine(part)}"
        else:
            yield from _placed(part, "argument", "end")
    if term.kind in FUNCTIONS:
        yield f"{term.kind} of {min(len(term.parts), 3)}"
    inside = list(term.parts) if term.kind in TRANSCENDENTAL | {"root", "abs", "several"} else []
    while inside:
        part = inside.pop()
        if part.kind in FUNCTIONS:
            yield f"{part.kind} within {term.kind}"
            yield f"function within one of its kind: {part.kind == term.kind}"
        else:
            inside += part.parts


def _repeats(terms: list[Term]) -> Iterator[str]:
    """Formulas repeat themselves: `(x2 - x1)^2 + (y2 - y1)^2`."""
    held = [term.parts[-1] for term in terms if term.kind in FUNCTIONS | {"group"} and term.parts]
    texts, shapes = Counter(term.text for term in terms), Counter(term.shape for term in held)
    for term in held:
        if texts[term.text] > 1:
            yield f"held again, of size {min(term.size, 3)}"
        elif shapes[term.shape] > 1:
            yield f"shape held again, of size {min(term.size, 4)}"
