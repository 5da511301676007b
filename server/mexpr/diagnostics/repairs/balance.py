"""The traits of a formula's dimensions, where its variables have no units to tell them.

Each variable is given a dimension of its own. A sum, an exponent or an angle then makes a demand on
them: `1 - v^2/c^2` that `v` and `c` be of a kind, which is usual, and `1 - v^2/c` something odd.
"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.repairs.letters import could_cancel, stem_of
from mexpr.diagnostics.repairs.terms import NUMBERS, TRANSCENDENTAL, Term, bare

# Each variable's exponent.
Powers = dict[str, float]


def traits_of_balance(terms: list[Term]) -> Iterator[str]:
    powers: dict[int, Powers] = {}
    demands: list[tuple[str, Powers]] = []
    for term in terms:
        inner = [powers.get(id(part), {}) for part in term.parts]
        powers[id(term)] = _powers(term, inner)
        demands += _demands(term, inner)
        if term.kind == "product" and all(part.kind != "sum" for part in map(bare, term.parts)):
            yield from ["a variable cancels"] * (len(set().union(*inner)) - len(powers[id(term)]))
    solved: dict[str, Powers] = {}
    for place, demand in demands:
        yield from _of_demand(place, demand)
        if rest := _reduced(demand, solved):
            name = min(rest)
            solution = {name: _times({}, rest, 1 / rest[name])}
            solved = {key: _reduced(each, solution) for key, each in solved.items()} | solution
        elif demand:
            yield f"demand already met, of {min(len(demand), 3)}"
    for name, demand in solved.items():
        if len(demand) == 1:
            yield f"must be a plain number, and could: {could_cancel(((name, 1),))}"
        elif len(demand) == 2:
            yield f"two must be of a kind: {sum(demand.values()) == 0}"
    if any(each % 1 for each in _reduced(powers[id(terms[-1])], solved).values()):
        yield "result has a broken power"


def _times(left: Powers, right: Powers, exponent: float) -> Powers:
    product = dict(left)
    for name, power in right.items():
        product[name] = product.get(name, 0) + power * exponent
    return {name: power for name, power in product.items() if abs(power) > 1e-9}


def _reduced(powers: Powers, solved: dict[str, Powers]) -> Powers:
    for name in powers.keys() & solved.keys():
        powers = _times(powers, solved[name], -powers.get(name, 0))
    return powers


def _constant(term: Term) -> float | None:
    """The value of an exponent such as `2`, `-1` or `(3/2)`."""
    found = re.fullmatch(r"(-?\d{1,3}(?:\.\d*)?)(?:/([1-9])\.?)?", bare(term).text)
    return float(found[1]) / int(found[2] or 1) if found else None


def _powers(term: Term, inner: list[Powers]) -> Powers:
    if term.kind == "name":
        return {} if term.text == "e" else {term.text: 1}
    if not inner or term.kind in TRANSCENDENTAL:
        return {}
    if term.kind == "product":
        product: Powers = {}
        for sign, each in zip(term.signs, inner, strict=True):
            product = _times(product, each, -1 if sign == "/" else 1)
        return product
    if term.kind == "power":
        return _times({}, inner[0], _constant(term.parts[1]) or 0)
    if term.kind == "sum":
        return min(inner, key=len)
    return _times({}, inner[0], 0.5) if term.kind == "root" else inner[0]


def _demands(term: Term, inner: list[Powers]) -> Iterator[tuple[str, Powers]]:
    """The products that must be plain numbers."""
    if term.kind == "sum":
        least = min(range(len(inner)), key=lambda at: len(inner[at]))
        place = "sum" if inner[least] else "1 +" if term.parts[least].kind == "1" else "number +"
        for at, each in enumerate(inner):
            if at != least:
                yield place, _times(each, inner[least], -1)
    elif term.kind in TRANSCENDENTAL and inner:
        yield term.kind, inner[0]
    elif term.kind == "power" and term.parts[1].kind not in NUMBERS:
        yield "exponent", inner[1]
        if _constant(term.parts[1]) is None:
            yield "base", inner[0]


def _of_demand(place: str, demand: Powers) -> Iterator[str]:
    count, exponents = min(len(demand), 4), sorted(map(abs, demand.values()))
    is_level = sum(demand.values()) == 0
    yield f"{place} demands {count}, level: {is_level}"
    if not demand:
        return
    yield f"demands {count}, in like powers: {exponents[0] == exponents[-1]}"
    if any(each % 1 for each in exponents):
        yield "demands a broken power"
    stems: Powers = {}
    for name, power in demand.items():
        stems = _times(stems, {stem_of(name): power}, 1)
    if len(stems) < len(demand):
        yield f"like names cancel, leaving {min(len(stems), 2)}"
    verdict = could_cancel(tuple(sorted(demand.items())))
    yield f"demands {count}, usual meanings cancel: {verdict}"
    yield f"{place}, usual meanings cancel: {verdict}"
