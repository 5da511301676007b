"""Guesses what an unknown name was meant to be."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from string import ascii_letters, ascii_lowercase, digits

from mexpr.diagnostics.context import SheetContext
from mexpr.evaluation.meanings import ANS, TOTAL, Meaning, is_callable, meaning_of
from mexpr.evaluation.results import Result
from mexpr.syntax.tokens import RESERVED
from mexpr.syntax.tree import Name, Statement
from mexpr.syntax.tree_queries import name_of
from mexpr.values.builtins.table import BUILTINS

_MOST_SUGGESTIONS = 3
# In a sheet with more names, only those one slip away are looked for.
_MOST_NAMES_TO_COMPARE = 500
_LONGEST_NAME_TO_GUESS = 60
_DOUBLED = re.compile(r"(.)(?=\1)")
_DIGITS = re.compile("[0-9]+")
# What other calculators call our built-ins. Where they disagree, each meaning is offered.
_ELSEWHERE = {
    "angle": "arg",
    "ceiling": "ceil",
    "choose": "ncr",
    "comb": "ncr",
    "conjugate": "conj",
    "corr": "correl",
    "cosec": "csc",
    "count": "len",
    "ctg": "cot",
    "fact": "factorial",
    "hcf": "gcd",
    "imag": "im",
    "int": "trunc floor",
    "length": "len",
    "lg": "log10 log2",
    "perm": "npr",
    "phase": "arg",
    "power": "pow",
    "prod": "product",
    "quantile": "percentile",
    "real": "re",
    "sgn": "sign",
    "sorted": "sort",
    "std": "stdev stdevp",
    "stddev": "stdev stdevp",
    "tg": "tan",
    **{
        f"{prefix}{name}h": f"a{name}h"
        for prefix in ("ar", "arc")
        for name in ("sin", "cos", "tan")
    },
}
# Functions of their own that are one slip from a built-in.
_OTHER_FUNCTION = re.compile(
    "a?(?:sin|cos|tan)d|sinc|cis|(?:a|arc)(?:cot|sec|csc)|(?:cot|sec|csc)h|[ir]sqrt|erf(?:i|cx|inv)"
    "|expit?|log(?:it|b|n)|mod[ef]|fmod|fround|ran[dk]|digamma|[ip]pmt|[mx]irr|xnpv|normpdf"
)

# Whether a name is a function; None if it is not defined.
KindOf = Callable[[str], bool | None]


def kinds_in_scope(sheet: SheetContext) -> KindOf:
    owner = sheet.result

    def kind_of(name: str) -> bool | None:
        meaning: Meaning = meaning_of(owner, name)
        if not isinstance(meaning, Name | Result) and (kind := sheet.is_function(name)) is not None:
            return kind
        return is_callable(meaning) if meaning or name == TOTAL else None

    return kind_of


def guesses(sheet: SheetContext, name: str, argument_count: int | None) -> list[str]:
    """Best first. `argument_count` is None unless the name is called."""
    if len(name) > _LONGEST_NAME_TO_GUESS:
        return []
    if name.lower() in RESERVED:
        return [name.lower()]
    kind_of, is_called = kinds_in_scope(sheet), argument_count is not None
    if is_called and name.lower() in _ELSEWHERE:
        found = _ELSEWHERE[name.lower()].split()
    else:
        found = [*_close_names(sheet, name, is_called, kind_of), *_splits(name, is_called, kind_of)]
    return [each for each in found if _takes(sheet, each, argument_count)][:_MOST_SUGGESTIONS]


def scale_word(name: str) -> str | None:
    """The one that `thousands` or `milion` was meant to be."""
    words = ("thousand", "million", "billion", "trillion", "percent")
    close = (word for word in words if word[0] == name[0].lower() and word != name)
    return next((word for word in close if _distance(name[:12].lower(), word) <= 1), None)


def _takes(sheet: SheetContext, name: str, argument_count: int | None) -> bool:
    builtin = BUILTINS.get(name) if sheet.is_function(name) is None else None
    return not builtin or argument_count is None or argument_count in builtin.argument_counts


def _close_names(sheet: SheetContext, name: str, is_called: bool, kind_of: KindOf) -> list[str]:
    defined: Iterable[str] = sheet.names
    if len(sheet.names) > _MOST_NAMES_TO_COMPARE:
        defined = [each for each in _one_slip_from(name) if each in defined]
    builtins = () if _OTHER_FUNCTION.fullmatch(name.lower()) else BUILTINS
    statement = sheet.result.statement
    own = {*statement.parameter_names, *_locals_around(statement, name)}
    return [
        each
        for each in slips_among(name, {*defined, *own, *builtins, ANS, TOTAL})
        if (kind := each not in own and kind_of(each)) is not None
        and (kind == is_called or (is_called and _compared(each)[0] == _compared(name)[0]))
    ]


def _locals_around(statement: Statement, name: str) -> Iterator[str]:
    for local in statement.locals:
        scope = local.scope
        inside = (each for each in statement.references if scope.start <= each.start < scope.end)
        if any(name_of(each).name == name for each in inside):
            yield local.variable.name


def slips_among(name: str, candidates: Iterable[str]) -> list[str]:
    """Those for which `name` may be a slip, likeliest first."""
    # A key that was struck twice is the likeliest slip.
    undoubled = _DOUBLED.sub("", name, count=1)
    typed, letters, numbers = _compared(name)
    ranked = []
    for candidate in candidates:
        if abs(len(candidate) - len(name)) > 2 or candidate == name:
            continue
        other, its_letters, its_numbers = _compared(candidate)
        # `rate2` is no slip for `rate3`, and two slips change at most four of the letters in use.
        if its_numbers != numbers or len(letters ^ its_letters) > 4:
            continue
        distance = _distance(typed, other)
        if distance <= 2 and _is_slip(_joined(name), _joined(candidate), distance):
            doubts = (candidate != undoubled, candidate[0] != name[0])
            ranked.append((distance, candidate in BUILTINS, doubts, candidate))
    return [each[-1] for each in sorted(ranked)]


@lru_cache(maxsize=2 * _MOST_NAMES_TO_COMPARE)
def _compared(name: str) -> tuple[str, frozenset[str], list[str]]:
    """A name in the form in which it is compared, with the letters and the numbers in it."""
    text = _joined(name).lower()
    return text, frozenset(text), _DIGITS.findall(text)


def _is_slip(typed: str, meant: str, distance: int) -> bool:
    """Whether `typed` is more likely a slip of the fingers than a name for something else."""
    if not distance:
        # In formulas, `G` and `g` are two things.
        return len(typed) > 1 or meant in "exyzXYZ"
    typed, meant = typed.lower(), meant.lower()
    if typed.count("_") == meant.count("_"):
        # What `v_min` and `v_max` share says nothing.
        pairs = [
            pair
            for pair in zip(typed.split("_"), meant.split("_"), strict=True)
            if len(set(pair)) > 1
        ]
        typed, meant = pairs[0] if len(pairs) == 1 else (typed, meant)
    shorter = min(len(typed), len(meant))
    if shorter < 2 or len(typed) == len(meant) == 2 or {typed[:3], meant[:3]} == {"min", "max"}:
        return False
    if sorted(typed) == sorted(meant):
        return distance == 1 or shorter >= 6
    # Another first letter makes another word: `nights` and `lights`, `width` and `fifth`.
    if typed[0] != meant[0]:
        return distance == 1 and (shorter >= 7 or (shorter >= 5 and typed == meant[1:]))
    return distance == 1 or shorter >= 7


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


def _distance(first: str, second: str) -> int:
    """Insertions, deletions, replacements and swaps of neighbours; any number over 2 is 3."""
    pairs = [(first, second)]
    for distance in (0, 1):
        if any(one == other for one, other in pairs):
            return distance
        pairs = [rests for pair in pairs for rests in _past_one_slip(*pair)]
    return 2 if any(one == other for one, other in pairs) else 3


def _past_one_slip(first: str, second: str) -> list[tuple[str, str]]:
    """What is left of two texts after each way to explain the first place where they differ."""
    at, end = 0, min(len(first), len(second))
    while at < end and first[at] == second[at]:
        at += 1
    first, second = first[at:], second[at:]
    rests = [(first[1:], second), (first, second[1:]), (first[1:], second[1:])]
    return [*rests, (first[2:], second[2:])] if first[:2] == second[1::-1] else rests


def _splits(name: str, is_called: bool, kind_of: KindOf) -> Iterator[str]:
    """`πr` is `π * r`, `sqrt2` is `sqrt(2)` and `xsin(…)` is `x * sin(…)`."""
    for cut in reversed(range(1, len(name))):
        head, tail = name[:cut], name[cut:]
        tail_is_function = False if tail.isascii() and tail.isdigit() else kind_of(tail)
        if kind_of(head) is None or tail_is_function != is_called:
            continue
        # The `i` of `isqrt` or `pricei` is hardly the imaginary unit.
        if "i" in (head, tail) and len(name) > 3:
            continue
        # `rate2` and `max1` are names of their own.
        is_unary = head not in BUILTINS or len(BUILTINS[head].parameters or ()) == 1
        if kind_of(head) and not is_called and (is_unary or head == "log"):
            yield f"{head}({tail})"
        # Nobody writes a square as `mm`.
        elif not kind_of(head) and not tail.isdigit() and head != tail:
            yield f"{head} * {tail}"


def words_of(name: str) -> list[str]:
    return name.replace(",", " ").split(" ")


def long_names_near(sheet: SheetContext, words: Sequence[str]) -> Iterator[tuple[int, str]]:
    """Each name of several words that stands among `words` but for one slip, with its index."""
    for name in sheet.names:
        meant = words_of(name)
        for at in range(len(words) - len(meant) + 1) if meant[1:] else ():
            slips = [pair for pair in zip(words[at:], meant, strict=False) if pair[0] != pair[1]]
            is_near = all(typed.lower() == word.lower() for typed, word in slips) or (
                len(slips) == 1 and _is_misspelt(*slips[0])
            )
            if slips and is_near and sheet.is_function(name) is not None:
                yield at, name


def _is_misspelt(typed: str, word: str) -> bool:
    """The other words agree, so even a short word may have lost or changed a letter."""
    is_numbered_alike = _DIGITS.findall(typed) == _DIGITS.findall(word)
    return is_numbered_alike and _distance(typed.lower(), word.lower()) <= 1 + (len(word) > 5)
