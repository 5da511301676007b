"""Finds the locals: the variables of comprehensions, and the unknowns of `solve` and the like."""

from collections import defaultdict
from dataclasses import dataclass, field

from mexpr.syntax.binders import binding_of, unknown_of
from mexpr.syntax.errors import BrokenLoop, ParseError
from mexpr.syntax.tokens import CLOSE, END, ENDS_OPERAND, MAX_NESTING, NAME, NUMBER, OPEN, Token
from mexpr.syntax.tree import Call, Comprehension, Local, Name, Node, Word
from mexpr.syntax.tree_queries import name_of
from mexpr.syntax.words.context import ParseContext


@dataclass(slots=True, eq=False)
class _Bracket:
    """The indices of what stands directly inside one pair of brackets."""

    opener: int
    commas: list[int] = field(default_factory=list)
    loop: int = 0
    item: int = 0
    condition: int = 0
    closer: int = 0


def find_binders(context: ParseContext) -> None:
    """Fills `context.binders`, and makes keywords of `for`, `in` and `if`."""
    for bracket in sorted(_brackets(context), key=lambda each: each.opener):
        _bind_unknown(context, bracket)
        if bracket.loop:
            variable = bracket.loop + 1
            _bind(context, variable, bracket.item, variable + 1)
            _bind(context, variable, bracket.condition or bracket.closer, bracket.closer)


def _brackets(context: ParseContext) -> list[_Bracket]:
    tokens = context.tokens
    stack, closed = [_Bracket(context.start - 1)], []
    for index in range(context.start, len(tokens)):
        token, inside = tokens[index], stack[-1]
        if token.kind == OPEN:
            if len(stack) > MAX_NESTING:
                return []
            stack.append(_Bracket(index))
        elif token.kind == ",":
            inside.commas.append(index)
        elif token.kind == CLOSE and len(stack) > 1:
            inside.closer = index
            closed.append(stack.pop())
        elif token.kind == END:
            for bracket in stack:
                bracket.closer = index
        elif token.text == "for" and _starts_loop(context, index):
            token.kind, tokens[index + 2].kind = "for", "in"
            if not inside.loop:
                inside.loop, inside.item = index, max([inside.opener, *inside.commas[-1:]]) + 1
        elif token.text == "if" and inside.loop and _follows_operand(context, index):
            token.kind = "if"
            inside.condition = inside.condition or index
    return closed + stack


def _follows_operand(context: ParseContext, index: int) -> bool:
    return context.kind_at(index - 1) in ENDS_OPERAND or context.kind_at(index - 1) == "%"


def _is_loop_head(tokens: list[Token], index: int) -> bool:
    """`for x in`"""
    word = tokens[index]
    return word.text == "for" and tokens[index + 1].kind == NAME and tokens[index + 2].text == "in"


def starts_clause(tokens: list[Token]) -> bool:
    """Whether a line with these tokens goes on with the `for` or `if` of a comprehension."""
    word, following = tokens[:2]
    is_condition = word.text == "if" and word.end < following.start and following.text not in "("
    return is_condition or _is_loop_head(tokens, 0)


def _starts_loop(context: ParseContext, index: int) -> bool:
    tokens = context.tokens
    return (
        index > context.start
        and _is_loop_head(tokens, index)
        and any(map(context.is_free, tokens[index : index + 3 : 2]))
    )


def _bind_unknown(context: ParseContext, bracket: _Bracket) -> None:
    if not bracket.commas or context.kind_at(bracket.opener - 1) != NAME:
        return
    tokens, starts = context.tokens, [bracket.opener, *bracket.commas]
    callee = tokens[bracket.opener - 1]
    position, formulas = binding_of(callee.text, len(starts))
    unknown = starts[position] + 1
    if (
        context.tokens[bracket.opener].text == "("
        and context.vocabulary.binds_unknown(callee.text)
        and context.is_free(callee)
        and context.kind_at(unknown) == NAME
        and context.kind_at(unknown + 1) in (",", CLOSE, END)
        and context.word(context.tokens[unknown]) in (Word.UNDEFINED, Word.UNIT)
    ):
        ends = [*bracket.commas, bracket.closer]
        for at in (position, *formulas):
            _bind(context, unknown, starts[at] + 1, ends[at])


def _bind(context: ParseContext, variable: int, start: int, stop: int) -> None:
    binder = context.tokens[variable]
    for token in context.tokens[start:stop]:
        if token.kind == NAME and token.text == binder.text:
            context.binders[token] = binder


def fold_broken_loops(context: ParseContext) -> None:
    """Puts one broken token in place of a comprehension that lacks its variable or its `in`.

    Otherwise its words would read as a product of unknown names, each with a message.
    """
    tokens = context.tokens
    kept = tokens[: context.start]
    # For each open bracket, its place among those kept, and its error.
    brackets: list[tuple[int, ParseError | None]] = []
    for index in range(context.start, len(tokens)):
        token = tokens[index]
        if token.kind == OPEN:
            brackets.append((len(kept), None))
        elif token.kind == CLOSE and brackets:
            opener, error = brackets.pop()
            if error:
                kept[opener + 1 :] = [
                    Token(NUMBER, kept[opener + 1].start, kept[-1].end, "", error)
                ]
        elif token.text == "for" and brackets and _is_broken_loop(context, index):
            opener = brackets[-1][0]
            if kept[opener].text == "[" or (opener and kept[opener - 1].end == kept[opener].start):
                following = tuple(tokens[index + 1 : index + 3])
                brackets[-1] = (opener, BrokenLoop(token.start, token.end, following))
        kept.append(token)
    tokens[:] = kept


def _is_broken_loop(context: ParseContext, index: int) -> bool:
    word, *following = context.tokens[index : index + 3]
    is_whole = _is_loop_head(context.tokens, index)
    follows_item = context.kind_at(index - 1) in ENDS_OPERAND
    return follows_item and len(following) == 2 and not is_whole and context.is_free(word)


def split_locals(
    references: list[Name | Call], comprehensions: list[Comprehension], binders: dict[Token, Token]
) -> tuple[list[Name | Call], tuple[Local, ...]]:
    """The references to the sheet that are left without the locals' uses, and the locals."""
    binder_at = {token.start: binder.start for token, binder in binders.items()}
    scopes: dict[int, tuple[Name, Node]] = {
        each.variable.start: (each.variable, each) for each in comprehensions
    }
    for call in references:
        unknown = unknown_of(call) if isinstance(call, Call) else None
        if isinstance(unknown, Name) and binder_at.get(unknown.start) == unknown.start:
            scopes[unknown.start] = (unknown, call)
    uses: dict[int, list[Name]] = defaultdict(list)
    left = []
    for reference in references:
        binder = binder_at.get(reference.start, -1)
        if binder not in scopes:
            left.append(reference)
        elif binder != reference.start:
            uses[binder].append(name_of(reference))
    found = [Local(name, tuple(uses[at]), scope) for at, (name, scope) in sorted(scopes.items())]
    return left, tuple(found)
