"""Builds the tree of a plain statement, by finding its terms among its words."""

from typing import Any

from mexpr.syntax.plain.terms import (
    CALL,
    CONVERT,
    GROUP,
    INFIX,
    MEASURE,
    PERCENT,
    Run,
    Term,
    words_of,
)
from mexpr.syntax.tree import (
    Binary,
    Call,
    Conversion,
    Factor,
    Group,
    Measure,
    Name,
    Node,
    Number,
    Postfix,
    Prefix,
    Target,
)
from mexpr.syntax.words.reading import ONE
from mexpr.syntax.words.usual_runs import FIRST_POWER, POWERS


def tree_of(text: str, start: int, terms: tuple[Term, ...]) -> tuple[Node, tuple[Name | Call, ...]]:
    """The body, which is the text from `start` on, and its references."""
    words = [*words_of(text[start:]), ""]
    starts, ends = [], []
    for word in words:
        starts.append(start := text.index(word, start))
        ends.append(start := start + len(word))
    references: list[Name | Call] = []
    # Each operand with the index of its first word. `at` is that of the word after the last one.
    stack: list[tuple[Node, int]] = []
    at = 0
    term: Any
    for term in terms:
        if type(term) is str and term not in INFIX:
            while words[at] != term or words[at + 1] == "(":
                at += 1
            if term.isidentifier():
                references.append(name := Name(starts[at], ends[at], term))
                stack.append((name, at))
            else:
                stack.append((Number(starts[at], ends[at], term.replace("_", "")), at))
            at += 1
            continue
        node, first = stack.pop()
        if type(term) is str:
            left, first = stack.pop()
            node = Binary(left.start, node.end, term, left, node)
        elif term[0] == CALL:
            arguments = [node]
            while len(arguments) < term[2]:
                node, first = stack.pop()
                arguments.append(node)
            first, at = first - 2, at + 1
            callee = Name(starts[first], ends[first], term[1])
            references.append(node := Call(callee.start, ends[at - 1], callee, (*arguments[::-1],)))
        elif term is GROUP:
            first, at = first - 1, at + 1
            node = Group(starts[first], ends[at - 1], node)
        elif term is PERCENT:
            at += 1
            node = Postfix(node.start, ends[at - 1], "%", node)
        elif term[0] == MEASURE:
            first -= term[1][0][0] == "$"
            factors, at = _factors(words, starts, first, at, term[1])
            node = Measure(starts[first], ends[at - 1], node, factors)
        elif term[0] == CONVERT:
            factors, at = _factors(words, starts, first, at, term[1])
            target = Target(factors[0].start, ends[at - 1], factors, ONE)
            node = Conversion(node.start, target.end, node, (target,))
        else:
            first -= 1
            node = Prefix(starts[first], node.end, words[first], node)
        stack.append((node, first))
    return stack[0][0], tuple(references)


def _factors(
    words: list[str], starts: list[int], first: int, at: int, run: Run
) -> tuple[tuple[Factor, ...], int]:
    """They stand from `at` on, but for a currency's sign, which is the `first` word."""
    factors = []
    for name, power, _ in run:
        place, powers = first, FIRST_POWER
        if name != "$":
            place = words.index(name, at)
            at = place + 1
            if words[at] == "^":
                powers, at = POWERS[words[at + 1]], at + 2
        factors.append(Factor(starts[place], starts[place] + len(name), name, powers[power < 0]))
    return tuple(factors), at
