"""Operators and operands out of place."""

import re
from dataclasses import replace
from itertools import pairwise

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.queries import is_senseless
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import (
    certain,
    comparing,
    insert,
    problem_at,
    quoted,
    without,
    writing,
)
from mexpr.evaluation.name_errors import UnknownKeywords
from mexpr.problems import (
    Code,
    Edit,
    Fix,
    Problem,
    apply_edits,
    quote,
    removing,
    replacing,
    wrapping,
)
from mexpr.syntax.errors import (
    BangAsNot,
    CellRange,
    DoubleFactorial,
    LetterAsTimes,
    LogicAsCall,
    LooseNot,
    MisplacedEquals,
    MissingBranch,
    MissingElse,
    MissingOperand,
    MissingOperator,
    Semicolons,
    Spanned,
    StrayColon,
    StraySeparator,
    TrailingCondition,
    TrailingEquals,
)
from mexpr.syntax.tokens import (
    CLOSE,
    END,
    NAME,
    NUMBER,
    OPEN,
    OR,
    POSTFIX_KINDS,
)
from mexpr.syntax.tree import Call, Statement

_NEAR = 12
_MOST_TOKENS_TO_TRY = 60
# Two amounts of money, of time or of mass. It orders the fixes where they give no value to judge.
_NEVER_SQUARED = re.compile(
    r"[$€£¥₹][0-9.,_]+\s+[$€£¥₹]|[0-9] ?([€£]|h|min|days?|k?g|lbs?)\s+[0-9.]+ ?\1(?!\w)"
)


@Rule(
    looks_at=[MissingOperand],
    code=Code.MISSING_OPERAND,
    summary="An operator has nothing on one side.",
    example="1 + * 2",
    mended="1 + 2",
)
def missing_operand(statement: Statement, error: MissingOperand) -> Problem:
    code = Code.MISSING_OPERAND
    before, after = statement.token_before(error.position), statement.token_from(error.position)
    if before is None and after.kind == END:
        return problem_at(code, "A value is missing.", error)
    if before is None:
        use_ans = replacing("Continue from `ans`", after.start, after.start, "ans ")
        message = f"A value is missing before {quoted(statement, after)}."
        # A `*` may be the bullet of a list.
        removal = [without(statement, after)] * (after.kind in ("*", ","))
        return problem_at(code, message, error, use_ans, *removal)
    if error.start == before.start and before.kind == OPEN:
        return problem_at(code, "These brackets are empty.", error)
    if error.start == before.start:
        fixes = [] if before.kind in ("=", "?", ":") else [without(statement, before)]
        message = f"A value is missing after {quoted(statement, before)}."
        return problem_at(code, message, error, *fixes)
    fixes = [without(statement, after)] * (after.kind not in POSTFIX_KINDS)
    if fixes and before.kind not in (OPEN, "=", ",", "?", ":", after.kind):
        fixes.append(without(statement, before))
    sides = f"{quoted(statement, before)} and {quoted(statement, after)}"
    return problem_at(code, f"A value is missing between {sides}.", error, *fixes)


@Rule(
    looks_at=[MissingOperator],
    code=Code.MISSING_OPERATOR,
    summary="Two values have nothing between them.",
    example="2 3",
    mended="2 * 3",
)
def missing_operator(statement: Statement, error: MissingOperator) -> Problem:
    text, row = statement.text, error.parts
    before, after = (statement.token_from(each.start) for each in row[:2])
    near = text[max(before.start - _NEAR, 0) : after.end + _NEAR]
    signs = [" + ", " * "] if _NEVER_SQUARED.search(near) else [" * ", " + "]
    fixes = [
        Fix(
            f"Insert `{sign.strip()}`", tuple(_between(text, *pair, sign) for pair in pairwise(row))
        )
        for sign in [", "] * error.in_call + signs
    ]
    is_pair = (before.kind, after.kind) == (NAME, NUMBER) and before.end < after.start
    if is_pair and before.start == 0 and len(before.text) > 2:
        fixes.append(Fix("Define it with `=`", (_between(text, before, after, " = "),)))
    sides = f"{quoted(statement, before)} and {quoted(statement, after)}"
    message = f"An operator is missing between {sides}."
    return problem_at(Code.MISSING_OPERATOR, message, after, *fixes)


@Rule(
    looks_at=[Problem],
    code=Code.MISSING_OPERATOR,
    summary="A missing operator is not guessed where the result would make no sense.",
    example="2 kg/m 3 kg/m",
    mended="2 kg/m + 3 kg/m",
)
def senseless_product(sheet: SheetContext, problem: Problem) -> Problem:
    text, tokens = sheet.result.statement.text, sheet.result.statement.token_count
    if not isinstance(problem.cause, MissingOperator) or tokens > _MOST_TOKENS_TO_TRY:
        return problem
    trials = ((fix, sheet.read(apply_edits(text, fix.edits))) for fix in problem.fixes)
    kept = tuple(fix for fix, statement in trials if not is_senseless(sheet.computed(statement)))
    return problem if len(kept) == len(problem.fixes) else replace(problem, fixes=kept)


