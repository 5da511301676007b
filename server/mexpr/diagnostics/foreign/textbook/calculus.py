"""Equations, derivatives and series as books write them: `2x + 3 = 7`, `f'(3)`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.syntax.problems import Code, quote
from mexpr.values.builtins.table import find_builtin

_NAME = r"[^\W\d]\w*"
_SIDE = r"[^=<>!,?:]+?"
_EQUATION = re.compile(rf"(?:([Ss]olve) +)?({_SIDE}) *=(=?) *({_SIDE})(?: for ({_NAME}))?")
_LETTER = re.compile(r"(?<![^\W\d])[^\W\d](?![\w(])")
_SWAPPED = re.compile(rf"\bsolve\(({_NAME}), *({_SIDE}==?{_SIDE})\)\Z")
_INEQUALITY = re.compile(rf"\bsolve\({_SIDE}((?<![-<>])[<>]=?(?![<>])|[≤≥]){_SIDE},")
_ELSEWHERE = {"diff": "derivative", "deriv": "derivative", "nDeriv": "derivative"}
_ELSEWHERE |= {"integral": "integrate", "fnInt": "integrate", "nsolve": "solve"}
_RENAMED = re.compile(rf"\b({'|'.join(_ELSEWHERE)})\(")
_UNCALLED = re.compile(rf"\b(?:solve|integrate|derivative)\(({_NAME}), *({_NAME})\b")
_PRIME = re.compile(rf"({_NAME})['′](?=\()")
_LEIBNIZ = re.compile(r"\bd/d([^\W\d]) ?(?=\()")
_SERIES = re.compile(rf"\b(?:sum|product)\(.+?(, *({_NAME}), *([\w.-]+), *([\w.]+))\)")
_STEP = re.compile(r"(?<![\w.])(-?[0-9.]+?|\w+)\.\.([\w.]+) (?:step|by) (-?[\w.]+)")
_INFINITY = re.compile(r"(?:\b(?:inf|Inf|infinity|Infinity|oo)\b|∞)(?= *[,)])")


def _find(draft: Draft) -> Iterator[Found]:
    yield from _swapped_arguments(draft)
    yield from _bare_equation(draft)
    yield from _derivatives(draft)
    for match in draft.matches(_RENAMED):
        if not draft.defines(match[1]):
            ours = _ELSEWHERE[match[1]]
            yield Found(*match.span(1), f"{quote(match[1])} is called {quote(ours)} here.", (ours,))
    for match in draft.matches(_UNCALLED):
        if _is_function(draft, match[1]):
            call = f"{match[1]}({match[2]})"
            message = f"This takes a formula, such as {quote(call)}, and not a function's name."
            yield Found(*match.span(1), message, (call,))
    for match in draft.matches(_INEQUALITY):
        message = "`solve` takes an equation. It finds where an inequality starts to hold."
        yield Found(*match.span(1), message, ("==",))
    for match in draft.matches(_SERIES):
        if not draft.defines(match[2]):
            clause = f"for {match[2]} in {match[3]}..{match[4]}"
            message = f"A series is written with {quote(clause)}."
            yield Found(match.start(), match.end(1), message, (_before(match, 1) + " " + clause,))
    for match in draft.matches(_STEP):
        meant = f"range({', '.join(match.groups())})"
        yield Found(*match.span(), f"A range with a step is written {quote(meant)}.", (meant,))
    for match in draft.matches(_INFINITY) if "integrate(" in draft.text else ():
        if not draft.defines(match[0]):
            # No fix, since it would give a value to an integral that has none.
            message = "A bound must be finite. If the integral converges, try `1e50` and `1e100`."
            yield Found(*match.span(), message)


def _before(match: re.Match[str], group: int) -> str:
    return match.string[match.start() : match.start(group)]


def _is_function(draft: Draft, name: str) -> bool:
    builtin = None if draft.defines(name) else find_builtin(name)
    return bool(draft.is_function(name) or (builtin and builtin.parameters))


def _swapped_arguments(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_SWAPPED):
        message = "`solve` takes the equation first, and then the name that varies."
        equation = re.sub("=+", "==", match[2])
        yield Found(*match.span(), message, (f"solve({equation}, {match[1]})",))


def _bare_equation(draft: Draft) -> Iterator[Found]:
    match = _EQUATION.fullmatch(draft.text, draft.start)
    if not match or draft.statement.targets or draft.statement.units:
        return
    verb, left, _, right, named = match.groups()
    if left.startswith("solve(") and right.endswith(")"):
        verb, left, right = "solve", left.removeprefix("solve("), right[:-1]
    reads = draft.place.read(f"{left} == {right}")
    used = {reads.source(each) for each in reads.references}
    letters = {each for each in _LETTER.findall(f"{left} {right}") if each in used}
    unknowns = [each for each in letters if not draft.defines(each) and not find_builtin(each)]
    # With `==` and no verb, the name is likelier forgotten than unknown.
    if (named or len(unknowns) == 1) and (verb or not match[3]):
        meant = f"solve({left} == {right}, {named or unknowns[0]})"
        yield Found(*match.span(), f"An equation is solved with {quote(meant)}.", (meant,))


def _derivatives(draft: Draft) -> Iterator[Found]:
    for match in draft.matches(_PRIME):
        if _is_function(draft, match[1]) and (place := draft.operand_at(match.end())):
            name = "t" if match[1] == "x" else "x"
            meant = f"derivative({match[1]}({name}), {name}, {place[0]})"
            yield Found(
                match.start(), place[1], f"A derivative is written {quote(meant)}.", (meant,)
            )
    for match in draft.matches(_LEIBNIZ):
        if not draft.defines("d" + match[1]) and (formula := draft.operand_at(match.end())):
            start = f"derivative({formula[0]}, {match[1]}"
            is_placed = draft.defines(match[1])
            meant = start + (")" if is_placed else ", place)")
            message = f"A derivative is written {quote(meant)}."
            yield Found(match.start(), formula[1], message, (meant,) if is_placed else ())


RULES = (
    Notation(
        code=Code.INVALID_ASSIGNMENT,
        summary="An equation, a derivative or a series, as a textbook or a calculator writes it.",
        example="2x + 3 = 7",
        mended="solve(2x + 3 == 7, x)",
        find=_find,
    ),
)
