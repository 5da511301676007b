"""The edits that could balance a statement's brackets. Choosing among them needs values."""

from collections import Counter
from collections.abc import Callable, Iterator
from itertools import groupby, islice, product
from typing import NamedTuple

from mexpr.problems import Edit, quote
from mexpr.syntax.brackets import pair_brackets
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.tokens import (
    CLOSER_OF,
    END,
    ENDS_OPERAND,
    NAME,
    NUMBER,
    OPEN,
    OPENER_OF,
    STARTS_OPERAND,
    Token,
)

# Doubts are in log-odds, as in likelihood.py.
_REMOVAL, _REMOVAL_OF_DOUBLED = 5.0, 2.0
_SPLIT, _LEFT_A_GAP = 4.0, -3.0
_MOST_OPTIONS = 300
_CONTEXT = 2


class Repair(NamedTuple):
    title: str
    edits: tuple[Edit, ...]
    # How unlikely the edit is in itself, whatever it makes.
    doubt: float


class _Repairer:
    def __init__(self, text: str, is_known: Callable[[str], bool]) -> None:
        self._text = text
        self._is_known = is_known
        self._tokens = tokenize(text)
        self._counts = Counter(token.text for token in self._tokens)
        self._index_of = {token: index for index, token in enumerate(self._tokens)}

    def options(self) -> list[Iterator[Repair]]:
        """For each bracket at fault its repairs, with the safest first. Inner brackets lead."""
        pairing = pair_brackets(self._text, self._tokens)
        return [
            *(
                self._for_unclosed(opener)
                for opener in sorted(pairing.unclosed, key=lambda each: -each.start)
            ),
            *(self._for_unmatched(closer) for closer in reversed(pairing.unmatched)),
            *(self._for_mismatched(*pair) for pair in pairing.mismatched),
        ]

    def _written(self, token: Token) -> str:
        return self._text[token.start : token.end]

    def _landmark(self, index: int, reach: int) -> str:
        """A token, with its neighbours on one side if it would not tell the place alone."""
        token = self._tokens[index]
        if token.kind in (NUMBER, NAME) and self._counts[token.text] == 1:
            reach = 0
        first, last = sorted((index, min(max(index + reach, 0), len(self._tokens) - 2)))
        return quote(self._text[self._tokens[first].start : self._tokens[last].end])

    def _for_unclosed(self, opener: Token) -> Iterator[Repair]:
        tokens, closer = self._tokens, CLOSER_OF[opener.text]
        first, last = self._index_of[opener], len(tokens) - 2
        is_padded = self._text[opener.end : opener.end + 1] == " "
        if (limit := self._foreign_closer(first)) is not None:
            start = tokens[limit].start
            if tokens[limit - 1].kind == ",":
                title = f"Close before {self._landmark(limit, _CONTEXT)}"
                yield Repair(title, (Edit(start, start, closer),), _LEFT_A_GAP)
            else:
                yield self._close_after(limit - 1, opener, is_padded)
        if tokens[last].kind in ENDS_OPERAND or tokens[last].kind == "," or last == first:
            yield self._close_after(last, opener, is_padded)
        yield self._removal(first)
        for index in range(first, last + 1):
            token = tokens[index]
            is_empty_call = index == first and tokens[index - 1].kind == NAME
            if index < last and (token.kind in ENDS_OPERAND or is_empty_call):
                yield self._close_after(index, opener, is_padded)
            if index > first and token.text == opener.text:
                yield self._removal(index)
            for cut, doubt in self._cuts(token):
                title = f"Close after {quote(self._text[token.start : cut])}"
                yield Repair(title, (Edit(cut, cut, closer),), doubt)

    def _foreign_closer(self, first: int) -> int | None:
        """The closer of another kind that an opener cannot reach past: the `)` of `([1, 2)`."""
        depth, own = 0, CLOSER_OF[self._tokens[first].text]
        for index in range(first + 1, len(self._tokens)):
            text = self._tokens[index].text
            depth += (text in CLOSER_OF) - (text in OPENER_OF)
            if depth < 0:
                return None if text == own else index
        return None

    def _close_after(self, index: int, opener: Token, is_padded: bool) -> Repair:
        token, following = self._tokens[index : index + 2]
        closer, gap = CLOSER_OF[opener.text], self._text[token.end : following.start]
        title = f"Close after {self._landmark(index, -_CONTEXT)}"
        if is_padded and (gap.startswith("  ") or (gap == " " and following.kind in (",", "^"))):
            return Repair(title, (Edit(token.end + 1, token.end + 1, closer),), _LEFT_A_GAP)
        return Repair(title, (Edit(token.end, token.end, " " * is_padded + closer),), 0.0)

    def _for_unmatched(self, closer: Token) -> Iterator[Repair]:
        tokens, opener, last = self._tokens, OPENER_OF[closer.text], self._index_of[closer]
        if closer.text == "]" and "," in self._counts:
            # The start of a long list would be out of the search's reach.
            yield self._open_before(self._start_of_items(last), closer)
        yield self._removal(last)
        for index in reversed(range(last + 1)):
            token, before = tokens[index], tokens[index - 1]
            follows_name = index > 0 and before.kind == NAME
            if (
                token.kind in STARTS_OPERAND
                or token.kind == "mod"
                or (index == last and follows_name)
            ):
                yield self._open_before(index, closer)
            if index < last and token.text == closer.text:
                yield self._removal(index)
            for cut, doubt in self._cuts(token, is_head=index == 0):
                title = f"Open after {quote(self._text[token.start : cut])}"
                yield Repair(title, (Edit(cut, cut, opener),), doubt)

    def _start_of_items(self, last: int) -> int:
        depth = 0
        for index in reversed(range(last)):
            text = self._tokens[index].text
            depth += (text in OPENER_OF) - (text in CLOSER_OF)
            if depth < 0 or (depth == 0 and text in ("=", ":")):
                return index + 1
        return 0

    def _open_before(self, index: int, closer: Token) -> Repair:
        token, before = self._tokens[index], self._tokens[index - 1]
        opener, gap = OPENER_OF[closer.text], self._text[before.end : token.start] if index else ""
        is_padded = self._text[closer.start - 1] == " "
        if gap and before.kind == NAME and ("\n" in gap or is_padded or token.kind != NAME):
            edit = Edit(before.end, before.end + (gap == " " and not is_padded), opener)
            return Repair(f"Open after {self._landmark(index - 1, -_CONTEXT)}", (edit,), 0.0)
        title = f"Open before {self._landmark(index, _CONTEXT)}"
        if "\n" in gap and self._text[: closer.start].rstrip(" \t").endswith("\n"):
            # The closer has a line to itself, so the opener probably ended one.
            return Repair(title, (Edit(before.end, before.end, f" {opener}"),), _LEFT_A_GAP / 2)
        if is_padded and gap == "  ":
            return Repair(title, (Edit(token.start - 1, token.start - 1, opener),), _LEFT_A_GAP)
        # In `1 (+ 2)` a sum would turn into a product, and hardly anyone writes `(+`.
        is_split = token.kind in ("+", "-") and index > 0 and before.kind in ENDS_OPERAND
        doubt = _SPLIT * is_split * (2 if token.kind == "+" else 1)
        return Repair(title, (Edit(token.start, token.start, opener + " " * is_padded),), doubt)

    def _for_mismatched(self, opener: Token, closer: Token) -> Iterator[Repair]:
        for token, right in ((closer, CLOSER_OF[opener.text]), (opener, OPENER_OF[closer.text])):
            doubt = (token is opener) / 2 + (right not in "()")
            yield Repair(f"Write `{right}`", (Edit(token.start, token.end, right),), doubt)

    def _removal(self, index: int) -> Repair:
        token = self._tokens[index]
        neighbours = (self._tokens[index - 1], self._tokens[index + 1])
        is_doubled = any(each.text == token.text for each in neighbours)
        if is_doubled:
            title = f"Remove the doubled `{token.text}`"
        elif token.kind == OPEN and neighbours[1].kind != END:
            title = f"Remove the `{token.text}` before {self._landmark(index + 1, _CONTEXT)}"
        elif index:
            title = f"Remove the `{token.text}` after {self._landmark(index - 1, -_CONTEXT)}"
        else:
            title = f"Remove the `{token.text}`"
        # Without a space, `2(3` would turn into 23.
        around = self._text[token.start - 1 : token.start] + self._text[token.end : token.end + 1]
        gap = " " if len(around) == 2 and around.replace(".", "0").isalnum() else ""
        doubt = _REMOVAL_OF_DOUBLED if is_doubled else _REMOVAL
        return Repair(title, (Edit(token.start, token.end, gap),), doubt)

    def _cuts(self, token: Token, is_head: bool = False) -> Iterator[tuple[int, float]]:
        """Where a lost bracket may have stood inside what is now one token: `sqrt2`, `23`."""
        written = self._written(token)
        for cut in range(1, len(written)) if len(written) <= 40 else ():
            if token.kind == NAME and (
                self._is_known(written[:cut]) or (is_head and "=" in self._text)
            ):
                yield token.start + cut, _SPLIT * self._is_known(written)
            elif token.kind == NUMBER:
                yield token.start + cut, 0.0 if token.error else _SPLIT


