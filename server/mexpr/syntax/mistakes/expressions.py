"""The words and the fixes for each mistake that the parser can meet."""

import re
from dataclasses import replace
from itertools import pairwise

from mexpr.syntax.mistakes.foreign import writing
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, removing, replacing, wrapping
from mexpr.syntax.tokens import CLOSE, END, NAME, NUMBER, OPEN, STRAY_CLOSE, Token
from mexpr.syntax.tree import Call, Node

CALL_LABEL = "call with brackets"
_NOTHING_FOLLOWS = (END, CLOSE, STRAY_CLOSE)
_CELL = re.compile("[A-Z]{1,3}[0-9]+")


def _written(text: str, token: Token) -> str:
    return quote(text[token.start : token.end])


def _problem(code: Code, message: str, token: Token, *fixes: Fix) -> Problem:
    return Problem(code, message, token.start, token.end, fixes)


def _without(text: str, token: Token) -> Fix:
    return removing(f"Remove {_written(text, token)}", text, token.start, token.end)


def missing_operand(text: str, before: Token | None, after: Token) -> Problem:
    code = Code.MISSING_OPERAND
    if before is None and after.kind == END:
        return _problem(code, "A value is missing.", after)
    if before is None:
        use_ans = replacing("Continue from `ans`", after.start, after.start, "ans ")
        message = f"A value is missing before {_written(text, after)}."
        return _problem(code, message, after, use_ans, _without(text, after))
    if before.kind == OPEN and after.kind in _NOTHING_FOLLOWS:
        return Problem(code, "These brackets are empty.", before.start, after.end)
    if after.kind in _NOTHING_FOLLOWS or (after.kind == "," and before.kind not in (",", OPEN)):
        fixes = [] if before.kind in ("=", "?", ":") else [_without(text, before)]
        return _problem(code, f"A value is missing after {_written(text, before)}.", before, *fixes)
    fixes = [_without(text, after)]
    if before.kind not in (OPEN, "=", ",", "?", ":", after.kind):
        fixes.append(_without(text, before))
    message = f"A value is missing between {_written(text, before)} and {_written(text, after)}."
    return _problem(code, message, after, *fixes)


def missing_operator(text: str, row: list[Token], operand: Node, in_call: bool) -> Problem:
    """`row` is two or more tokens with nothing between them; `operand` starts with the second."""
    before, after = row[:2]
    fixes = [
        Fix(
            f"Insert `{sign.strip()}`", tuple(_between(text, *pair, sign) for pair in pairwise(row))
        )
        for sign in [", "] * in_call + [" * ", " + "]
    ]
    if before.kind == NAME and after.kind == NUMBER:
        if before.start == 0 and len(before.text) > 2:
            fixes.append(Fix("Define it with `=`", (_between(text, before, after, " = "),)))
        fixes.insert(0, calling(text, before.start, before.end, operand))
    message = (
        f"An operator is missing between {_written(text, before)} and {_written(text, after)}."
    )
    return _problem(Code.MISSING_OPERATOR, message, after, *fixes)


def _between(text: str, before: Token, after: Token, sign: str) -> Edit:
    if "\n" in text[before.end : after.start]:
        return Edit(before.end, before.end, sign.rstrip())
    return Edit(before.end, after.start, sign)


def calling(text: str, name_start: int, name_end: int, argument: Node) -> Fix:
    call = f"{text[name_start:name_end]}({text[argument.start : argument.end]})"
    return replacing(f"Write {quote(call)}", name_start, argument.end, call, CALL_LABEL)


def letter_as_times(text: str, letter: Token) -> Problem:
    message = f"The letter {_written(text, letter)} does not multiply. Write `*` or `×`."
    fix = replacing("Multiply with `*`", letter.start, letter.end, "*", "multiply with `*`")
    return _problem(Code.MISSING_OPERATOR, message, letter, fix)


def trailing_equals(text: str, equals: Token) -> Problem:
    message = "A formula needs no `=` after it: its result is shown anyway."
    title = f"Remove {quote(text[equals.start :])}"
    fix = removing(title, text, equals.start, len(text), "remove the `=`")
    return _problem(Code.INVALID_ASSIGNMENT, message, equals, fix)


def misplaced_equals(equals: Token) -> Problem:
    message = "`=` defines a name, and only at the start of a statement. To compare, write `==`."
    fix = replacing("Compare with `==`", equals.start, equals.end, "==", "compare with `==`")
    return _problem(Code.INVALID_ASSIGNMENT, message, equals, fix)


def named_argument(text: str, name: Node, equals: Token) -> Problem:
    message = "Arguments go by position and have no names. To compare, write `==`."
    title = f"Remove {quote(text[name.start : equals.end])}"
    fix = replacing(title, name.start, equals.end, "", "remove the argument's name")
    return _problem(Code.INVALID_ASSIGNMENT, message, equals, fix, *misplaced_equals(equals).fixes)


def double_factorial(text: str, operand: Node, last: Token) -> Problem:
    once = text[operand.start : operand.end]
    message = (
        f"{quote(once + '!')} is a double factorial to some and {quote(f'({once})!')} to others."
    )
    twice = wrapping(f"Write {quote(f'({once})!')}", operand.start, operand.end)
    return _problem(Code.UNEXPECTED_TOKEN, message, last, twice, _without(text, last))