def _between(text: str, before: Spanned, after: Spanned, sign: str) -> Edit:
    if "\n" in text[before.end : after.start]:
        return Edit(before.end, before.end, sign.rstrip())
    return Edit(before.end, after.start, sign)


@Rule(
    looks_at=[LetterAsTimes],
    code=Code.MISSING_OPERATOR,
    summary="An `x` between two numbers touches the first, or is a variable.",
    example="3x 4",
    mended="3* 4",
)
def letter_as_times(statement: Statement, error: LetterAsTimes) -> Problem:
    message = f"The letter {quoted(statement, error)} does not multiply here. Write `*` or `×`."
    fix = replacing("Multiply with `*`", error.start, error.end, "*", "multiply with `*`")
    return problem_at(Code.MISSING_OPERATOR, message, error, certain(fix, not error.is_defined))


@Rule(
    looks_at=[MissingBranch],
    code=Code.MISSING_OPERAND,
    summary="A `?` has no `:`.",
    example="2 > 1 ? 3, 4",
    mended="2 > 1 ? 3 : 4",
)
def missing_branch(statement: Statement, error: MissingBranch) -> Problem:
    following = statement.token_from(error.part.start)
    message = "This `?` has no `:` and second branch, as in `x > 0 ? 1 : 2`."
    colon = replacing("Write `:` for the comma", following.start, following.end, " :")
    return problem_at(Code.MISSING_OPERAND, message, error, *[colon] * (following.kind == ","))


@Rule(
    looks_at=[BangAsNot],
    code=Code.UNEXPECTED_TOKEN,
    summary="`!` stands before a condition.",
    example="!true",
    mended="not true",
)
def bang_as_not(statement: Statement, error: BangAsNot) -> Problem:
    fix = writing(statement.text, error.start, error.end, "not")
    message = "`!` is the factorial and follows its value. To negate, write `not`."
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, fix)


@Rule(
    looks_at=[LooseNot],
    code=Code.UNEXPECTED_TOKEN,
    summary="`not` follows an operator that binds more tightly.",
    example="true == not false",
    mended="true == (not false)",
)
def loose_not(statement: Statement, error: LooseNot) -> Problem:
    message = "`not` binds more loosely than the operator before it, so it needs brackets here."
    return problem_at(
        Code.UNEXPECTED_TOKEN,
        message,
        error,
        wrapping("Add brackets", error.part.start, error.part.end),
    )


@Rule(
    looks_at=[LogicAsCall],
    code=Code.UNEXPECTED_TOKEN,
    summary="`and` or `or` is called as a function.",
    example="or(1 > 2, 3 > 2)",
    mended="(1 > 2 or 3 > 2)",
)
def logic_as_call(statement: Statement, error: LogicAsCall) -> Problem:
    call = error.part
    assert isinstance(call, Call)
    word = call.callee
    edits = [Edit(word.start, word.end, "")]
    edits += [Edit(a.end, b.start, f" {word.name} ") for a, b in pairwise(call.arguments)]
    for loose in (each for each in call.arguments if each.power <= OR):
        edits += [Edit(loose.start, loose.start, "("), Edit(loose.end, loose.end, ")")]
    message = f"`{word.name}` is not a function. It goes between conditions: `a {word.name} b`."
    fix = Fix(f"Put `{word.name}` between the conditions", tuple(edits), is_certain=True)
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


@Rule(
    looks_at=[DoubleFactorial],
    code=Code.UNEXPECTED_TOKEN,
    summary="`!!`, which has two readings.",
    example="5!!",
    mended="product(5, 3, 1)",
)
def double_factorial(statement: Statement, error: DoubleFactorial) -> Problem:
    operand = error.part
    once = statement.source(operand)
    message = (
        f"{quote(once + '!')} is a double factorial to some and {quote(f'({once})!')} to others."
    )
    twice = wrapping(f"Write {quote(f'({once})!')}", operand.start, operand.end)
    fixes = [twice]
    if re.fullmatch("[1-9][0-9]?!", once):
        product = f"product({', '.join(map(str, range(int(once[:-1]), 0, -2)))})"
        fixes.insert(0, replacing(f"Write {quote(product)}", operand.start, error.end, product))
    return problem_at(Code.UNEXPECTED_TOKEN, message, error, *fixes)


@Rule(
    looks_at=[MisplacedEquals],
    code=Code.INVALID_ASSIGNMENT,
    summary="A comparison is written with one `=`.",
    example="if(2 = 5, 1, 0)",
    mended="if(2 == 5, 1, 0)",
)
def misplaced_equals(statement: Statement, error: MisplacedEquals) -> Problem:
    message = "`=` defines a name, and only at the start of a statement. To compare, write `==`."
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, comparing(error))


