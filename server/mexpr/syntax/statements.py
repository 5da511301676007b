"""Parses one statement, whatever its text."""

from dataclasses import replace
from functools import partial

from mexpr.syntax.brackets import bracket_problems, pair_brackets
from mexpr.syntax.characters import BLANKS, shape_of
from mexpr.syntax.heads import Head, declared_units, defined_after_commas, read_head
from mexpr.syntax.labels import find_label
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.local_names import split_locals
from mexpr.syntax.long_statements import MOST_TOKENS_TO_FREE_AT_ONCE, LongStatement
from mexpr.syntax.mistakes.fix_checks import tried_out
from mexpr.syntax.mistakes.habits import HABIT, find_habits, tokens_around
from mexpr.syntax.mistakes.merging import merge_repeats, unexplained_by_brackets
from mexpr.syntax.mistakes.prose import comment_out, is_prose_problem, is_sentence, prose_problem
from mexpr.syntax.parsing.cursor import TooDeep
from mexpr.syntax.parsing.expressions import Parser
from mexpr.syntax.problems import Code, Problem
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.tokens import END, MAX_NESTING, MAX_TOKENS, NAME, STRAY_CLOSE, Token
from mexpr.syntax.tree import (
    Error,
    Name,
    Node,
    Nothing,
    Statement,
    UnitDeclaration,
    UnitDefinition,
    Word,
)
from mexpr.syntax.words.broken_loops import fold_broken_loops
from mexpr.syntax.words.classifier import classify
from mexpr.syntax.words.reading import Reading
from mexpr.syntax.words.vocabulary import Vocabulary

_MOST_TOKENS_IN_TITLE = 3
_NO_NAMES = Vocabulary()
_NONE: frozenset[str] = frozenset()


def parse_statement(text: str, vocabulary: Vocabulary = _NO_NAMES) -> Statement:
    """`text` runs from a statement's label or first token to its last token."""
    statement = parse_untried(text, vocabulary)
    if statement.problems:
        count = partial(_count_problems, vocabulary=vocabulary)
        statement.problems = tried_out(statement.problems, text, count)
    return statement


def _count_problems(text: str, vocabulary: Vocabulary) -> int:
    pieces = split_statements(text)
    return sum(len(parse_untried(piece.text, vocabulary).problems) for piece in pieces)


def parse_untried(text: str, vocabulary: Vocabulary = _NO_NAMES) -> Statement:
    """Quicker, for those who ask only whether `text` parses: its fixes are not tried out."""
    tokens = tokenize(text)
    label = _label(text) if tokens[0].start else None
    if label and len(tokens) == 1:
        statement = Statement(text, (), None, Nothing(len(text), len(text)), (), (), 0)
    elif tokens[0].text == "unit" and (units := _declared_units(tokens, vocabulary)):
        body = UnitDeclaration(tokens[0].start, units[-1].end, units)
        statement = Statement(text, (), None, body, (), (), len(tokens) - 1, units=units)
    else:
        statement = _parse(text, tokens, vocabulary)
        if statement.problems and (habits := find_habits(statement, tokens[0].start, vocabulary)):
            statement = _parse(text, tokens_around(text, habits), vocabulary)
    statement.label = label
    return statement


def _label(text: str) -> Node | None:
    shape = shape_of(text)
    label = find_label(shape, 0)
    return label and Node(label[0], len(shape[: label[1]].rstrip(BLANKS)))


def _declared_units(tokens: list[Token], vocabulary: Vocabulary) -> tuple[Name, ...]:
    units = declared_units(tokens)
    names = ("unit", f"unit {units[0].name}") if len(units) == 1 else ()
    is_formula = any(vocabulary.word(name) != Word.UNDEFINED for name in names)
    return () if is_formula or any(token.problem for token in tokens) else units


def _parse(
    text: str, tokens: list[Token], vocabulary: Vocabulary, indexes_parameters: bool = True
) -> Statement:
    count = len(tokens) - 1
    if count > MAX_TOKENS:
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
    parameters = frozenset([each.name for each in head.parameters]) if head.parameters else _NONE
    reading = Reading(text, tokens, head.body_index, parameters, set(pairing.unclosed), vocabulary)
    if "for" in text and not at_brackets:
        fold_broken_loops(reading)
    classify(reading, indexes_parameters)
    parser = Parser(reading, not at_brackets)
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
    if "\n" in text:
        from mexpr.syntax.mistakes.lists.blank_line import blank_line_problem

        problems += filter(None, [blank_line_problem(text)])
    targets = head.targets
    if problems:
        problems = _one_for_each_mistake(problems, text, tokens, head)
        if is_prose_problem(problems[0]):
            targets = ()
        elif head.parameters is None:
            targets += defined_after_commas(tokens[head.body_index :])
    statement = (Statement if count <= MOST_TOKENS_TO_FREE_AT_ONCE else LongStatement)(
        text,
        targets,
        head.parameters if targets else None,
        body,
        tuple(problems),
        tuple(parser.references),
        count,
        parser.juxtaposes,
    )
    if head.unit:
        statement.units = (head.unit,)
        statement.body = UnitDefinition(tokens[0].start, body.end, head.unit, body)
    if reading.binders:
        left, statement.locals = split_locals(
            parser.references, parser.comprehensions, reading.binders
        )
        statement.references = tuple(left)
    if parser.indexes_parameter and indexes_parameters and not problems:
        without_lists = _parse(text, tokenize(text), vocabulary, indexes_parameters=False)
        statement.body_without_lists = None if without_lists.problems else without_lists.body
    return statement


def _refused(text: str, head: Head, message: str, token: Token) -> Statement:
    problems = (Problem(Code.LIMIT_EXCEEDED, message, token.start, token.end),)
    body, units = Error(0, len(text)), (head.unit,) if head.unit else ()
    return Statement(text, head.targets, head.parameters, body, problems, (), 1, units=units)


def _one_for_each_mistake(
    problems: list[Problem], text: str, tokens: list[Token], head: Head
) -> list[Problem]:
    from mexpr.syntax.mistakes.expressions.worded_conditional import worded_conditional

    if conditional := worded_conditional(text, tokens[head.body_index :]):
        problems = [conditional, *(p for p in problems if p.code != Code.MISSING_OPERATOR)]
    problems = merge_repeats(problems)
    is_definition = head.body_index and tokens[head.body_index - 1].kind == "="
    if is_definition or head.parameters or conditional or text.startswith(("//", "/*")):
        return problems
    if any(token.text == HABIT or token.kind == "for" for token in tokens):
        return problems
    if tokens[0].start:
        # After a label, only the rest can be prose.
        is_prose = is_sentence(text[tokens[0].start :])
        return [prose_problem(Code.UNEXPECTED_TOKEN, text)] if is_prose else problems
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
