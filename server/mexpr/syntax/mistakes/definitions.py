"""The words and the fixes for each way to miswrite the head of a definition."""

from dataclasses import replace

from mexpr.syntax.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.tokens import CLOSE, NAME, OPEN, Token


def _problem(message: str, first: Token, last: Token, *fixes: Fix) -> Problem:
    return Problem(Code.INVALID_ASSIGNMENT, message, first.start, last.end, fixes)


def _names_in(text: str, tokens: list[Token]) -> list[str]:
    return [text[token.start : token.end] for token in tokens if token.kind == NAME]


def as_one(problems: list[Problem]) -> Problem | None:
    """A head in another language's style is one mistake, however many ways it differs."""
    if len(problems) < 2:
        return problems[0] if problems else None
    edits = tuple(edit for problem in problems for fix in problem.fixes[:1] for edit in fix.edits)
    return replace(problems[0], fixes=(Fix("Write a plain definition", edits),))


def reserved_word(text: str, word: Token) -> Problem:
    message = f"{quote(text[word.start : word.end])} is a reserved word, so it cannot be defined."
    fix = replacing(f"Call it `{word.text}_`", word.end, word.end, "_")
    return _problem(message, word, word, fix)


def declaring_word(word: Token, name: Token) -> Problem:
    fix = replacing(f"Remove `{word.text}`", word.start, name.start, "", f"remove `{word.text}`")
    message = f"A definition needs no `{word.text}`: it starts with the name."
    return Problem(Code.UNEXPECTED_TOKEN, message, word.start, word.end, (fix,))


def colon(text: str, first: Token, last: Token) -> Problem:
    is_spaced = text[first.start - 1] != " " and text.startswith(" ", last.end)
    sign = " =" if is_spaced else "="
    fix = replacing("Define it with `=`", first.start, last.end, sign, "define with `=`")
    message = f"A name is defined with `=`, not {quote(text[first.start : last.end])}."
    return _problem(message, first, last, fix)


def compound_assignment(text: str, name: Token, sign: Token, rest: list[Token]) -> Problem:
    written, equals = text[name.start : name.end], rest[0]
    value = text[equals.end :].strip()
    if len(rest) > 3 and sign.kind != "+":
        value = f"({value})"
    meant = f"= {written} {sign.text} {value}"
    fix = replacing(
        f"Write {quote(f'{written} {meant}')}", sign.start, len(text), meant, "write it out"
    )
    message = f"There is no `{sign.text}=`. Write {quote(f'{written} = {written} {sign.text} …')}."
    return _problem(message, sign, equals, fix)


def not_a_name(text: str, tokens: list[Token], culprit: str) -> Problem:
    start, end = tokens[0].start, tokens[-1].end
    words = (token for token in tokens if token.kind in (NAME, "and", "of"))
    joined = "_".join(text[word.start : word.end] for word in words)
    fix = replacing(f"Call it {quote(joined)}", start, end, joined, "join with `_`")
    message = f"{quote(text[start:end])} cannot be a name, because it has {culprit} in it."
    return _problem(message, tokens[0], tokens[-1], fix)


def several_names(text: str, left: list[Token], rest: list[Token]) -> Problem:
    """`a, b = 1, 2`."""
    commas, depth = [], 0
    for token in rest:
        depth += (token.kind == OPEN) - (token.kind == CLOSE)
        if token.kind == "," and not depth:
            commas.append(token)
    others = _names_in(text, left[1:])
    edits = [Edit(comma.start, comma.end, " =") for comma in left[1::2]]
    if len(commas) == len(others):
        edits = [Edit(left[0].end, left[-1].end, "")]
        edits += [Edit(c.start, c.end, f"; {n} =") for c, n in zip(commas, others, strict=True)]
    message = "Each name needs its own `=`, as in `a = 1; b = 2`."
    return _problem(message, left[0], left[-1], Fix("Give each name its `=`", tuple(edits)))


def irregular_parameters(text: str, opener: Token, names: list[Token], closer: Token) -> Problem:
    meant = f"({', '.join(_names_in(text, names))})"
    fix = replacing(f"Write {quote(meant)}", opener.start, closer.end, meant)
    message = "Parameters are names between round brackets, separated by commas."
    return _problem(message, opener, closer, fix)


def anonymous_function(text: str, name: Token, parameters: list[Token], arrow: Token) -> Problem:
    meant = f"({', '.join(_names_in(text, parameters))}) ="
    head = quote(f"{text[name.start : name.end]}{meant} …")
    fix = replacing(f"Write {head}", name.end, arrow.end, meant, "define a function")
    return _problem(f"A function is defined as {head}.", name, arrow, fix)
