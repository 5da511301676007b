"""Pairs brackets before parsing, and blames as few of them as will explain the text."""

from dataclasses import field
from functools import cache

from mexpr.records import record
from mexpr.syntax.problems import Code, Note, Problem
from mexpr.syntax.tokens import CLOSE, CLOSER_OF, OPEN, OPENER_OF, Token

# The search for the fewest culprits is cubic; past this many suspects, nearest pairs first.
_MOST_SUSPECTS_TO_SEARCH = 24


@record
class Pairing:
    pairs: list[tuple[Token, Token]] = field(default_factory=list)
    unclosed: list[Token] = field(default_factory=list)
    unmatched: list[Token] = field(default_factory=list)
    # The last closer of each `([)]`, which the swap that mends the other one mends too.
    swapped: set[Token] = field(default_factory=set)

    @property
    def mismatched(self) -> list[tuple[Token, Token]]:
        return [pair for pair in self.pairs if not _fit(*pair)]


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


def bracket_problems(pairing: Pairing) -> list[Problem]:
    problems: list[Problem] = []
    if pairing is _NO_BRACKETS:
        return problems
    for opener in pairing.unclosed:
        message = f"This `{opener.text}` is never closed: a `{CLOSER_OF[opener.text]}` is missing."
        problems.append(Problem(Code.UNCLOSED_BRACKET, message, opener.start, opener.end))
    for closer in pairing.unmatched:
        message = f"This `{closer.text}` closes nothing: a `{OPENER_OF[closer.text]}` is missing."
        problems.append(Problem(Code.UNMATCHED_BRACKET, message, closer.start, closer.end))
    for opener, closer in pairing.mismatched:
        if closer in pairing.swapped:
            continue
        message = f"This `{closer.text}` does not match the `{opener.text}` that it closes."
        note = Note(opener.start, opener.end, f"The `{opener.text}` is opened here.")
        problems.append(
            Problem(Code.MISMATCHED_BRACKET, message, closer.start, closer.end, (), (note,))
        )
    return problems
