"""Names that nothing defines, and what was meant by them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from datetime import date, timedelta

from mexpr.diagnostics.context import Found, SheetContext, TextContext
from mexpr.diagnostics.queries import REST_OF_LABEL, draws_on_units, factors_in
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.suggestions import guesses, long_names_near, scale_word, words_of
from mexpr.diagnostics.topics.calls import call_fixes
from mexpr.diagnostics.topics.unknown_units import unit_advice, unit_guesses
from mexpr.diagnostics.wording import comment_out, insert, problem_at
from mexpr.evaluation.meanings import ANS, has_value
from mexpr.evaluation.name_errors import MissingUnknown, MisusedFunction, UnknownName, WrongArity
from mexpr.problems import Code, Edit, Fix, Note, Problem, quote, replacing
from mexpr.syntax.characters import normal_name
from mexpr.syntax.tokens import COMPARISONS, NUMBER, RESERVED
from mexpr.syntax.tree import Call, Name, Statement
from mexpr.syntax.tree_queries import name_of
from mexpr.values.builtins.table import find_builtin
from mexpr.values.units.lookup import is_unit

_DAYS_AHEAD = {"today": 0, "now": 0, "tomorrow": 1, "yesterday": -1}
_TIMES = re.compile(r"(?<=[\w)]) *[xX] *[\w(]")
_CONSTANTS = {"g": "gravity", "c": "speed_of_light", "kB": "boltzmann", "k_B": "boltzmann"}
_CHECKING = ("check", "verify", "ensure", "require")
_POWER_SIGNS = ("^", "**", "²", "³", "!")


@Rule(
    looks_at=[UnknownName],
    code=Code.UNKNOWN_NAME,
    summary="A name is not defined.",
    example="2 * height",
)
def unknown_name(statement: Statement, error: UnknownName) -> Problem:
    return problem_at(Code.UNKNOWN_NAME, f"{quote(error.written)} is not defined.", error)


@Rule(
    looks_at=[(Problem, code) for code in (Code.UNKNOWN_NAME, Code.NOT_A_VALUE, Code.WRONG_ARITY)],
    code=Code.UNKNOWN_NAME,
    summary="A name is used above its definition.",
    example="100 * rate\nrate = 5%",
)
def defined_below(sheet: SheetContext, problem: Problem) -> Problem:
    """The name may also be a built-in's, until the sheet defines it."""
    cause = problem.cause
    if not isinstance(cause, UnknownName | MisusedFunction):
        return problem
    statement = sheet.result.statement
    is_call = isinstance(cause, WrongArity | MissingUnknown)
    written = statement.source(statement.token_from(cause.start) if is_call else cause)
    name = normal_name(written)
    below = sheet.definition_below(name) if sheet.is_function(name) is None else None
    if below is None:
        return problem
    target = next(each for each in below.statement.targets if each.name == name)
    message = (
        f"{quote(written)} is defined further down, on line {sheet.line_of(below)}. "
        "A sheet reads from the top."
    )
    note = Note(target.start, target.end, f"{quote(written)} is defined here.", below.home)
    # The fixes for a built-in stay, in case that was meant after all.
    return replace(problem, message=message, notes=(note,))


@Rule(
    looks_at=[Problem],
    code=Code.UNKNOWN_NAME,
    summary="A label is used as a name, or is cut short by a `#`.",
    example="Rent: 500\nRent * 12",
    mended="Rent: Rent = 500\nRent * 12",
)
def label_as_name(sheet: SheetContext, problem: Problem) -> Problem:
    if not isinstance(problem.cause, UnknownName) and not problem.is_prose:
        return problem
    text = sheet.result.statement.text
    written = text[problem.start : problem.end]
    if written == text and (rest := re.match(REST_OF_LABEL, sheet.comment)):
        at = len(text) + len(rest[1])
        fix = replacing("Write `no.` for `#`", at, at + 1, "no. ")
        message = "`#` starts a comment, even in a label, so the rest of this line is not read."
        return replace(problem, message=message, fixes=(fix,))
    above = sheet.labelled_above(written) if written.isidentifier() else None
    if above is None or not has_value(above.statement) or above.statement.errors:
        return problem
    statement = above.statement
    if statement.targets:
        name = statement.source(statement.targets[0])
        fix = replacing(f"Write {quote(name)}", problem.start, problem.end, name)
    else:
        edits = (insert(statement.body.start, f"{written} = "),)
        title = f"Define {quote(written)} on line {sheet.line_of(above)}"
        fix = Fix(title, (), elsewhere=((above.home, edits),))
    message = f"{quote(written)} is only a label. A name is defined with `=`."
    note = Note(0, len(written), "The label is here.", above.home)
    return replace(problem, message=message, fixes=(fix,), notes=(note,))