@Rule(
    looks_at=[TrailingEquals],
    code=Code.INVALID_ASSIGNMENT,
    summary="A formula ends in `=`.",
    example="2 + 3 =",
    mended="2 + 3",
)
def trailing_equals(statement: Statement, error: TrailingEquals) -> Problem:
    text = statement.text
    message = "A formula needs no `=` after it: its result is shown anyway."
    title = f"Remove {quote(text[error.start :])}"
    fix = removing(title, text, error.start, len(text), "remove the `=`")
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, certain(fix))


@Rule(
    looks_at=[Semicolons],
    code=Code.UNEXPECTED_TOKEN,
    summary="Arguments are separated by `;`.",
    example="max(1; 2)",
    mended="max(1, 2)",
)
def semicolons(statement: Statement, error: Semicolons) -> Problem:
    marks, tokens = error.parts, statement.tokens
    # Where `;` separates, as in many spreadsheets, a comma between digits is a decimal point.
    points = [
        Edit(comma.start, comma.end, ".")
        for left, comma, right in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if comma.kind == "," and left.kind == right.kind == NUMBER and right.start == left.end + 1
    ]
    edits = (*points, *(Edit(mark.start, mark.end, ",") for mark in marks))
    # And a point before three digits groups thousands.
    may_group = any(each.kind == NUMBER and each.text[-4:-3] == "." for each in tokens)
    fix = Fix("Separate with `,`", edits, "separate with `,`", not points and not may_group)
    return problem_at(
        Code.UNEXPECTED_TOKEN, "Arguments are separated by `,`, not `;`.", marks[0], fix
    )


@Rule(
    looks_at=[StrayColon, CellRange],
    code=Code.UNEXPECTED_TOKEN,
    summary="A `:` has no `?`.",
    example="10 : 2",
    mended="10 / 2",
)
def stray_colon(statement: Statement, error: StrayColon | CellRange) -> Problem:
    if isinstance(error, CellRange):
        cells = quote("".join(statement.source(error).split()))
        message = f"{cells} is a range of cells, and a sheet has none. List the values instead."
        return problem_at(Code.UNEXPECTED_TOKEN, message, error)
    fix = replacing("Divide with `/`", error.start, error.end, "/", "divide with `/`")
    return problem_at(Code.UNEXPECTED_TOKEN, "This `:` has no `?` before it.", error, fix)


@Rule(
    looks_at=[StraySeparator],
    code=Code.UNEXPECTED_TOKEN,
    summary="A `,` or `;` stands where it separates nothing.",
    example="a = 1, b = 2",
    mended="a = 1; b = 2",
)
def stray_separator(statement: Statement, error: StraySeparator) -> Problem:
    separator = statement.token_from(error.start)
    message = "A comma separates the arguments of a call, and this is not one."
    if separator.kind == ";":
        message = "A `;` ends a statement, so it cannot stand between brackets."
    span = (separator.start, separator.end)
    fixes = []
    if not error.in_brackets:
        fixes.append(replacing("Separate the statements with `;`", *span, ";", "separate with `;`"))
        fixes.append(replacing("Add with `+`", *span, " +", "add with `+`"))
    if statement.token_from(error.end).kind in (CLOSE, END):
        # A comma that ends a list goes, whichever way the others are mended.
        remove = without(statement, separator)
        fixes = [remove] if error.is_first else [replace(remove, label=fix.label) for fix in fixes]
    return problem_at(Code.UNEXPECTED_TOKEN, message, separator, *fixes)


@Rule(
    looks_at=[TrailingCondition, UnknownKeywords],
    code=Code.UNEXPECTED_TOKEN,
    summary="A condition stands after its value, as in Python.",
    example="3 if 2 > 1 else 4",
    mended="2 > 1 ? 3 : 4",
)
def condition_after_value(statement: Statement, error: TrailingCondition) -> Problem:
    word, otherwise = error.parts
    condition = statement.text[word.end : otherwise.start].strip()
    start = statement.tokens[statement.body_index].start
    edits = [insert(start, f"{condition} ? "), Edit(word.start, otherwise.end, ":")]
    fix = Fix("Write it with `?` and `:`", tuple(edits), is_certain=True)
    message = "A choice is written `condition ? a : b`, or `if condition then a else b`."
    code = Code.UNKNOWN_NAME if isinstance(error, UnknownKeywords) else Code.UNEXPECTED_TOKEN
    return problem_at(code, message, error, fix)


@Rule(
    looks_at=[MissingElse],
    code=Code.MISSING_OPERAND,
    summary="An `if` with `then` has no `else`.",
    example="if 2 > 1 then 3",
)
def missing_else(statement: Statement, error: MissingElse) -> Problem:
    message = "A choice needs its condition and both branches: `if x > 0 then 1 else 2`."
    return problem_at(Code.MISSING_OPERAND, message, error)
