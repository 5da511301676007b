"""The ways to miswrite the head of a definition."""

import re
from dataclasses import replace

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import certain, comparing, insert, problem_at, quoted
from mexpr.evaluation.name_errors import DuplicateParameter
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.characters import normalised
from mexpr.syntax.errors import (
    AnonymousFunction,
    CompoundAssignment,
    DeclaringWord,
    DefiningColon,
    FormulaAsName,
    IrregularParameters,
    NotAName,
    RateForSeveral,
    ReservedWord,
    SeveralNames,
)
from mexpr.syntax.tokens import CLOSE, INFIX_POWER, NUMBER, OPEN, SUM, Token
from mexpr.syntax.tree import Statement
from mexpr.syntax.tree_queries import name_of
from mexpr.syntax.words.long_names import MOST_WORDS
from mexpr.values.builtins.table import find_builtin

_OTHER_IN_CODE = frozenset({"^", "%", "&", "|", "~", "<<", ">>", "[", "log", "round", "range"})


@Rule(
    looks_at=[AnonymousFunction],
    code=Code.INVALID_ASSIGNMENT,
    summary="A function is written with `=>` or `lambda`.",
    example="f = x => x^2",
    mended="f(x) = x^2",
)
def anonymous_function(statement: Statement, error: AnonymousFunction) -> Problem:
    name = statement.token_from(error.start)
    meant = f"({', '.join(map(statement.source, error.parts))}) ="
    head = quote(f"{statement.source(name)}{meant} …")
    fix = replacing(f"Write {head}", name.end, error.end, meant, "define a function")
    message = f"A function is defined as {head}."
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, certain(fix))


@Rule(
    looks_at=[CompoundAssignment],
    code=Code.INVALID_ASSIGNMENT,
    summary="`+=` and the like.",
    example="y = 1\ny += 2",
    mended="y = 1\ny = y + 2",
)
def compound_assignment(statement: Statement, error: CompoundAssignment) -> Problem:
    text, sign = statement.text, statement.token_from(error.start)
    rest = statement.tokens[statement.body_index - 1 :]
    written, equals = statement.source(statement.targets[0]), rest[0]
    value = text[equals.end :].strip()
    if len(rest) > 3 and (sign.kind != "+" or any(map(_binds_loosely, rest))):
        value = f"({value})"
    meant = f"= {written} {sign.text} {value}"
    fix = replacing(
        f"Write {quote(f'{written} {meant}')}", sign.start, len(text), meant, "write it out"
    )
    message = f"There is no `{sign.text}=`. Write {quote(f'{written} = {written} {sign.text} …')}."
    return problem_at(
        Code.INVALID_ASSIGNMENT, message, error, certain(fix, not _may_differ_in_code(statement))
    )


def _may_differ_in_code(statement: Statement) -> bool:
    """Whether it has a sign or a function that means something else in a program."""
    return any(statement.source(token) in _OTHER_IN_CODE for token in statement.tokens)


def _binds_loosely(token: Token) -> bool:
    return INFIX_POWER.get(token.kind, SUM) < SUM


@Rule(
    looks_at=[DeclaringWord],
    code=Code.UNEXPECTED_TOKEN,
    summary="A definition starts with `let`, `const` or the like.",
    example="let y = 3",
    mended="y = 3",
)
def declaring_word(statement: Statement, error: DeclaringWord) -> Problem:
    word, name = statement.token_from(error.start), error.part
    fix = replacing(f"Remove `{word.text}`", word.start, name.start, "", f"remove `{word.text}`")
    # `int` also rounds, and `double room` or `local tax` may be one name.
    is_mere_keyword = word.text not in ("int", "double", "local", "float", "val")
    fix = certain(fix, is_mere_keyword and not _may_differ_in_code(statement))
    message = f"A definition needs no `{word.text}`: it starts with the name."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


