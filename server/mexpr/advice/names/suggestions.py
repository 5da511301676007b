"""Guesses what an unknown name was meant to be."""

import re
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from string import ascii_letters, ascii_lowercase, digits

from mexpr.advice.place import Place
from mexpr.evaluation.meanings import ANS, TOTAL, Meaning, is_callable, meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.characters import normal_name
from mexpr.syntax.mistakes.prose import comment_out
from mexpr.syntax.problems import Edit, Fix, Problem, quote
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Call, Name, name_of
from mexpr.values.builtins.table import BUILTINS

_MOST_SUGGESTIONS = 3
# In a sheet with more names, only those one slip away are looked for.
_MOST_NAMES_TO_COMPARE = 500
_LONGEST_NAME_TO_GUESS = 60
_NUMBER_END = re.compile(r"(?<=[\d)])")
_TIMES = re.compile(r"(?<=[\w)]) *[xX] *[\w(]")
# What other calculators call our built-ins.
_ELSEWHERE = {
    "avg": "mean",
    "ceiling": "ceil",
    "choose": "ncr",
    "comb": "ncr",
    "cosec": "csc",
    "fact": "factorial",
    "int": "trunc",
    "lg": "log10",
    "perm": "npr",
    "power": "pow",
    "prod": "product",
    "sgn": "sign",
    "std": "stdev",
    "tg": "tan",
}

# Whether a name is a function; None if it is not defined.
KindOf = Callable[[str], bool | None]


def kinds_in_scope(place: Place) -> KindOf:
    owner = place.result

    def kind_of(name: str) -> bool | None:
        meaning: Meaning = meaning_of(owner, name)
        if not isinstance(meaning, Name | Result) and (kind := place.is_function(name)) is not None:
            return kind
        return is_callable(meaning) if meaning or name == TOTAL else None

    return kind_of


def advise(place: Place, problem: Problem) -> tuple[str, tuple[Fix, ...]]:
    """A sentence to add to an `unknown-name` problem, and its fixes."""
    owner = place.result
    text = owner.statement.text
    written = text[problem.start : problem.end]
    name = normal_name(written)
    if name == ANS:
        return "No statement above has a value.", ()
    uses = [each for each in owner.statement.references if name_of(each).name == name]
    spans = sorted((each.start, name_of(each).end) for each in uses) or [
        (problem.start, problem.end)
    ]
    is_called = any(isinstance(each, Call) for each in uses)
    meant = _guesses(place, name, is_called)
    fixes = [
        Fix(
            f"Write {quote(each)}",
            tuple(Edit(*span, each) for span in spans),
            f"write `{each}` for `{name}`",
        )
        for each in meant
    ]
    if all(_stands_for_times(text, *span) for span in spans):
        edits = tuple(Edit(start, start + 1, "*") for start, _ in spans)
        return "To multiply, write `*` or `×`.", (
            Fix("Multiply with `*`", edits, "multiply with `*`"),
            *fixes,
        )
    if (
        not meant
        and not is_called
        and all(_NUMBER_END.match(text, _gap_before(text, start)) for start, _ in spans)
    ):
        edits = tuple(Edit(_gap_before(text, start), end, "") for start, end in spans)
        return "If it is a unit, leave it out: numbers carry none.", (
            Fix(f"Remove {quote(written)}", edits, f"remove `{name}`"),
        )
    if written == text and written[0].isupper():
        fixes.append(comment_out(written))
    return f"Did you mean {quote(meant[0])}?" if meant else "", tuple(fixes)


def _gap_before(text: str, offset: int) -> int:
    while offset and text[offset - 1] == " ":
        offset -= 1
    return offset


def _stands_for_times(text: str, start: int, end: int) -> bool:
    """As in `3x4` and `width x height`."""
    return bool(_TIMES.match(text, _gap_before(text, start))) and not text[start + 1 : end].strip(
        "0123456789"
    )


def _guesses(place: Place, name: str, is_called: bool) -> list[str]:
    if len(name) > _LONGEST_NAME_TO_GUESS:
        return []
    kind_of = kinds_in_scope(place)
    close = _close_names(place, name, is_called, kind_of)
    return [*close, *_splits(name, is_called, kind_of)][:_MOST_SUGGESTIONS]


def _close_names(place: Place, name: str, is_called: bool, kind_of: KindOf) -> list[str]:
    if name.lower() in RESERVED:
        return [name.lower()]
    defined: Iterable[str] = place.names
    if len(place.names) > _MOST_NAMES_TO_COMPARE:
        defined = [each for each in _one_slip_from(name) if each in defined]
    candidates = {*defined, *place.result.statement.parameter_names, *BUILTINS, ANS, TOTAL}
    allowed = 0 if len(name) < 2 else 1 if len(name) < 6 else 2
    ranked = []
    for candidate in candidates:
        if abs(len(candidate) - len(name)) > allowed:
            continue
        distance = _distance(_joined(name).lower(), candidate.lower())
        # Any two short names are one slip apart.
        is_chance = distance and (len(candidate) == 1 or len(name) == len(candidate) == 2)
        if distance <= allowed and not is_chance:
            kind = kind_of(candidate)
            if kind is not None and (kind == is_called or (is_called and not distance)):
                ranked.append((distance, candidate in BUILTINS, candidate[0] != name[0], candidate))
    habit = [_ELSEWHERE[name.lower()]] if is_called and name.lower() in _ELSEWHERE else []
    return list(dict.fromkeys(habit + [each[-1] for each in sorted(ranked)]))


def _joined(words: str) -> str:
    return re.sub("[ -]", "_", words)


def _one_slip_from(name: str) -> Iterator[str]:
    yield from (name.lower(), name.upper(), name.title(), _joined(name))
    letters = (ascii_lowercase if name.islower() else ascii_letters) + digits + "_"
    for at in range(len(name) + 1):
        head, tail = name[:at], name[at:]
        yield head + tail[1:]
        yield head + tail[1:2] + tail[:1] + tail[2:]
        for letter in letters:
            yield head + letter + tail
            yield head + letter + tail[1:]


@lru_cache(maxsize=4096)
def _distance(first: str, second: str) -> int:
    """Insertions, deletions, replacements and swaps of neighbours; any number over 2 is 3."""
    if len(set(first) ^ set(second)) > 4:
        return 3
    rows = [list(range(len(second) + 1))]
    for i, one in enumerate(first, 1):
        row = [i]
        for j, other in enumerate(second, 1):
            cost = min(rows[-1][j] + 1, row[-1] + 1, rows[-1][j - 1] + (one != other))
            if i > 1 and j > 1 and one == second[j - 2] and other == first[i - 2]:
                cost = min(cost, rows[-2][j - 2] + 1)
            row.append(cost)
        rows.append(row)
    return min(rows[-1][-1], 3)


def _splits(name: str, is_called: bool, kind_of: KindOf) -> Iterator[str]:
    """`πr` is `π * r`, `sqrt2` is `sqrt(2)` and `xsin(…)` is `x * sin(…)`."""
    for cut in reversed(range(1, len(name))):
        head, tail = name[:cut], name[cut:]
        tail_is_function = False if tail.isascii() and tail.isdigit() else kind_of(tail)
        if kind_of(head) is None or tail_is_function != is_called:
            continue
        if kind_of(head) and not is_called:
            yield f"{head}({tail})"
        elif not kind_of(head) and not tail.isdigit():
            yield f"{head} * {tail}"