def bracket_repairs(text: str, is_known: Callable[[str], bool], most: int) -> list[Repair]:
    """About `most` ways to mend all the brackets of a statement. Not all of them will parse."""
    options = _Repairer(text, is_known).options()
    each = min(max(int(most ** (1 / len(options)) + 0.01), 1), _MOST_OPTIONS)
    shortlists = [list(islice(repairs, each)) for repairs in options]
    return [_combined(choice) for choice in product(*shortlists)]


def _combined(repairs: tuple[Repair, ...]) -> Repair:
    ordered = sorted(repairs, key=lambda repair: repair.edits[0][:2])
    titles = [
        f"{title} ({count} times)" if (count := len(list(same))) > 1 else title
        for title, same in groupby(repair.title for repair in ordered)
    ]
    title = ", ".join([titles[0], *(each[0].lower() + each[1:] for each in titles[1:])])
    edits: list[Edit] = []
    for edit in (edit for repair in ordered for edit in repair.edits):
        if edits and edit.start <= edits[-1].end:
            # Clients disagree on the order of edits at one place, so they are made one.
            earlier = edits.pop()
            edit = Edit(earlier.start, max(earlier.end, edit.end), earlier.text + edit.text)
        edits.append(edit)
    if len(titles) > 3:
        title = f"Mend all {len(repairs)} brackets"
    return Repair(title, tuple(edits), sum(repair.doubt for repair in repairs))
