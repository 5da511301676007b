"""Equations, derivatives and series as books write them: `2x + 3 = 7`, `f'(3)`."""

import re
from collections.abc import Iterator

from mexpr.diagnostics.context import Found, TextContext
from mexpr.diagnostics.rule import Rule
from mexpr.problems import Code, quote
from mexpr.syntax.tree import Statement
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


@Rule(
    looks_at=[Statement],
    code=Code.INVALID_ASSIGNMENT,
    summary="An equation, a derivative or a series, as a textbook or a calculator writes it.",
    example="2x + 3 = 7",
    mended="solve(2x + 3 == 7, x)",
)
def calculus(context: TextContext) -> Iterator[Found]:
    yield from _swapped_arguments(context)
    yield from _bare_equation(context)
    yield from _derivatives(context)
    for match in context.matches(_RENAMED):
        if not context.defines(match[1]):
            ours = _ELSEWHERE[match[1]]
            yield Found(*match.span(1), f"{quote(match[1])} is called {quote(ours)} here.", (ours,))
    for match in context.matches(_UNCALLED):
        if _is_function(context, match[1]):
            call = f"{match[1]}({match[2]})"
            message = f"This takes a formula, such as {quote(call)}, and not a function's name."
            yield Found(*match.span(1), message, (call,))
    for match in context.matches(_INEQUALITY):
        message = "`solve` takes an equation. It finds where an inequality starts to hold."
        yield Found(*match.span(1), message, ("==",))
    for match in context.matches(_SERIES):
        if not context.defines(match[2]):
            clause = f"for {match[2]} in {match[3]}..{match[4]}"
            message = f"A series is written with {quote(clause)}."
            yield Found(match.start(), match.end(1), message, (_before(match, 1) + " " + clause,))
    for match in context.matches(_STEP):
        meant = f"range({', '.join(match.groups())})"
        yield Found(*match.span(), f"A range with a step is written {quote(meant)}.", (meant,))
    for match in context.matches(_INFINITY) if "integrate(" in context.text else ():
        if not context.defines(match[0]):
            # No fix, since it would give a value to an integral that has none.
            message = "A bound must be finite. If the integral converges, try `1e50` and `1e100`."
            yield Found(*match.span(), message)


def _before(match: re.Match[str], group: int) -> str:
    return match.string[match.start() : match.start(group)]


def _is_function(context: TextContext, name: str) -> bool:
    builtin = None if context.defines(name) else find_builtin(name)
    return bool(context.is_function(name) or (builtin and builtin.parameters))


def _swapped_arguments(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_SWAPPED):
        message = "`solve` takes the equation first, and then the name that varies."
        equation = re.sub("=+", "==", match[2])
        yield Found(*match.span(), message, (f"solve({equation}, {match[1]})",))


def _bare_equation(context: TextContext) -> Iterator[Found]:
    match = _EQUATION.fullmatch(context.text, context.start)
    if not match or context.statement.targets or context.statement.units:
        return
    verb, left, _, right, named = match.groups()
    if left.startswith("solve(") and right.endswith(")"):
        verb, left, right = "solve", left.removeprefix("solve("), right[:-1]
        right, _, unknown = right.partition(";")
        named = named or unknown.strip()
    reads = context.sheet.read(f"{left} == {right}")
    used = {reads.source(each) for each in reads.references}
    letters = {each for each in _LETTER.findall(f"{left} {right}") if each in used}
    unknowns = [each for each in letters if not context.defines(each) and not find_builtin(each)]
    # With `==` and no verb, the name is likelier forgotten than unknown.
    if (named or len(unknowns) == 1) and (verb or not match[3]):
        meant = f"solve({left} == {right}, {named or unknowns[0]})"
        yield Found(*match.span(), f"An equation is solved with {quote(meant)}.", (meant,))


def _derivatives(context: TextContext) -> Iterator[Found]:
    for match in context.matches(_PRIME):
        if _is_function(context, match[1]) and (place := context.operand_at(match.end())):
            name = "t" if match[1] == "x" else "x"
            meant = f"derivative({match[1]}({name}), {name}, {place[0]})"
            yield Found(
                match.start(), place[1], f"A derivative is written {quote(meant)}.", (meant,)
            )
    for match in context.matches(_LEIBNIZ):
        if not context.defines("d" + match[1]) and (formula := context.operand_at(match.end())):
            start = f"derivative({formula[0]}, {match[1]}"
            is_placed = context.defines(match[1])
            meant = start + (")" if is_placed else ", sheet)")
            message = f"A derivative is written {quote(meant)}."
            yield Found(match.start(), formula[1], message, (meant,) if is_placed else ())
