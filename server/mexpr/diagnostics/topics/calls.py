"""Functions that are not called, values that are, and arguments that do not fit."""

import re
from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.queries import call_at
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import certain, comparing, problem_at
from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of, signature_of
from mexpr.evaluation.name_errors import MissingUnknown, NotAFunction, NotAValue, WrongArity
from mexpr.evaluation.results import Result
from mexpr.problems import Code, Edit, Fix, Problem, apply_edits, quote, replacing
from mexpr.syntax.decimal_comma import has_decimal_comma
from mexpr.syntax.errors import NamedArgument
from mexpr.syntax.tokens import JUXTAPOSED, RESERVED
from mexpr.syntax.tree import Call, Error, Group, Name, Node, Number, Postfix, Statement
from mexpr.syntax.tree_queries import is_operation, path_to
from mexpr.values.builtins.declaration import UNLIMITED, Builtin
from mexpr.values.builtins.table import find_builtin

# What other languages call the parameters of ours.
_SYNONYMS = {"ndigits": "places", "digits": "places", "decimals": "places"}
CALL_LABEL = "call with brackets"
_LONGEST_TO_QUOTE_WHOLE = 36


@Rule(
    looks_at=[Problem],
    code=Code.MISSING_OPERATOR,
    summary="A function has no brackets around its argument.",
    example="sqrt 16",
    mended="sqrt(16)",
)
def call_without_brackets(sheet: SheetContext, problem: Problem) -> Problem:
    name = name_before(sheet.result.statement, problem.start)
    meaning = name and meaning_of(sheet.result, name.name)
    if not name or not isinstance(meaning, Result | Builtin) or not is_callable(meaning):
        return problem
    if 1 not in argument_counts(meaning):
        return problem
    message = f"{quote(signature_of(meaning))} needs round brackets around its argument."
    return replace(problem, message=message, fixes=tuple(call_fixes(sheet.result.statement, name)))


@Rule(
    looks_at=[Problem],
    code=Code.MISSING_OPERATOR,
    summary="An operator is written in capitals.",
    example="7 MOD 3",
    mended="7 mod 3",
)
def capital_operator(sheet: SheetContext, problem: Problem) -> Problem:
    name = name_before(sheet.result.statement, problem.start)
    if not name or (word := name.name.lower()) not in (*RESERVED, "xor"):
        return problem
    if word == name.name or isinstance(meaning_of(sheet.result, name.name), Name | Result):
        return problem
    fix = replacing(f"Write `{word}`", name.start, name.end, word, f"write `{word}`")
    return replace(problem, message=f"Write `{word}` in lower case.", fixes=(certain(fix),))


@Rule(
    looks_at=[NotAValue],
    code=Code.NOT_A_VALUE,
    summary="A function is not called.",
    example="sin pi",
    mended="sin(pi)",
)
def not_a_value(statement: Statement, error: NotAValue) -> Problem:
    name, function = error.part, error.function
    assert isinstance(name, Name)
    written = quote(statement.source(name))
    message = (
        f"{written} is a function. Call it with round brackets: {quote(signature_of(function))}."
    )
    fixes = []
    if 0 in argument_counts(function):
        fixes.append(replacing("Call it", name.end, name.end, "()", CALL_LABEL))
    if 1 in argument_counts(function):
        fixes += call_fixes(statement, name)
    return Problem(Code.NOT_A_VALUE, message, name.start, name.end, tuple(fixes))


@Rule(
    looks_at=[NotAFunction],
    code=Code.NOT_A_FUNCTION,
    summary="A value is called.",
    example="pi(1 + 2)",
    mended="pi * (1 + 2)",
)
def not_a_function(statement: Statement, error: NotAFunction) -> Problem:
    call = error.part
    assert isinstance(call, Call)
    name = call.callee
    written, opener = statement.source(name), statement.text.find("(", name.end, call.end)
    message = f"{quote(written)} is a value, not a function."
    if len(call.arguments) == 1:
        message += " To multiply, write `*` before the bracket."
        fix = replacing(
            "Multiply with `*`", name.end, max(opener, name.end), " * ", "multiply with `*`"
        )
    elif not call.arguments:
        fix = certain(replacing("Remove the brackets", name.end, call.end, "", "remove brackets"))
    else:
        return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end)
    return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end, (fix,))