@Rule(
    looks_at=[DefiningColon],
    code=Code.INVALID_ASSIGNMENT,
    summary="A definition has a colon.",
    example="y := 3",
    mended="y = 3",
)
def defining_colon(statement: Statement, error: DefiningColon) -> Problem:
    text = statement.text
    sign = " =" if text[error.start - 1] != " " and text.startswith(" ", error.end) else "="
    fix = replacing("Define it with `=`", error.start, error.end, sign, "define with `=`")
    message = f"A name is defined with `=`, not {quoted(statement, error)}."
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, certain(fix))


@Rule(
    looks_at=[IrregularParameters],
    code=Code.INVALID_ASSIGNMENT,
    summary="Parameters have types, defaults or other separators.",
    example="f(x: float) = x",
    mended="f(x) = x",
)
def irregular_parameters(statement: Statement, error: IrregularParameters) -> Problem:
    written, meant = statement.source(error), f"({', '.join(map(statement.source, error.parts))})"
    fix = replacing(f"Write {quote(meant)}", error.start, error.end, meant)
    message = "Parameters are names between round brackets, separated by commas."
    if "=" in written:
        return problem_at(Code.INVALID_ASSIGNMENT, f"{message} They have no default values.", error)
    is_round = normalised(written[0]) == "("
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, certain(fix, is_round))


@Rule(
    looks_at=[NotAName, FormulaAsName],
    code=Code.INVALID_ASSIGNMENT,
    summary="A name starts with a digit or has a `%` in it, or its words are a formula already.",
    example="2nd floor = 5",
    mended="floor_2nd = 5",
)
def not_a_name(statement: Statement, error: NotAName) -> Problem:
    written = normalised(statement.source(error))
    words = [word for word in map(statement.source, error.parts) if word not in ("-", "&")]
    is_numbered = written[0].isdigit()
    joined = "_".join([*words[2:], words[0] + words[1]] if is_numbered else words)
    fixes = [replacing(f"Call it {quote(joined)}", error.start, error.end, joined, "join with `_`")]
    number, *rest = statement.tokens[statement.body_index :]
    if written.endswith("%") and number.kind == NUMBER and len(rest) == 1:
        edits = (*fixes[0].edits, insert(number.end, "%"))
        meant = quote(f"{joined} = {statement.source(number)}%")
        fixes.insert(0, Fix(f"Write {meant}", edits, "move the `%` to the value"))
    if isinstance(error, FormulaAsName):
        cause = "it is a formula already. To compare, write `==`"
        fixes.append(comparing(statement.token_from(error.end)))
    elif is_numbered:
        cause = "it starts with a digit"
    elif written.endswith("%") or "-" in written:
        cause = f"it has {'a `%`' if written.endswith('%') else 'a hyphen'} in it"
    else:
        cause = f"it has over {MOST_WORDS} words"
    message = f"{quoted(statement, error)} cannot be a name, because {cause}."
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, *fixes)


@Rule(
    looks_at=[Problem],
    code=Code.INVALID_ASSIGNMENT,
    summary="The fix for such a name renames its uses too.",
    example="10k time = 48 min\n10k time / 10",
    mended="time_10k = 48 min\ntime_10k / 10",
)
def several_words(sheet: SheetContext, problem: Problem) -> Problem:
    targets = sheet.result.statement.targets
    if len(targets) != 1 or not problem.fixes or not isinstance(problem.cause, NotAName):
        return problem
    [target] = targets
    words = re.split("[ -]", target.name)
    if len(words) == 1 or (problem.start, problem.end) != (target.start, target.end):
        return problem
    is_formula = isinstance(problem.cause, FormulaAsName)
    builtin = find_builtin(words[0]) if sheet.is_function(words[0]) is None else None
    if is_formula and builtin and builtin.parameters and len(words) == 2:
        return _as_comparison(sheet.result.statement, problem, *words)
    joined = new = problem.fixes[0].edits[0].text
    number = 1
    while sheet.is_function(new) is not None or sheet.definition_below(new):
        number += 1
        new = f"{joined}_{number}"
    elsewhere = tuple(
        (user.home, edits)
        for user in sheet.users_below(target.name)
        if (edits := _renamings(user.statement, target.name, new))
    )
    # If each word is a variable, the line may compare their product with something.
    is_certain = new == joined and any(sheet.is_function(word) is None for word in words)
    is_certain = is_certain and not is_formula
    title = f"Call it {quote(new)}" + " everywhere" * bool(elsewhere)
    edit = Edit(target.start, target.end, new)
    renaming = Fix(title, (edit,), "", is_certain, elsewhere)
    return replace(problem, fixes=(renaming, *problem.fixes[1:]))