def bang_as_not(text: str, bang: Token) -> Problem:
    fix = writing(text, bang.start, bang.end, "not")
    message = "`!` is the factorial and follows its value. To negate, write `not`."
    return _problem(Code.UNEXPECTED_TOKEN, message, bang, fix, _without(text, bang))


def not_needs_brackets(word: Token, negation: Node) -> Problem:
    message = "`not` binds more loosely than the operator before it, so it needs brackets here."
    return _problem(
        Code.UNEXPECTED_TOKEN, message, word, wrapping("Add brackets", negation.start, negation.end)
    )


def logic_as_call(call: Call) -> Problem:
    word = call.callee
    edits = [Edit(word.start, word.end, "")]
    edits += [Edit(a.end, b.start, f" {word.name} ") for a, b in pairwise(call.arguments)]
    message = f"`{word.name}` is not a function. It goes between conditions: `a {word.name} b`."
    fix = Fix(f"Put `{word.name}` between the conditions", tuple(edits))
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


def worded_conditional(text: str, body: list[Token]) -> Problem | None:
    """The problem with `if c then a else b` or `a if c else b`, if `body` is one of them."""
    words = [token for token in body if token.text in ("if", "then", "else")]
    spelling = [word.text for word in words]
    if spelling == ["if", "then", "else"] and words[0] is body[0]:
        edits = [Edit(body[0].start, body[1].start, ""), Edit(words[1].start, words[1].end, "?")]
    elif spelling == ["if", "else"] and words[0] is not body[0]:
        condition = text[words[0].end : words[1].start].strip()
        edits = [Edit(body[0].start, body[0].start, f"{condition} ? ")]
        edits.append(Edit(words[0].start, words[1].start, ""))
    else:
        return None
    fix = Fix("Write it with `?` and `:`", (*edits, Edit(words[-1].start, words[-1].end, ":")))
    message = "A choice is written `condition ? a : b`, or `if(condition, a, b)`."
    return _problem(Code.UNEXPECTED_TOKEN, message, words[0], fix)


def missing_branch(question: Token, following: Token) -> Problem:
    message = "This `?` has no `:` and second branch, as in `x > 0 ? 1 : 2`."
    colon = replacing("Write `:` for the comma", following.start, following.end, " :")
    return _problem(Code.MISSING_OPERAND, message, question, *[colon] * (following.kind == ","))


def stray_colon(before: Token, colon: Token, after: Token) -> Problem:
    if _CELL.fullmatch(before.text) and _CELL.fullmatch(after.text):
        cells = quote(f"{before.text}:{after.text}")
        message = f"{cells} is a range of cells, and a sheet has none. List the values instead."
        return Problem(Code.UNEXPECTED_TOKEN, message, before.start, after.end)
    fix = replacing("Divide with `/`", colon.start, colon.end, "/", "divide with `/`")
    return _problem(Code.UNEXPECTED_TOKEN, "This `:` has no `?` before it.", colon, fix)


def stray_separator(
    text: str, separator: Token, in_brackets: bool, is_first: bool, is_last: bool
) -> Problem:
    message = "A comma separates the arguments of a call, and this is not one."
    if separator.kind == ";":
        message = "A `;` ends a statement, so it cannot stand between brackets."
    span = (separator.start, separator.end)
    fixes = [replacing("Add with `+`", *span, " +", "add with `+`")]
    if not in_brackets:
        title = "Separate the statements with `;`"
        fixes.insert(0, replacing(title, *span, ";", "separate with `;`"))
    if is_last:
        # A comma that ends a list goes, whichever way the others are mended.
        remove = _without(text, separator)
        fixes = [remove] if is_first else [replace(remove, label=fix.label) for fix in fixes]
    return _problem(Code.UNEXPECTED_TOKEN, message, separator, *fixes)


def call_with_wrong_brackets(text: str, name: Token, group: Node) -> Problem:
    edits = (Edit(name.end, group.start + 1, "("), Edit(group.end - 1, group.end, ")"))
    message = (
        f"Only round brackets call a function: write {quote(text[name.start : name.end] + '(…)')}."
    )
    fix = Fix("Use round brackets", edits, "use round brackets")
    return Problem(Code.UNEXPECTED_TOKEN, message, group.start, group.start + 1, (fix,))


def semicolons(marks: list[Token], tokens: list[Token]) -> Problem:
    """`marks` separate arguments somewhere among a statement's `tokens`."""
    # Where `;` separates, as in many spreadsheets, a comma between digits is a decimal point.
    points = [
        Edit(comma.start, comma.end, ".")
        for left, comma, right in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if comma.kind == "," and left.kind == right.kind == NUMBER and right.start == left.end + 1
    ]
    edits = (*points, *(Edit(mark.start, mark.end, ",") for mark in marks))
    fix = Fix("Separate with `,`", edits, "separate with `,`")
    return _problem(
        Code.UNEXPECTED_TOKEN, "Arguments are separated by `,`, not `;`.", marks[0], fix
    )