@Rule(
    looks_at=[Problem],
    code=Code.NOT_A_FUNCTION,
    summary="A variable hides the built-in that is called. Another letter case still reaches it.",
    example="pv = 1000; pv(10%, 2, 0, 121)",
    mended="pv = 1000; PV(10%, 2, 0, 121)",
)
def hidden_function(sheet: SheetContext, problem: Problem) -> Problem:
    call = call_at(sheet.result.statement, problem.start)
    if call is None or len(call.arguments) < 2:
        return problem
    name = call.callee
    builtin, other = find_builtin(name.name), name.name.swapcase()
    if not builtin or len(call.arguments) not in builtin.argument_counts or other in sheet.names:
        return problem
    fix = replacing(f"Call the built-in as {quote(other)}", name.start, name.end, other)
    message = f"The variable {quote(name.name)} hides the built-in function."
    return replace(problem, message=message, fixes=(fix, *problem.fixes))


@Rule(
    looks_at=[WrongArity],
    code=Code.WRONG_ARITY,
    summary="A call has too many arguments, or too few.",
    example="sqrt(2,25)",
    mended="sqrt(2.25)",
)
def wrong_arity(statement: Statement, error: WrongArity) -> Problem:
    call, function = error.part, error.function
    assert isinstance(call, Call)
    counts = argument_counts(function)
    if counts[-1] == UNLIMITED:
        wanted = f"at least {_count(counts[0])}"
    elif len(counts) == 1:
        wanted = _count(counts[0])
    else:
        wanted = f"{counts[0]} {'or' if len(counts) == 2 else 'to'} {_count(counts[-1])}"
    message = f"{quote(signature_of(function))} takes {wanted}, not {len(call.arguments)}."
    return Problem(
        Code.WRONG_ARITY, message, call.start, call.end, _comma_fixes(statement, call, counts)
    )


def _count(number: int) -> str:
    return f"{number} argument" + "s" * (number != 1)


def _parting_fixes(statement: Statement, call: Call, counts: range) -> tuple[Fix, ...]:
    """Under `@decimal comma`, `f(2,3)` has one argument too few."""
    commas = [
        each.start + statement.source(each).index(",")
        for each in call.arguments
        if isinstance(each, Number) and "," in statement.source(each)
    ]
    if not commas or len(call.arguments) + len(commas) not in counts:
        return ()
    return (Fix("Part the arguments with `;`", tuple(Edit(at, at + 1, "; ") for at in commas)),)


def _comma_fixes(statement: Statement, call: Call, counts: range) -> tuple[Fix, ...]:
    """`sqrt(2,25)` has one argument too many because a number was written with a comma."""
    if has_decimal_comma(statement):
        return _parting_fixes(statement, call, counts)
    pairs = [
        (left, right)
        for left, right in zip(call.arguments, call.arguments[1:], strict=False)
        if right.start == left.end + 1
        and (statement.text[left.end - 1] + statement.text[right.start]).isdigit()
    ]
    if not pairs or len(call.arguments) - len(pairs) not in counts:
        return ()
    readings = [(".", "the comma as a decimal point")] if len(pairs) == 1 else []
    if all(
        isinstance(right, Number) and len(right.text.partition(".")[0]) == 3 for _, right in pairs
    ):
        readings.insert(0, ("_", "commas as grouping thousands"))
    return tuple(
        Fix(f"Read {reading}", tuple(Edit(left.end, right.start, sign) for left, right in pairs))
        for sign, reading in readings
    )


@Rule(
    looks_at=[MissingUnknown],
    code=Code.WRONG_ARITY,
    summary="`solve`, `integrate` or `derivative` is not told which name varies.",
    example="integrate(x^2, 0, 3)",
    mended="integrate(x^2, x, 0, 3)",
)
def missing_unknown(statement: Statement, error: MissingUnknown) -> Problem:
    call = next(each for each in statement.references if each.start == error.start)
    end, argument = call.children[0].end, f", {statement.source(error.part)}"
    signature = quote(signature_of(error.function))
    message = f"{signature} needs the name that varies as its second argument."
    fix = replacing(f"Insert {quote(argument)}", end, end, argument)
    return problem_at(Code.WRONG_ARITY, message, error, fix)