@Rule(
    looks_at=[Problem],
    code=Code.UNKNOWN_NAME,
    summary="`today` or `now`, which no sheet has. The fix writes the day's date.",
    example="2030-01-01 - today",
    mended="2030-01-01 - YYYY-MM-DD",
)
def no_clock(sheet: SheetContext, problem: Problem) -> Problem:
    statement = sheet.result.statement
    word = statement.text[problem.start : problem.end]
    if word.lower() not in _DAYS_AHEAD or not isinstance(problem.cause, UnknownName):
        return problem
    day = (date.today() + timedelta(_DAYS_AHEAD[word.lower()])).isoformat()
    uses = (each for each in statement.references if name_of(each).name == word)
    edits = tuple(Edit(each.start, each.end, day) for each in uses)
    message = (
        f"There is no {quote(word)}: a sheet gives the same values every time. "
        "Write the date as `YYYY-MM-DD`."
    )
    return replace(problem, message=message, fixes=(Fix(f"Write `{day}`", edits),))


@Rule(
    looks_at=[Problem],
    code=Code.UNKNOWN_NAME,
    summary="A condition follows `check` or a word like it.",
    example="x = 2\ncheck x < 3",
    mended="x = 2\nassert(x < 3)",
)
def worded_check(sheet: SheetContext, problem: Problem) -> Problem:
    statement = sheet.result.statement
    body, word = statement.body, statement.text[problem.start : problem.end]
    is_first = isinstance(problem.cause, UnknownName) and problem.start == body.start
    condition = statement.text[problem.end : body.end].strip()
    compares = any(each.kind in COMPARISONS for each in statement.tokens)
    if not is_first or word.lower() not in _CHECKING or not compares:
        return problem
    meant = f"assert{condition}" if isinstance(body, Call) else f"assert({condition})"
    fix = replacing(f"Write {quote(meant)}", body.start, body.end, meant)
    return replace(problem, message=f"{problem.message} A check is `assert(…)`.", fixes=(fix,))


@Rule(
    looks_at=[Problem],
    code=Code.UNKNOWN_NAME,
    summary="A name is not defined. Close ones are suggested.",
    example="sqr(16)",
    mended="sqrt(16)",
)
def misspelt_name(sheet: SheetContext, problem: Problem) -> Problem:
    if not isinstance(problem.cause, UnknownName) or not sheet.suggests_names:
        return problem
    advice, fixes = _suggestion(sheet, problem)
    return replace(problem, message=f"{problem.message} {advice}".rstrip(), fixes=fixes)


def _suggestion(sheet: SheetContext, problem: Problem) -> tuple[str, tuple[Fix, ...]]:
    """A sentence to add to the message, and the fixes."""
    statement = sheet.result.statement
    text = statement.text
    written = text[problem.start : problem.end]
    name = normal_name(written)
    if name == ANS:
        return "No statement above has a value.", ()
    if re.search("[/*·]", name):
        return f"A unit needs a number before it, as in {quote('1 ' + written)}, or `->`.", ()
    uses = [each for each in statement.references if name_of(each).name == name]
    names = [name_of(each) for each in uses] or [Name(problem.start, problem.end, name)]
    calls = [each for each in uses if isinstance(each, Call)]
    meant = guesses(sheet, name, len(calls[0].arguments) if calls else None)
    before = statement.token_before(problem.start)
    if not meant and before and before.kind == NUMBER and (scale := scale_word(name)):
        return f"Did you mean `{scale}`?", tuple(filter(None, [_writing(text, names, scale)]))
    fixes = [fix for each in meant if (fix := _writing(text, names, each))]
    if all(_stands_for_times(text, each.start, each.end) for each in names):
        edits = tuple(Edit(each.start, each.start + 1, "*") for each in names)
        times = Fix("Multiply with `*`", edits, "multiply with `*`")
        return "To multiply, write `*` or `×`.", (times, *fixes)
    advice = f"Did you mean {quote(meant[0])}?" if fixes else ""
    if uses and not calls and (unit := unit_advice(sheet, names[0])):
        # Any short unit can be cut into two variables.
        is_product = bool(meant) and " * " in meant[0] and bool(unit_guesses(sheet.result, name))
        return (
            (unit[0], (*unit[1], *fixes))
            if is_product or not fixes
            else (advice, (*fixes, *unit[1]))
        )
    if not fixes and uses and not calls and (physical := _as_physical(sheet, names)):
        return physical
    if not fixes and (builtin := find_builtin(name)):
        takes_one = 1 in builtin.argument_counts
        advice = f"As a function it needs round brackets: {quote(builtin.signature)}."
        fixes = call_fixes(statement, names[0]) if takes_one else []
    if written == text and written[0].isupper():
        fixes.append(comment_out(written))
    return advice, tuple(fixes)


