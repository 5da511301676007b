"""Pairs brackets before parsing, and blames as few of them as will explain the text."""

from functools import cache
from itertools import pairwise

from mexpr.syntax.errors import (
    InvalidNumber,
    LetterAsTimes,
    LostComma,
    MismatchedBracket,
    MissingOperand,
    MissingOperator,
    MissingTarget,
    ParseError,
    PartWithoutUnit,
    PastedColumn,
    PastedItems,
    PastedRow,
    SpacedDigits,
    UnclosedBracket,
    UnmatchedBracket,
    WordedRange,
)
from mexpr.syntax.tokens import CLOSE, CLOSER_OF, END, NAME, OPEN, STRAY_CLOSE, Token

# The search for the fewest culprits is cubic; past this many suspects, nearest pairs first.
_MOST_SUSPECTS_TO_SEARCH = 24
# What a lost opener leaves behind: `sqrt 2)`, `1.52.5 + x)`.
_GLUED = (
    MissingOperator,
    InvalidNumber,
    SpacedDigits,
    LetterAsTimes,
    PartWithoutUnit,
    LostComma,
    PastedRow,
    PastedItems,
    PastedColumn,
    WordedRange,
)
# These mean something only between the right brackets.
_PLACED_BY_BRACKETS = frozenset(";?:=!")


class Pairing:
    """A statement's brackets, by what became of them."""

    def __init__(self) -> None:
        self.pairs: list[tuple[Token, Token]] = []
        self.unclosed: list[Token] = []
        self.unmatched: list[Token] = []
        # The last closer of each `([)]`, which the swap that mends the other one mends too.
        self.swapped: set[Token] = set()

    @property
    def mismatched(self) -> list[tuple[Token, Token]]:
        return [(opener, closer) for opener, closer in self.pairs if not _fit(opener, closer)]


_NO_BRACKETS = Pairing()


def _fit(opener: Token, closer: Token) -> bool:
    return CLOSER_OF.get(opener.text) == closer.text


def pair_brackets(text: str, tokens: list[Token]) -> Pairing:
    brackets = [token for token in tokens if token.kind in (OPEN, CLOSE)]
    if not brackets:
        return _NO_BRACKETS
    pairing = Pairing()
    if "\n" in text:
        pairing.unclosed = _unclosed_by_indentation(text, brackets)
        blamed = set(pairing.unclosed)
        brackets = [bracket for bracket in brackets if bracket not in blamed]
    suspects: list[Token] = []
    for bracket in brackets:
        if suspects and _fit(suspects[-1], bracket):
            pairing.pairs.append((suspects.pop(), bracket))
        elif len(suspects) > 2 and _fit(suspects[-2], bracket) and _fit(*suspects[-3::2]):
            outer, inner, closer = suspects[-3:]
            del suspects[-3:]
            pairing.pairs += [(inner, closer), (outer, bracket)]
            pairing.swapped.add(bracket)
        else:
            suspects.append(bracket)
    if suspects:
        search = _fewest_culprits if len(suspects) <= _MOST_SUSPECTS_TO_SEARCH else _nearest_pairs
        pairs = search(suspects)
        pairing.pairs += pairs
        paired = {bracket for pair in pairs for bracket in pair}
        for bracket in suspects:
            if bracket not in paired:
                (pairing.unclosed if bracket.kind == OPEN else pairing.unmatched).append(bracket)
    return pairing


def _unclosed_by_indentation(text: str, brackets: list[Token]) -> list[Token]:
    """A closer that starts a line does not close an opener on a line indented deeper."""
    surplus = sum(1 if bracket.kind == OPEN else -1 for bracket in brackets)
    unclosed: list[Token] = []
    stack: list[tuple[Token, int]] = []
    line_start = indent = searched = 0
    for bracket in brackets if surplus > 0 else ():
        if (newline := text.rfind("\n", searched, bracket.start)) >= 0:
            line_start = newline + 1
            before = text[line_start : bracket.start]
            indent = len(before) - len(before.lstrip())
        searched = bracket.start
        if bracket.kind == OPEN:
            stack.append((bracket, indent))
            continue
        if bracket.start == line_start + indent:
            while len(stack) > 1 and stack[-1][1] > indent and len(unclosed) < surplus:
                unclosed.append(stack.pop()[0])
        if stack:
            stack.pop()
    return unclosed


def _fewest_culprits(suspects: list[Token]) -> list[tuple[Token, Token]]:
    @cache
    def best(start: int, end: int) -> tuple[int, tuple[tuple[Token, Token], ...]]:
        if start == end:
            return 0, ()
        culprits, pairs = best(start + 1, end)
        choice = (culprits + 1, pairs)
        for middle in range(start + 1, end) if suspects[start].kind == OPEN else ():
            pair = (suspects[start], suspects[middle])
            if pair[1].kind == CLOSE:
                inside, after = best(start + 1, middle), best(middle + 1, end)
                culprits = inside[0] + after[0] + (not _fit(*pair))
                if culprits < choice[0]:
                    choice = (culprits, (pair, *inside[1], *after[1]))
        return choice

    return list(best(0, len(suspects))[1])


def _nearest_pairs(suspects: list[Token]) -> list[tuple[Token, Token]]:
    pairs, stack = [], []
    for bracket in suspects:
        if bracket.kind == OPEN:
            stack.append(bracket)
        elif stack:
            pairs.append((stack.pop(), bracket))
    return pairs


def bracket_errors(pairing: Pairing) -> list[ParseError]:
    mismatched = pairing.mismatched
    if not (pairing.unclosed or pairing.unmatched or mismatched):
        return []
    return [
        *map(UnclosedBracket.at, pairing.unclosed),
        *map(UnmatchedBracket.at, pairing.unmatched),
        *(
            MismatchedBracket(closer.start, closer.end, opener)
            for opener, closer in mismatched
            if closer not in pairing.swapped
        ),
    ]


def unexplained_by_brackets(
    errors: list[ParseError], pairing: Pairing, text: str, tokens: list[Token]
) -> list[ParseError]:
    """Drops each error that mending the brackets may well cure."""
    unclosed_ends = {opener.end for opener in pairing.unclosed}
    beside_bracket = set()
    for before, token, after in zip([tokens[-1], *tokens], tokens, tokens[1:], strict=False):
        is_last = after.kind in (END, CLOSE) and pairing.unclosed
        follows_call = before.end in unclosed_ends and before.kind == OPEN
        if is_last or follows_call or STRAY_CLOSE in (before.kind, after.kind):
            beside_bracket.add(token.start)
    spare_closers = sorted(closer.start for closer in pairing.unmatched)
    has_call = any(name.kind == NAME and opener.kind == OPEN for name, opener in pairwise(tokens))
    commas_may_be_right = has_call or bool(spare_closers)
    kept = []
    for error in sorted(errors, key=lambda error: -error.start):
        written = text[error.start : error.end]
        is_comma = written == "," or (isinstance(error, InvalidNumber) and "," in written)
        if written in _PLACED_BY_BRACKETS or (is_comma and commas_may_be_right):
            continue
        if isinstance(error, MissingOperand | MissingTarget) and error.start in beside_bracket:
            continue
        if isinstance(error, _GLUED) and spare_closers and error.start < spare_closers[-1]:
            spare_closers.pop()
            continue
        kept.append(error)
    return kept
