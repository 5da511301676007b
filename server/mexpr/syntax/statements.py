"""Parses one statement, whatever its text."""

from dataclasses import replace

from mexpr.syntax.brackets import bracket_problems, pair_brackets
from mexpr.syntax.heads import Head, read_head
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.mistakes.expressions import worded_conditional
from mexpr.syntax.mistakes.fix_checks import tried_out
from mexpr.syntax.mistakes.merging import merge_repeats, unexplained_by_brackets
from mexpr.syntax.mistakes.prose import comment_out, is_prose_problem, is_sentence, prose_problem
from mexpr.syntax.parser import Parser, TooDeep
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.tokens import END, MAX_NESTING, MAX_TOKENS, NAME, STRAY_CLOSE, Token
from mexpr.syntax.tree import Error, Statement

_MOST_TOKENS_IN_TITLE = 3


def parse_statement(text: str) -> Statement:
    """`text` runs from a statement's first token to its last."""
    statement = parse_untried(text)
    if statement.problems:
        statement.problems = tried_out(statement.problems, text, _count_problems)
    return statement


def _count_problems(text: str) -> int:
    return sum(len(parse_untried(piece.text).problems) for piece in split_statements(text))


def parse_untried(text: str) -> Statement:
    """Quicker, for those who ask only whether `text` parses: its fixes are not tried out."""
    tokens = tokenize(text)
    if len(tokens) - 1 > MAX_TOKENS:
        message = f"This statement is over the limit of {MAX_TOKENS:,} tokens."
        return _refused(text, read_head(text, tokens, True), message, tokens[0])
    pairing = pair_brackets(text, tokens)
    for closer in pairing.unmatched:
        closer.kind = STRAY_CLOSE
    at_brackets = bracket_problems(pairing)
    head = read_head(text, tokens, not at_brackets)
    if head.body_index and (at_brackets or head.problem):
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
        if is_prose_problem(problems[0]):
            targets = ()
        elif head.parameters is None:
            targets += tuple(parser.defined_after_commas)
    return Statement(
        text,
        targets,
        head.parameters if targets else None,
        body,
        tuple(problems),
        tuple(parser.references),
        len(tokens) - 1,
        parser.juxtaposes,
    )


def _refused(text: str, head: Head, message: str, token: Token) -> Statement:
    problem = Problem(Code.LIMIT_EXCEEDED, message, token.start, token.end)
    return Statement(text, head.targets, head.parameters, Error(0, len(text)), (problem,), (), 1)


def _one_for_each_mistake(
    problems: list[Problem], text: str, tokens: list[Token], head: Head
) -> list[Problem]:
    if conditional := worded_conditional(text, tokens[head.body_index :]):
        problems = [conditional, *(p for p in problems if p.code != Code.MISSING_OPERATOR)]
    problems = merge_repeats(problems, text)
    is_definition = head.body_index and tokens[head.body_index - 1].kind == "="
    if is_definition or head.parameters or conditional or text.startswith(("//", "/*")):
        return problems
    if is_sentence(text.partition("//")[0]):
        return [prose_problem(Code.UNEXPECTED_TOKEN, text)]
    if head.problem and tokens[head.body_index].kind == END:
        return [replace(head.problem, fixes=(comment_out(text),))]
    if len(problems) == 1 and _may_be_title(tokens):
        [only] = problems
        fixes = [*only.fixes]
        fixes.insert(0 if only.code == Code.MISSING_OPERATOR else len(fixes), comment_out(text))
        return [replace(only, fixes=tuple(fixes))]
    return problems


def _may_be_title(tokens: list[Token]) -> bool:
    """As `Chapter 3` may."""
    first = tokens[0]
    is_capitalised = first.kind == NAME and len(first.text) > 1 and first.text.istitle()
    return is_capitalised and len(tokens) - 1 <= _MOST_TOKENS_IN_TITLE
