"""Parses one statement, whatever its text."""

import re
from functools import partial

from mexpr.syntax.brackets import bracket_errors, pair_brackets, unexplained_by_brackets
from mexpr.syntax.characters import BLANKS, normalised
from mexpr.syntax.decimal_comma import AT_STAKE
from mexpr.syntax.errors import (
    BlankLine,
    BracketError,
    ForeignSyntax,
    FormulaAsName,
    MissingOperator,
    ParseError,
    PastedCells,
    PerhapsTitle,
    Prose,
    Span,
    TooDeep,
    TooManyTokens,
)
from mexpr.syntax.foreign_syntax import find_foreign_syntax, tokens_around
from mexpr.syntax.heads import Head, declared_units, defined_after_commas, read_head
from mexpr.syntax.labels import skipped_label
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.parsing.cursor import NestingLimit
from mexpr.syntax.parsing.expressions import Parser
from mexpr.syntax.parsing.recovery import trailing_condition
from mexpr.syntax.pasted_cells import start_of_cells
from mexpr.syntax.prose import is_sentence, may_be_title
from mexpr.syntax.settings import read_setting
from mexpr.syntax.tokens import END, JUNK, MAX_TOKENS, STRAY_CLOSE, TABLE, Token
from mexpr.syntax.tree import (
    Error,
    Label,
    Name,
    Nothing,
    Statement,
    UnitDeclaration,
    UnitDefinition,
    Word,
)
from mexpr.syntax.use_lines import USE_WORDS, read_use
from mexpr.syntax.words.classifier import classify
from mexpr.syntax.words.columns import fold_unquoted_paths, join_columns
from mexpr.syntax.words.context import ParseContext, Vocabulary
from mexpr.syntax.words.long_names import reads_as_formula
from mexpr.syntax.words.loops import fold_broken_loops, split_locals

_MOST_TOKENS_TO_FREE_AT_ONCE = 400
_NO_NAMES = Vocabulary()
_NONE: frozenset[str] = frozenset()
_BLANK_LINES = rf"(?:\n[{BLANKS}]*+(?=\n))++"


def parse_statement(text: str, vocabulary: Vocabulary = _NO_NAMES) -> Statement:
    """`text` runs from a statement's label or first token to its last token."""
    tokens = _tokens(text, vocabulary)
    label = _label(text, tokens[0]) if tokens[0].start else None
    if text[0:1] in ("@", "＠") and not label and (setting := read_setting(text)):
        return setting
    if label and len(tokens) == 1:
        statement = Statement(text, tokens, 0, Nothing(len(text), len(text)))
    elif tokens[0].text == "unit" and (units := _declared_units(tokens, vocabulary)):
        body = UnitDeclaration(tokens[0].start, units[-1].end, units)
        statement = Statement(text, tokens, 0, body, token_count=len(tokens) - 1, units=units)
    elif "\t" in text and "\n" in text and (start := start_of_cells(text)) is not None:
        head = read_head(text, tokens, True) if start else Head(0)
        statement = _refused(text, tokens, head, PastedCells(start, len(text)))
    elif tokens[0].text in USE_WORDS and (use := read_use(text, tokens)):
        statement = use
    else:
        statement = _parse(text, tokens, vocabulary)
        if statement.errors and (pieces := find_foreign_syntax(statement, vocabulary)):
            statement = _parse(
                text,
                tokens_around(text, pieces, partial(_tokens, vocabulary=vocabulary)),
                vocabulary,
            )
    statement.label = label
    return statement


def _tokens(text: str, vocabulary: Vocabulary) -> list[Token]:
    has_comma = bool(AT_STAKE.search(normalised(text))) and vocabulary.has_decimal_comma()
    return tokenize(text, has_decimal_comma=has_comma)


def _label(text: str, first: Token) -> Label | None:
    normal = normalised(text)
    label = skipped_label(normal, 0, first.start)
    return label and Label(label[0], len(normal[: label[1]].rstrip(BLANKS)))


def _declared_units(tokens: list[Token], vocabulary: Vocabulary) -> tuple[Name, ...]:
    units = declared_units(tokens)
    names = ("unit", f"unit {units[0].name}") if len(units) == 1 else ()
    is_formula = any(vocabulary.word(name) != Word.UNDEFINED for name in names)
    return () if is_formula or any(token.error for token in tokens) else units


