"""What a misplaced bracket makes and people seldom write: `(x)`, `1^2`, `x^2^3`, `(1 + 12.7)`."""

from mexpr.diagnostics.repairs.terms import (
    FUNCTIONS,
    NUMBERS,
    TRANSCENDENTAL,
    Term,
    bare,
    factors_of,
)

# Set by hand: these are too rare among the right repairs for a weight to be fitted.
_DOUBT_OF_BLUNDER, _DOUBT_OF_IDLE_BRACKETS = 3.5, 6.0


def doubt_by_blunders(terms: list[Term]) -> float:
    return sum(
        _DOUBT_OF_IDLE_BRACKETS if term.kind == "group" else _DOUBT_OF_BLUNDER
        for term in filter(_is_blunder, terms)
    )


def _is_blunder(term: Term) -> bool:
    parts = term.parts
    if term.kind == "group":
        return parts[0].kind in {"group", "name", "pi", *NUMBERS, *FUNCTIONS}
    if term.kind == "sum":
        if len(parts) == 2 and parts[0].kind == "1" and parts[1].text.startswith(("0.", ".")):
            # A growth factor, such as `1 + 0.05`.
            return False
        bodies = [_without_coefficient(part) for part in parts]
        adds_a_factorial = factors_of(parts[-1])[0].text.endswith("!>") and "!" not in bodies[0]
        return len(set(bodies)) < len(bodies) or adds_a_factorial
    if term.kind == "product":
        factors = zip(term.signs[1:], parts[1:], [*term.signs[2:], ""], strict=True)
        return any(part.kind == "1" and sign + after != "*/" for sign, part, after in factors)
    if term.kind == "power":
        base, exponent = parts
        if exponent.kind == "negative":
            exponent = exponent.parts[0]
        if exponent.kind == "power":
            return exponent.parts[0].kind in NUMBERS
        return (
            base.kind == "1"
            or base.text.endswith("%>")
            or (base.kind == "root" and exponent.kind == "2")
        )
    if term.kind == "several" and len(parts) > 1:
        return parts[0].kind == "list" and parts[1].kind != "list"
    if term.kind in FUNCTIONS and len(parts) == 1:
        argument = parts[0]
        if term.kind == "several":
            return argument.kind in NUMBERS
        is_known = argument.kind == "1" or (argument.kind == "pi" and term.kind == "trig")
        return argument.kind == "group" or (is_known and term.kind in TRANSCENDENTAL | {"root"})
    return False


def _without_coefficient(term: Term) -> str:
    if term.kind == "product" and term.parts[0].kind in NUMBERS and term.signs[1] == "*":
        return term.text.partition("*")[2]
    return "" if term.kind in NUMBERS else bare(term).text
