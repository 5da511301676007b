"""Parses one statement, whatever its text."""

from dataclasses import replace

from mexpr.syntax.brackets import bracket_problems, pair_brackets
from mexpr.syntax.heads import Head, read_head
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.parser import Parser, TooDeep
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.prose import comment_out, looks_like_prose, prose_problem
from mexpr.syntax.sifting import merge_repeats, unexplained_by_brackets
from mexpr.syntax.tokens import MAX_NESTING, MAX_TOKENS, NAME, STRAY_CLOSE, Token
from mexpr.syntax.tree import Error, Name, Statement


def parse_statement(text: str) -> Statement:
    """`text` runs from a statement's first token to its last."""
    tokens = tokenize(text)
    if len(tokens) - 1 > MAX_TOKENS:
        message = f"This statement is over the limit of {MAX_TOKENS:,} tokens."
        return _refused(text, read_head(text, tokens, True), message, tokens[0])
    pairing = pair_brackets(text, tokens)
    for closer in pairing.unmatched:
        closer.kind = STRAY_CLOSE
    at_brackets = bracket_problems(pairing)
    head = read_head(text, tokens, not at_brackets)
    if at_brackets and head.body_index:
        # A bracket that opens in the head cannot close in the body.
        for opener, closer in pairing.pairs:
            if opener.start < tokens[head.body_index].start <= closer.start:
                closer.kind = STRAY_CLOSE
    parser = Parser(text, tokens, head.body_index, set(pairing.unclosed))
    try:
        body = parser.parse()
    except TooDeep as deep:
        message = f"This is nested deeper than the limit of {MAX_NESTING} levels."
        return _refused(text, head, message, deep.token)
    problems = [token.problem for token in tokens if token.problem] + parser.problems
    if at_brackets:
        problems = at_brackets + unexplained_by_brackets(problems, pairing, text, tokens)
    if head.problem:
        problems.append(head.problem)
    targets = head.targets
    if problems:
        problems = _one_for_each_mistake(problems, text, tokens, head)
        targets += _defined_after_commas(tokens) if head.parameters is None else ()
    references = tuple(parser.references)
    return Statement(
        text,
        targets,
        head.parameters,
        body,
        tuple(problems),
        references,
        len(tokens) - 1,
        parser.juxtaposes,
    )


def _refused(text: str, head: Head, message: str, token: Token) -> Statement:
    problem = Problem(Code.LIMIT_EXCEEDED, message, token.start, token.end)
    return Statement(text, head.targets, head.parameters, Error(0, len(text)), (problem,), (), 1)


def _one_for_each_mistake(
    problems: list[Problem], text: str, tokens: list[Token], head: Head
) -> list[Problem]:
    is_definition = head.body_index and tokens[head.body_index - 1].kind == "="
    is_foreign_comment = text.startswith(("//", "/*"))
    if is_foreign_comment or (is_definition and len(set(text)) > 1):
        return merge_repeats(problems, text)
    if looks_like_prose(text.partition("//")[0]):
        return [prose_problem(Code.UNEXPECTED_TOKEN, text)]
    first, *others = merge_repeats(problems, text)
    if tokens[0].kind == NAME and len(tokens) <= 4 and tokens[0].text.istitle() and not others:
        # It may be a title, such as `Budget 2027` or `Costs:`.
        first = replace(first, fixes=(*first.fixes, comment_out(text)))
    if head.problem and len(tokens) == head.body_index + 1:
        return [replace(head.problem, fixes=(comment_out(text),))]
    return [first, *others]


def _defined_after_commas(tokens: list[Token]) -> tuple[Name, ...]:
    """`a = 1, b = 2` is broken, but it was meant to define `b` too."""
    if tokens[1].kind != "=" or any(token.text == "(" for token in tokens):
        return ()
    return tuple(
        Name(name.start, name.end, name.text)
        for comma, name, equals in zip(tokens, tokens[1:], tokens[2:], strict=False)
        if (comma.kind, name.kind, equals.kind) == (",", NAME, "=")
    )