def _parse(
    text: str, tokens: list[Token], vocabulary: Vocabulary, indexes_parameters: bool = True
) -> Statement:
    count = len(tokens) - 1
    if count > MAX_TOKENS:
        return _refused(text, tokens, read_head(text, tokens, True), TooManyTokens.at(tokens[0]))
    pairing = pair_brackets(text, tokens)
    for closer in pairing.unmatched:
        closer.kind = STRAY_CLOSE
    at_brackets = bracket_errors(pairing)
    head = read_head(text, tokens, not at_brackets)
    for words in head.words:
        if not head.error and reads_as_formula(words, vocabulary):
            head.error = FormulaAsName(words[0].start, words[-1].end, tuple(words))
    if head.body_index and (at_brackets or head.error):
        # A bracket that opens in the head cannot close in the body.
        for opener, closer in pairing.pairs:
            if opener.start < tokens[head.body_index].start <= closer.start:
                closer.kind = STRAY_CLOSE

    parameters = frozenset([each.name for each in head.parameters]) if head.parameters else _NONE
    unclosed = set(pairing.unclosed)
    context = ParseContext(text, tokens, head.body_index, parameters, unclosed, vocabulary)
    if tokens[head.body_index].kind == TABLE:
        return _with_table(text, tokens, head, vocabulary)
    if "read" in text and not at_brackets:
        fold_unquoted_paths(context)
    if "." in text and any(token.kind == JUNK for token in tokens):
        join_columns(context)
    if head.parameters is not None and head.targets:
        context.own_names |= {head.targets[0].name}
    if "for" in text and not at_brackets:
        fold_broken_loops(context)
    # What a statement defines must not rest on the names above it, which `classify` joins.
    written = tokens[head.body_index :]
    classify(context, indexes_parameters)
    parser = Parser(context, not at_brackets)
    try:
        body = parser.parse()
    except NestingLimit as limit:
        return _refused(text, tokens, head, TooDeep.at(limit.token))

    errors = [token.error for token in tokens if token.error] + parser.errors
    if at_brackets:
        errors = at_brackets + unexplained_by_brackets(errors, pairing, text, tokens)
    if head.error:
        errors.append(head.error)
    if "\n" in text:
        errors += _blank_lines(text)
    targets = head.targets
    if errors:
        errors = _one_for_each_mistake(errors, text, tokens, head)
        if _is_text(errors[0]):
            targets = ()
        elif head.parameters is None:
            targets += defined_after_commas(written)

    statement = (Statement if count <= _MOST_TOKENS_TO_FREE_AT_ONCE else LongStatement)(
        text,
        tokens,
        head.body_index,
        body,
        targets,
        head.parameters if targets else None,
        tuple(errors),
        tuple(parser.references),
        count,
    )
    statement.paths = tuple(parser.paths)
    if head.unit:
        statement.units = (head.unit,)
        statement.body = UnitDefinition(tokens[0].start, body.end, head.unit, body)
    if context.binders:
        left, statement.locals = split_locals(
            parser.references, parser.comprehensions, context.binders
        )
        statement.references = tuple(left)
        statement.local_uses = frozenset(use for each in statement.locals for use in each.uses)
    if parser.indexes_parameter and indexes_parameters and not errors:
        without_lists = _parse(
            text, _tokens(text, vocabulary), vocabulary, indexes_parameters=False
        )
        statement.body_without_lists = None if without_lists.errors else without_lists.body
    return statement


def _with_table(text: str, tokens: list[Token], head: Head, vocabulary: Vocabulary) -> Statement:
    from mexpr.syntax.tables import parse_table

    table = tokens[head.body_index]
    # A cell takes about as long as three tokens elsewhere.
    count = len(tokens) + 3 * text.count("|")
    if count > MAX_TOKENS:
        return _refused(text, tokens, head, TooManyTokens.at(tokens[0]))
    body, errors = parse_table(text, table.start, parse_statement, vocabulary)
    errors[:0] = filter(None, [head.error, *(token.error for token in tokens)])
    parameters = head.parameters if head.targets else None
    return Statement(
        text, tokens, head.body_index, body, head.targets, parameters, tuple(errors), (), count
    )


def _refused(text: str, tokens: list[Token], head: Head, error: ParseError) -> Statement:
    """A statement that cannot be parsed at all keeps its head, and no more."""
    kept, body = [*tokens[: head.body_index], tokens[-1]], Error(0, len(text))
    statement = Statement(text, kept, head.body_index, body, head.targets, head.parameters)
    statement.errors, statement.token_count = (error,), 1
    statement.units = (head.unit,) if head.unit else ()
    return statement


def _blank_lines(text: str) -> list[BlankLine]:
    gaps = tuple(Span(*match.span()) for match in re.finditer(_BLANK_LINES, normalised(text)))
    if not gaps:
        return []
    # There is nothing to underline in the blank line itself.
    return [BlankLine(len(text[: gaps[0].start].rstrip(" \t")) - 1, gaps[0].end, gaps)]


def _one_for_each_mistake(
    errors: list[ParseError], text: str, tokens: list[Token], head: Head
) -> list[ParseError]:
    """In the order of the text. All the errors of a sentence are one."""
    if conditional := trailing_condition(tokens[head.body_index :]):
        errors = [conditional, *(e for e in errors if not isinstance(e, MissingOperator))]
    errors.sort(key=lambda error: error.start)
    is_definition = head.body_index and tokens[head.body_index - 1].kind == "="
    if is_definition or head.parameters or conditional or text.startswith(("//", "/*")):
        return errors
    if any(
        isinstance(token.error, ForeignSyntax) or token.kind in ("for", "then") for token in tokens
    ):
        return errors
    if tokens[0].start:
        # After a label, only the rest can be prose.
        return [Prose(0, len(text))] if is_sentence(text[tokens[0].start :]) else errors
    if is_sentence(text.partition("//")[0]):
        return [Prose(0, len(text))]
    if head.error and tokens[head.body_index].kind == END:
        return [PerhapsTitle(head.error.start, head.error.end, head.error, is_in_head=True)]
    if len(errors) == 1 and not isinstance(errors[0], BracketError) and may_be_title(tokens):
        return [PerhapsTitle(errors[0].start, errors[0].end, errors[0], is_in_head=False)]
    return errors


def _is_text(error: ParseError) -> bool:
    is_title = isinstance(error, PerhapsTitle) and error.is_in_head and error.start == 0
    return is_title or isinstance(error, Prose)


class LongStatement(Statement):
    """A statement that frees its tree without recursion.

    `1 + 1 + … + 1` is as deep as it is long. Python frees a node by freeing its children first, in
    C, and 3.13 goes thousands of levels down before it defers any, which overflows a small stack.
    """

    __slots__ = ()

    def __del__(self) -> None:
        drop_tree(self)


def drop_tree(statement: Statement) -> None:
    nodes = [*filter(None, (statement.body, statement.body_without_lists))]
    statement.body, statement.body_without_lists = Error(0, 0), None
    statement.references, statement.locals, statement.errors = (), (), ()
    statement.local_uses = frozenset()
    # Each parent goes while this list holds its children.
    while nodes:
        parent = nodes.pop()
        nodes += parent.children