@Rule(
    looks_at=[NamedArgument],
    code=Code.INVALID_ASSIGNMENT,
    summary="An argument has a name.",
    example="round(pi, places=2)",
    mended="round(pi, 2)",
)
def named_argument(statement: Statement, error: NamedArgument) -> Problem:
    message = "Arguments go by position and have no names. To compare, write `==`."
    start = error.part.start
    title = f"Remove {quote(statement.text[start : error.end])}"
    fix = replacing(title, start, error.end, "", "remove the argument's name")
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, fix, comparing(error))


@Rule(
    looks_at=[Problem],
    code=Code.INVALID_ASSIGNMENT,
    summary="A named argument stands in the place of another.",
    example="clamp(5, high=9, 1)",
)
def misplaced_argument(sheet: SheetContext, problem: Problem) -> Problem:
    if not problem.fixes or not isinstance(problem.cause, NamedArgument):
        return problem
    statement, start = sheet.result.statement, problem.cause.part.start
    calls = [each for each in statement.references if isinstance(each, Call)]
    around = [each for each in calls if each.start < start < each.end]
    call = max(around, key=lambda each: each.start, default=None)
    meaning = call and meaning_of(sheet.result, call.callee.name)
    if not call or not isinstance(meaning, Result | Builtin):
        return replace(problem, fixes=())
    name = statement.text[start : problem.start]
    parameters = re.findall(r"\w+", signature_of(meaning))[1:]
    position = sum(each.end <= start for each in call.arguments)
    removal, *comparison = problem.fixes
    if parameters[position : position + 1] in ([name], [_SYNONYMS.get(name)]):
        return replace(problem, fixes=(certain(removal),))
    if name not in parameters and meaning_of(sheet.result, name):
        return replace(problem, fixes=tuple(comparison))
    message = f"Arguments go by position and have no names: {quote(signature_of(meaning))}."
    return replace(problem, message=message, fixes=())


def name_before(statement: Statement, offset: int) -> Name | None:
    before = statement.token_before(offset)
    names = (each for each in statement.references if isinstance(each, Name))
    return next((each for each in names if before and each.end == before.end), None)


def call_fixes(statement: Statement, name: Name) -> list[Fix]:
    """The likeliest first: all that is written without a space, as in `2x` or `pi/2`."""
    factors = _factors_after(statement, name)
    if not factors:
        return []
    first = factors[0]
    if name.name == "assert" and name.start == statement.body.start:
        whole = Node(first.start, statement.body.end)
        return [_call_fix(statement, name, whole, whole)]
    unspaced = [each for each in factors[1:] if " " not in statement.text[first.end : each.end]]
    lasts = [factors[-1], first] if isinstance(first, Number) else [first, factors[-1]]
    ends = dict.fromkeys(unspaced[-1:] + lasts)
    fixes = [_call_fix(statement, name, first, last) for last in ends]
    # Of `sqrt 16` there is one reading, but `sin 30 + 1` may take the sum.
    is_all = len(fixes) == 1 and factors[-1].end == statement.body.end
    is_plain = not statement.text[name.end : first.start].strip()
    return [certain(fix, is_all and is_plain) for fix in fixes]


def _factors_after(statement: Statement, name: Name) -> list[Node]:
    factors: list[Node] = []
    end = name.end
    for node in reversed(path_to(statement.body, name.start, name.end)):
        if node.end == end and not factors:
            continue
        is_beside = is_operation(node, JUXTAPOSED) or (
            isinstance(node, Error) and len(node.parts) == 2
        )
        sign = statement.text[end : node.children[-1].start] if factors else ""
        if is_beside or sign in ("*", "/") or sign.strip() == "..":
            factors.append(node.children[-1])
        elif factors or not isinstance(node, Postfix):
            break
        end = node.end
    return factors


def _call_fix(statement: Statement, name: Name, first: Node, last: Node) -> Fix:
    text, body = statement.text, statement.body
    argument = (
        statement.source(first.inner)
        if first is last and isinstance(first, Group)
        else text[first.start : last.end]
    )
    # `sin² x` means `sin(x)²`.
    edit = Edit(name.end, last.end, f"({argument}){text[name.end : first.start].strip()}")
    # The title goes on to give the value of the whole, so it quotes the whole if it can.
    is_short = body.end - body.start <= _LONGEST_TO_QUOTE_WHOLE
    written = (
        apply_edits(text, [edit])[body.start :] if is_short else statement.source(name) + edit.text
    )
    return Fix(f"Write {quote(written)}", (edit,), CALL_LABEL)
