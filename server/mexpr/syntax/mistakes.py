"""The words and the fixes for each mistake that the parser can meet."""

from mexpr.syntax.foreign import spaced_word
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, replacing, wrapping
from mexpr.syntax.tokens import CLOSE, END, NAME, NUMBER, OPEN, RESERVED, STRAY_CLOSE, Token
from mexpr.syntax.tree import Node

CALL_LABEL = "call with brackets"
_NOTHING_FOLLOWS = (END, CLOSE, STRAY_CLOSE)


def _written(text: str, token: Token) -> str:
    return quote(text[token.start : token.end])


def _problem(code: Code, message: str, token: Token, *fixes: Fix) -> Problem:
    return Problem(code, message, token.start, token.end, fixes)


def removing(text: str, token: Token) -> Fix:
    """Removes a token and one of the two spaces around it."""
    start, end = token.start, token.end
    if text[start - 1 : start] == " " and text[end : end + 1] in ("", " ", ")", ","):
        start -= 1
    elif start == 0 and text[end : end + 1] == " ":
        end += 1
    return replacing(f"Remove {_written(text, token)}", start, end, "")


def missing_operand(text: str, before: Token | None, after: Token) -> Problem:
    code = Code.MISSING_OPERAND
    if before is None:
        use_ans = replacing("Continue from `ans`", after.start, after.start, "ans ")
        message = f"A value is missing before {_written(text, after)}."
        return _problem(code, message, after, use_ans, removing(text, after))
    if before.kind == OPEN and after.kind in _NOTHING_FOLLOWS:
        return Problem(code, "These brackets are empty.", before.start, after.end)
    if after.kind in _NOTHING_FOLLOWS or (after.kind == "," and before.kind not in (",", OPEN)):
        fixes = [] if before.kind in ("=", "?", ":") else [removing(text, before)]
        return _problem(code, f"A value is missing after {_written(text, before)}.", before, *fixes)
    fixes = [removing(text, after)]
    if before.kind not in (OPEN, "=", ",", "?", ":", after.kind):
        fixes.append(removing(text, before))
    message = f"A value is missing between {_written(text, before)} and {_written(text, after)}."
    return _problem(code, message, after, *fixes)


def missing_operator(
    text: str, before: Token, after: Token, operand: Node, in_call: bool
) -> Problem:
    """`operand` is the expression that starts with `after`."""
    gap = (before.end, after.start if "\n" not in text[before.end : after.start] else before.end)
    signs = [", "] * in_call + [" * ", " + "]
    if gap[1] != after.start:
        signs = [sign.rstrip() for sign in signs]
    fixes = [replacing(f"Insert `{sign.strip()}`", *gap, sign) for sign in signs]
    if before.kind == NAME and after.kind == NUMBER:
        fixes.insert(0, calling(text, before.start, before.end, operand))
    message = (
        f"An operator is missing between {_written(text, before)} and {_written(text, after)}."
    )
    return _problem(Code.MISSING_OPERATOR, message, after, *fixes)


def calling(text: str, name_start: int, name_end: int, argument: Node) -> Fix:
    call = f"{text[name_start:name_end]}({text[argument.start : argument.end]})"
    return replacing(f"Write {quote(call)}", name_start, argument.end, call, CALL_LABEL)


def letter_as_times(text: str, letter: Token) -> Problem:
    message = f"The letter {_written(text, letter)} does not multiply. Write `*` or `×`."
    fix = replacing("Multiply with `*`", letter.start, letter.end, "*", "multiply with `*`")
    return _problem(Code.MISSING_OPERATOR, message, letter, fix)


def misplaced_equals(text: str, equals: Token, is_last: bool) -> Problem:
    if is_last:
        message = "A formula needs no `=` after it: its result is shown anyway."
        fix = removing(text, equals)
        return _problem(
            Code.INVALID_ASSIGNMENT, message, equals, Fix(fix.title, fix.edits, "remove the `=`")
        )
    message = "`=` defines a name, and only at the start of a statement. To compare, write `==`."
    fix = replacing("Compare with `==`", equals.start, equals.end, "==", "compare with `==`")
    return _problem(Code.INVALID_ASSIGNMENT, message, equals, fix)


def reserved_word(text: str, word: Token) -> Problem:
    assert word.text in RESERVED
    message = f"{_written(text, word)} is a reserved word, so it cannot be defined."
    fix = replacing(f"Call it `{word.text}_`", word.end, word.end, "_")
    return _problem(Code.INVALID_ASSIGNMENT, message, word, fix)


def double_factorial(text: str, operand: Node, last: Token) -> Problem:
    once = text[operand.start : operand.end]
    message = (
        f"{quote(once + '!')} is a double factorial to some and {quote(f'({once})!')} to others."
    )
    twice = wrapping(f"Write {quote(f'({once})!')}", operand.start, operand.end)
    return _problem(Code.UNEXPECTED_TOKEN, message, last, twice, removing(text, last))


def bang_as_not(text: str, bang: Token) -> Problem:
    fix = replacing(
        "Write `not`",
        bang.start,
        bang.end,
        spaced_word(text, bang.start, bang.end, "not"),
        "write `not`",
    )
    message = "`!` is the factorial and follows its value. To negate, write `not`."
    return _problem(Code.UNEXPECTED_TOKEN, message, bang, fix, removing(text, bang))


def not_needs_brackets(word: Token, negation: Node) -> Problem:
    message = "`not` binds more loosely than the operator before it, so it needs brackets here."
    return _problem(
        Code.UNEXPECTED_TOKEN, message, word, wrapping("Add brackets", negation.start, negation.end)
    )


def missing_branch(question: Token) -> Problem:
    message = "This `?` has no `:` and second branch, as in `x > 0 ? 1 : 2`."
    return _problem(Code.MISSING_OPERAND, message, question)


def stray_colon(colon: Token) -> Problem:
    fix = replacing("Divide with `/`", colon.start, colon.end, "/")
    return _problem(Code.UNEXPECTED_TOKEN, "This `:` has no `?` before it.", colon, fix)


def stray_comma(text: str, comma: Token, in_brackets: bool, is_last: bool) -> Problem:
    message = "A comma separates the arguments of a call, and this is not one."
    fixes = [removing(text, comma)]
    if not is_last:
        fixes = [replacing("Add with `+`", comma.start, comma.end, " +")]
        if not in_brackets:
            fixes.insert(
                0, replacing("Separate the statements with `;`", comma.start, comma.end, ";")
            )
    return _problem(Code.UNEXPECTED_TOKEN, message, comma, *fixes)


def call_with_wrong_brackets(text: str, name: Token, group: Node) -> Problem:
    edits = (Edit(name.end, group.start + 1, "("), Edit(group.end - 1, group.end, ")"))
    message = (
        f"Only round brackets call a function: write {quote(text[name.start : name.end] + '(…)')}."
    )
    fix = Fix("Use round brackets", edits, "use round brackets")
    return Problem(Code.UNEXPECTED_TOKEN, message, group.start, group.start + 1, (fix,))


def semicolons(tokens: list[Token]) -> Problem:
    """`tokens` lie between a call's brackets, or any others."""
    marks = [token for token in tokens if token.kind == ";"]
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
