"""Finds the locals: the variables of comprehensions, and the unknowns of `solve` and the like."""

from collections import defaultdict
from dataclasses import dataclass, field

from mexpr.syntax.binders import binding_of, unknown_of
from mexpr.syntax.errors import BrokenLoop, ParseError
from mexpr.syntax.tokens import CLOSE, END, ENDS_OPERAND, MAX_NESTING, NAME, NUMBER, OPEN, Token
from mexpr.syntax.tree import Call, Comprehension, Local, Name, Node, Word
from mexpr.syntax.tree_queries import name_of
from mexpr.syntax.words.context import ParseContext
from mexpr.syntax.words.long_names import MOST_WORDS, long_name, reads_as_formula


@dataclass(slots=True, eq=False)
class _Bracket:
    """The indices of what stands directly inside one pair of brackets."""

    opener: int
    commas: list[int] = field(default_factory=list)
    # `for` and `if`, which may yet be names.
    words: list[int] = field(default_factory=list)
    closer: int = 0


def long_locals(context: ParseContext) -> set[str]:
    """The names of several words that stand where a local is introduced."""
    tokens = context.tokens
    names = {_long_variable(context, at) for at, token in enumerate(tokens) if token.text == "for"}
    for bracket in _brackets(context):
        if arguments := _bound_arguments(context, bracket):
            names.add(_long_local(context, *arguments[0]))
    return {name for name in names if name}


def _long_variable(context: ParseContext, loop: int) -> str | None:
    words = [token.text for token in context.tokens[loop : loop + MOST_WORDS + 2]]
    if "in" not in words or not context.is_free(context.tokens[loop]):
        return None
    return _long_local(context, loop + 1, loop + words.index("in"))


def _long_local(context: ParseContext, start: int, stop: int) -> str | None:
    """Words that the statement does not use again are more likely prose, or a misspelt name."""
    words = context.tokens[start:stop]
    name = long_name(words) if len(words) > 1 and words[0].kind == NAME else None
    is_used = name is not None and context.text.count(name) > 1
    return name if is_used and not reads_as_formula(words, context.vocabulary) else None


def find_binders(context: ParseContext) -> None:
    """Fills `context.binders`, and makes keywords of `for`, `in` and `if`."""
    for bracket in sorted(_brackets(context), key=lambda each: each.opener):
        _bind_unknown(context, bracket)
        _bind_loop(context, bracket)


def _bind_loop(context: ParseContext, bracket: _Bracket) -> None:
    tokens, loop, condition = context.tokens, 0, 0
    for index in bracket.words:
        if _starts_loop(context, index):
            tokens[index].kind, tokens[index + 2].kind = "for", "in"
            loop = loop or index
        elif tokens[index].text == "if" and loop and _follows_operand(context, index):
            tokens[index].kind = "if"
            condition = condition or index
    if loop:
        item = max(each for each in (bracket.opener, *bracket.commas) if each < loop) + 1
        _bind(context, loop + 1, item, loop + 2)
        _bind(context, loop + 1, condition or bracket.closer, bracket.closer)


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
        elif token.text in ("for", "if"):
            inside.words.append(index)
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


def _bound_arguments(context: ParseContext, bracket: _Bracket) -> list[tuple[int, int]]:
    """If the bracket is a call with an unknown: where that starts and stops, then its formulas."""
    if not bracket.commas or context.kind_at(bracket.opener - 1) != NAME:
        return []
    callee, opener = context.tokens[bracket.opener - 1 : bracket.opener + 1]
    binds = opener.text == "(" and context.vocabulary.binds_unknown(callee.text)
    if not binds or not context.is_free(callee):
        return []
    signs = [bracket.opener, *bracket.commas, bracket.closer]
    position, formulas = binding_of(callee.text, len(signs) - 1)
    return [(signs[at] + 1, signs[at + 1]) for at in (position, *formulas)]


def _bind_unknown(context: ParseContext, bracket: _Bracket) -> None:
    if not (arguments := _bound_arguments(context, bracket)):
        return
    unknown, stop = arguments[0]
    token = context.tokens[unknown]
    is_name = token.kind == NAME and stop == unknown + 1
    if is_name and context.word(token) in (Word.UNDEFINED, Word.UNIT):
        for argument in arguments:
            _bind(context, unknown, *argument)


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
    is_whole = _is_loop_head(context.tokens, index) or _long_variable(context, index)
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
