"""The traits that tell which numbers and names a formula sets side by side, and in what pattern."""

from collections.abc import Iterator
from itertools import groupby, pairwise

from mexpr.diagnostics.repairs.letters import stem_of
from mexpr.diagnostics.repairs.terms import FUNCTIONS, Term


def traits_of_patterns(terms: list[Term]) -> Iterator[str]:
    # Constants stand out only among variables.
    for term in terms if terms[-1].names else ():
        if term.parts and not term.names:
            # `sqrt(3)` and `(1/3)` are common, and `(2*3)` is not.
            yield f"constant {term.kind}"
            yield f"constant {term.text if term.size < 3 else term.kind + ', long'}"
        if term.parts and (term.kind == "group" or term.kind in FUNCTIONS):
            yield f"{term.kind} around {_outline(term.parts[-1], 1)}"
            yield f"{term.kind} around, in depth, {_outline(term.parts[-1], 2)}"
        elif term.signs or term.kind == "power":
            yield f"outline {_outline(term, 1)}"
        if term.signs:
            yield from _of_neighbours(term)


def _of_neighbours(term: Term) -> Iterator[str]:
    constants = [sign for sign, part in zip(term.signs, term.parts, strict=True) if not part.names]
    yield f"{term.kind} has constants {''.join(constants[:3])}"
    for (left, right), sign in zip(pairwise(term.parts), term.signs[1:], strict=True):
        if not left.names or not right.names:
            continue
        likeness = _likeness(left.names[-1], right.names[0])
        if term.kind == "product":
            yield f"names {likeness} across {sign}, alone: {not left.parts} {not right.parts}"
        else:
            yield f"names {likeness} across +, alone: {not left.names[1:]} {not right.names[1:]}"
            yield f"terms start with names {_likeness(left.names[0], right.names[0])}"
            yield f"terms end with names {_likeness(left.names[-1], right.names[-1])}"
            yield f"terms share names: {min(len({*left.names} & {*right.names}), 2)}"


def _likeness(first: str, second: str) -> str:
    """Names that are added tend to be alike: `a + b`, `t_w + t_f`, `x_max - y_max`."""
    if first == second:
        return "equal"
    if len(first) == len(second) == 1:
        return "of one case" if first.isupper() == second.isupper() else "of two cases"
    if stem_of(first) == stem_of(second):
        return "of one stem"
    if first[:1] == second[:1]:
        return "of one initial"
    return "of one ending" if first[-2:] == second[-2:] else "unlike"


def _outline(term: Term, depth: int) -> str:
    """Its form down to a depth, such as `+1+product`. What repeats in a row stands once."""
    if not term.names:
        return term.kind if term.kind in ("1", "2") else "n"
    if term.kind in ("group", "negative"):
        inner = _outline(term.parts[0], depth)
        return f"({inner})" if term.kind == "group" else inner
    if not depth or not term.parts:
        return term.kind
    parts = [_outline(part, depth - 1) for part in term.parts]
    if not term.signs:
        return f"{term.kind}[{','.join(parts)}]"
    signed = map(str.__add__, term.signs.replace("-", "+"), parts)
    return "".join(each for each, _ in groupby(signed))