def _as_physical(sheet: SheetContext, names: list[Name]) -> tuple[str, tuple[Fix, ...]] | None:
    """`mass * g` and `length * km`"""
    result, name = sheet.result, names[0].name
    statement, text = result.statement, result.statement.text
    has_units = any(factors_in(statement.body)) or draws_on_units(result)
    *_, amount, sign = [None, None, *statement.tokens[: statement.token_index(names[0].start)]]
    is_factor = sign is not None and sign.kind == "*" and is_unit(name)
    if name in _CONSTANTS and has_units and any(each.kind == "*" for each in statement.tokens):
        meant = _CONSTANTS[name]
        advice = f"The constant is called {quote(meant)}."
    elif is_factor and amount and amount.kind == NUMBER:
        title = f"Write the unit {quote(name)} after its number"
        fix = replacing(title, amount.end, names[0].start, " ")
        return "After `*`, one letter is a variable. A unit follows its number.", (fix,)
    elif is_factor and len(name) > 1:
        meant = f"1 {name}"
        advice = f"As a unit it needs a number before it: {quote(meant)}."
    else:
        return None
    return advice, tuple(filter(None, [_writing(text, names, meant)]))


def _writing(text: str, names: list[Name], meant: str) -> Fix | None:
    edits = []
    for name in names:
        # The product stays together, as the one word did: `1/xy` is `1/(x * y)`.
        is_divisor = " * " in meant and text[: name.start].rstrip().endswith(("/", "÷", "^"))
        if is_divisor and text[name.end :].lstrip().startswith((*_POWER_SIGNS, "(")):
            return None
        # The degrees of `sin30°` belong to the argument.
        if meant.endswith(")") and text.startswith("°", name.end):
            edits.append(Edit(name.start, name.end + 1, f"{meant[:-1]}°)"))
        else:
            edits.append(Edit(name.start, name.end, f"({meant})" if is_divisor else meant))
    label = f"write `{meant}` for `{names[0].name}`"
    return Fix(
        f"Write {quote(meant)}",
        tuple(edits),
        label,
        is_certain=meant in RESERVED and meant == names[0].name.lower(),
    )


def _gap_before(text: str, offset: int) -> int:
    while offset and text[offset - 1] == " ":
        offset -= 1
    return offset


def _stands_for_times(text: str, start: int, end: int) -> bool:
    """As in `3x4` and `width x height`."""
    return bool(_TIMES.match(text, _gap_before(text, start))) and not text[start + 1 : end].strip(
        "0123456789"
    )


@Rule(
    looks_at=[Statement],
    code=Code.UNKNOWN_NAME,
    summary="One word of a long name is misspelt.",
    example="cost of living = 900\ncost of livng * 12",
    mended="cost of living = 900\ncost of living * 12",
)
def misspelt_long_name(context: TextContext) -> Iterator[Found]:
    for run in context.matches(r"[^\W\d]\w*(?:(?: +|,)\w+)+"):
        words = list(re.compile(r"\w+").finditer(context.text, *run.span()))
        for at, name in long_names_near(context.sheet, [normal_name(each[0]) for each in words]):
            start, end = words[at].start(), words[at + len(words_of(name)) - 1].end()
            written = context.text[start:end]
            if not context.defines(normal_name(written)):
                message = f"{quote(written)} is not defined. Did you mean {quote(name)}?"
                yield Found(start, end, message, (name,))