def _as_comparison(statement: Statement, problem: Problem, function: str, argument: str) -> Problem:
    """`sqrt 16 = 4` is no definition at all."""
    meant = f"{function}({argument}) == "
    title = f"Write {quote(meant + statement.source(statement.body))}"
    fix = replacing(title, problem.start, statement.body.start, meant)
    return replace(problem, message="A call needs brackets, and `==` compares.", fixes=(fix,))


def _renamings(statement: Statement, name: str, new: str) -> tuple[Edit, ...]:
    uses = (name_of(each) for each in statement.references)
    return tuple(Edit(use.start, use.end, new) for use in uses if use.name == name)


@Rule(
    looks_at=[ReservedWord],
    code=Code.INVALID_ASSIGNMENT,
    summary="A reserved word is defined.",
    example="mod = 3",
    mended="mod_ = 3",
)
def reserved_word(statement: Statement, error: ReservedWord) -> Problem:
    message = f"{quoted(statement, error)} is a reserved word, so it cannot be defined."
    fix = replacing(f"Call it `{statement.source(error)}_`", error.end, error.end, "_")
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, fix)


@Rule(
    looks_at=[SeveralNames],
    code=Code.INVALID_ASSIGNMENT,
    summary="One `=` defines several names.",
    example="a, b = 1, 2",
    mended="a = 1; b = 2",
)
def several_names(statement: Statement, error: SeveralNames) -> Problem:
    left, rest = error.parts, statement.tokens[statement.body_index :]
    first, *others = map(statement.source, left[::2])
    commas, depth = [], 0
    for token in rest:
        depth += (token.kind == OPEN) - (token.kind == CLOSE)
        if token.kind == "," and not depth:
            commas.append(token)
    edits = [Edit(comma.start, comma.end, " =") for comma in left[1::2]]
    if len(commas) == len(others):
        edits = [Edit(left[0].end, left[-1].end, "")]
        edits += [Edit(c.start, c.end, f"; {n} =") for c, n in zip(commas, others, strict=True)]
    message = "Each name needs its own `=`, as in `a = 1; b = 2`."
    # In `a, b = b, a` the second value is the old `a`.
    is_swap = not {first, *others}.isdisjoint(map(statement.source, rest))
    fixes = [Fix("Give each name its `=`", tuple(edits))] * (not is_swap)
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, *fixes)


@Rule(
    looks_at=[DuplicateParameter],
    code=Code.DUPLICATE_PARAMETER,
    summary="A parameter is listed twice.",
    example="f(x, x) = x",
    mended="f(x) = x",
)
def duplicate_parameter(statement: Statement, error: DuplicateParameter) -> Problem:
    message = f"The parameter {quoted(statement, error)} is listed twice."
    fix = replacing("Remove the second", error.part.end, error.end, "")
    return problem_at(Code.DUPLICATE_PARAMETER, message, error, fix)


@Rule(
    looks_at=[RateForSeveral],
    code=Code.INVALID_ASSIGNMENT,
    summary="A rate is given for more than one of a currency.",
    example="100 JPY = 0.67 USD",
    mended="1 JPY = 0.67 USD / 100",
)
def rate_for_several(statement: Statement, error: RateForSeveral) -> Problem:
    count, code, equals = statement.tokens[:3]
    divisor = insert(len(statement.text), f" / {statement.source(count)}")
    edits = (Edit(count.start, count.end, "1"), divisor)
    fixes = (
        Fix(f"Define `1 {code.text}`", edits, "define one of the currency"),
        replacing("Compare with `==`", equals.start, equals.end, "=="),
    )
    message = f"A rate is defined for one of a currency: `1 {code.text} = …`."
    return problem_at(Code.INVALID_ASSIGNMENT, message, error, *fixes)
