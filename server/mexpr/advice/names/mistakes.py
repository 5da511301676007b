"""The mistakes with names that show without computing."""

import re

from mexpr.advice.names.bare_calls import call_fixes
from mexpr.evaluation.meanings import argument_counts, is_callable, meaning_of, signature_of
from mexpr.evaluation.results import Result
from mexpr.syntax.mistakes import expressions as mistakes
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.mistakes.prose import looks_like_prose, prose_problem
from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.tree import (
    Call,
    Name,
    Number,
    Statement,
)
from mexpr.values.builtins.declaration import UNLIMITED, Builtin

_IF_THEN_ELSE = re.compile(r"(?:^|(?<== ))if (.{1,200}?) then (.{1,200}?) else (.+)$")


def name_problems(owner: Result) -> list[Problem]:
    statement = owner.statement
    problems = _duplicate_parameters(statement) if statement.parameters else []
    unknown: dict[str, Name] = {}
    for reference in statement.references:
        name = reference.callee if isinstance(reference, Call) else reference
        source = owner.inputs.get(name.name)
        if name is reference and source and source.value is not None:
            continue
        meaning = meaning_of(owner, name.name)
        if meaning is None:
            unknown.setdefault(name.name, name)
        elif isinstance(meaning, Result) and meaning.statement.problems:
            continue  # There is no telling what it was meant to be.
        elif len(problems) >= MOST_PER_STATEMENT:
            break
        elif not is_callable(meaning):
            if isinstance(reference, Call):
                problems.append(_not_a_function(statement, reference))
        elif not isinstance(meaning, Name):
            if isinstance(reference, Name):
                problems.append(_not_a_value(statement, reference, meaning))
            elif len(reference.arguments) not in argument_counts(meaning):
                problems.append(_wrong_arity(statement, reference, meaning))
    if unknown:
        if _is_text(statement, list(unknown.values())):
            return [prose_problem(Code.UNKNOWN_NAME, statement.text)]
        if "then" in unknown and (words := _IF_THEN_ELSE.search(statement.text)):
            return [_if_then_else(words)]
        problems += _unknown_names(statement, list(unknown.values()))
    return problems


def _is_text(statement: Statement, unknown: list[Name]) -> bool:
    """One unknown word is more likely a slip in a formula, unless it starts a title."""
    starts_title = statement.text[0].isupper() and any(name.start == 0 for name in unknown)
    is_likely = not statement.targets and (len(unknown) > 1 or starts_title)
    is_title = (
        starts_title and len(unknown) == len(statement.text.split()) == statement.token_count > 1
    )
    return is_title or (is_likely and looks_like_prose(statement.text))


def _if_then_else(words: re.Match[str]) -> Problem:
    call = "if({}, {}, {})".format(*words.groups())
    fix = replacing(f"Write {quote(call)}", *words.span(), call, "write `if(…)`")
    message = "A choice is written `if(condition, a, b)` or `condition ? a : b`."
    return Problem(Code.UNKNOWN_NAME, message, *words.span(), (fix,))


def _unknown_names(statement: Statement, names: list[Name]) -> list[Problem]:
    """Unknown words in a row, such as `monthly rent` or `my-rate`, are one mistake."""
    spans: list[list[int]] = []
    for name in sorted(names, key=lambda name: name.start):
        follows_word = spans and statement.text[spans[-1][1] : name.start] in (" ", "-")
        if follows_word and min(name.end - name.start, spans[-1][1] - spans[-1][0]) > 1:
            spans[-1][1] = name.end
        else:
            spans.append([name.start, name.end])
    return [
        Problem(
            Code.UNKNOWN_NAME, f"{quote(statement.text[start:end])} is not defined.", start, end
        )
        for start, end in spans
    ]


def _duplicate_parameters(statement: Statement) -> list[Problem]:
    problems, seen, previous = [], set(), statement.targets[0]
    for parameter in statement.parameters or ():
        if parameter.name in seen:
            message = f"The parameter {quote(statement.source(parameter))} is listed twice."
            fix = replacing("Remove the second", previous.end, parameter.end, "")
            problems.append(
                Problem(Code.DUPLICATE_PARAMETER, message, parameter.start, parameter.end, (fix,))
            )
        seen.add(parameter.name)
        previous = parameter
    return problems


def _not_a_function(statement: Statement, call: Call) -> Problem:
    name = call.callee
    written, opener = statement.source(name), statement.text.find("(", name.end, call.end)
    message = f"{quote(written)} is a value, not a function."
    if len(call.arguments) == 1:
        message += " To multiply, write `*` before the bracket."
        fix = replacing(
            "Multiply with `*`", name.end, max(opener, name.end), " * ", "multiply with `*`"
        )
    elif not call.arguments:
        fix = replacing("Remove the brackets", name.end, call.end, "", "remove the brackets")
    else:
        return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end)
    return Problem(Code.NOT_A_FUNCTION, message, name.start, name.end, (fix,))


def _not_a_value(statement: Statement, name: Name, function: Result | Builtin) -> Problem:
    written = quote(statement.source(name))
    message = (
        f"{written} is a function. Call it with round brackets: {quote(signature_of(function))}."
    )
    fixes = []
    if 0 in argument_counts(function):
        fixes.append(replacing("Call it", name.end, name.end, "()", mistakes.CALL_LABEL))
    fixes += call_fixes(statement, name)
    return Problem(Code.NOT_A_VALUE, message, name.start, name.end, tuple(fixes))


def _count(number: int) -> str:
    return f"{number} argument" + "s" * (number != 1)


def _wrong_arity(statement: Statement, call: Call, function: Result | Builtin) -> Problem:
    counts = argument_counts(function)
    if counts[-1] == UNLIMITED:
        wanted = f"at least {_count(counts[0])}"
    else:
        wanted = _count(counts[0]) if len(counts) == 1 else f"{counts[0]} or {_count(counts[-1])}"
    message = f"{quote(signature_of(function))} takes {wanted}, not {len(call.arguments)}."
    return Problem(
        Code.WRONG_ARITY, message, call.start, call.end, _comma_fixes(statement, call, counts)
    )


def _comma_fixes(statement: Statement, call: Call, counts: range) -> tuple[Fix, ...]:
    """`sqrt(2,25)` has one argument too many because a number was written with a comma."""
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
