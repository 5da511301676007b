"""Words that stand where a unit could, and are none or several."""

import re
from collections.abc import Iterator
from dataclasses import replace
from difflib import get_close_matches

from mexpr.diagnostics.context import SheetContext
from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import insert, placed, reading
from mexpr.evaluation.failures import FaultProblem
from mexpr.evaluation.results import Result
from mexpr.evaluation.units import UnreadableUnit, scope_of
from mexpr.problems import Code, Edit, Fix, Problem, quote, replacing
from mexpr.syntax.tree import Binary, Measure, Name, Node, Number, Scaled, Statement, Unary
from mexpr.syntax.tree_queries import path_to
from mexpr.values.faults import Fault
from mexpr.values.units.lookup import is_unit, spellings
from mexpr.values.units.nouns import is_sensible
from mexpr.values.units.plurals import singular_of, spellings_of
from mexpr.values.units.standard import find
from mexpr.values.units.table import AMBIGUOUS
from mexpr.values.units.unit import gathered, unit_of

_MOST_GUESSES = 3
_LONGEST_TO_GUESS_AT = 30
_SHORTEST_TO_DECLARE = 3
# What follows the first number of `1h30min`.
_MIXED = re.compile(r"(\D+)(\d+)(\D*)")
_NEXT_SMALLER = {"h": "min", "min": "s", "ft": "in", "m": "cm", "lb": "oz", "st": "lb"}
_PRICE = r"([$€£¥₹][0-9][0-9_]*(?:[.,][0-9]+)*|[0-9][0-9_.]* ?(?:[€£]|[A-Z]{3}\b))"
_PRICE_AFTER = re.compile(rf" *[*×] *{_PRICE}(?= *(?:[-+*)]|\Z))")
_PRICE_BEFORE = re.compile(rf"{_PRICE} *[*×] *[0-9.]+ ?\Z")
_LEVELS = ("dB", "dBm", "dBW", "dBV", "dBi", "dBA")
_GAUGE_PRESSURES = ("psig", "barg", "kPag")
_DEFINITIONS = {
    "cent": ("1 cent = $0.01", "1 cent = €0.01"),
    "quarter": ("1 quarter = 3 months",),
    "bp": ("1 bp = 0.01%",),
    "baud": ("1 baud = 1 bit/s",),
}
_OTHER_SPELLINGS = {
    "pct": ("%",),
    "psia": ("psi",),
    "bara": ("bar",),
    "mps": ("m/s",),
    "fps": ("ft/s",),
    "rps": ("rev/s",),
    "kts": ("knots",),
    "mtr": ("m",),
    "ltr": ("L",),
    "gm": ("g",),
    "gms": ("g",),
    "y": ("year",),
    "mth": ("month",),
    "mths": ("months",),
    "gig": ("GB",),
    "gigs": ("GB",),
    "mhz": ("MHz", "mHz"),
    "mw": ("MW", "mW"),
    "mpa": ("MPa",),
    "mwh": ("MWh", "mWh"),
    "mj": ("MJ", "mJ"),
}


@Rule(
    looks_at=[Fault],
    code=Code.UNKNOWN_NAME,
    summary="What stands as a unit is misspelt, or has not been declared.",
    example="5 km -> metrs",
    mended="5 km -> metres",
)
def unknown_unit(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, UnreadableUnit):
        return problem
    factor, home = problem.fault.factor, problem.function or owner
    guesses = [] if is_unit(factor.name) else unit_guesses(home, factor.name)
    message = f"{quote(factor.name)} is not a unit{' by itself' * is_unit(factor.name)}."
    if guesses:
        message += f" Did you mean {quote(guesses[0])}?"
    fixes = tuple(_correction(home.statement, factor, each) for each in guesses)
    if not guesses and len(factor.name) > _SHORTEST_TO_DECLARE and not is_unit(factor.name):
        message += f" One of your own is defined with {quote(f'1 {factor.name} = …')}."
    return placed(owner, replace(problem, fixes=fixes), factor, message)


def unit_advice(sheet: SheetContext, name: Name) -> tuple[str, tuple[Fix, ...]] | None:
    """A sentence on an unknown name, and its fixes. None if no unit could stand there."""
    result = sheet.result
    statement = result.statement
    if not _stands_as_unit(path_to(statement.body, name.start, name.end)):
        return None
    if any(unit.name in spellings_of(name.name) for unit in statement.units):
        return "A unit cannot be defined by itself.", ()
    if name.name in _LEVELS:
        return "There are no logarithmic units: write the level as a plain number.", ()
    if name.name in _GAUGE_PRESSURES:
        return "A gauge pressure is no unit. For the absolute one, add `1 atm`.", ()
    if lines := _DEFINITIONS.get(singular_of(name.name)):
        return "Say above how much it is.", tuple(_above("Define", line) for line in lines)
    if name.name == "pcs":
        return "To count pieces, declare `unit pcs` above.", (_above("Declare", "unit pcs"),)
    guesses = unit_guesses(result, name.name)
    fixes = [_correction(statement, name, each) for each in guesses]
    word = singular_of(name.name)
    if len(word) >= _SHORTEST_TO_DECLARE and not is_unit(word) and not re.search(r"\d", word):
        line = f"unit {word}"
        fixes += _declaring(statement, name, word)
        if not guesses:
            return f"To count such things, declare {quote(line)} above.", tuple(fixes)
    return (f"Did you mean the unit {quote(guesses[0])}?", tuple(fixes)) if guesses else None


def _above(verb: str, line: str) -> Fix:
    return Fix(f"{verb} {quote(line)} above", (insert(0, line + "\n"),))


def _declaring(statement: Statement, name: Name, word: str) -> Iterator[Fix]:
    """In `3 nights * $120`, the price is that of one night."""
    declaration = _above("Declare", f"unit {word}")
    text = statement.text
    price = _PRICE_AFTER.match(text, name.end) or _PRICE_BEFORE.search(text, 0, name.start)
    if price and text.count(word) == 1 and "/" not in text[statement.body.start :]:
        title = f"{declaration.title}, and write {quote(f'{price[1]}/{word}')}"
        yield Fix(title, (*declaration.edits, insert(price.end(1), f"/{word}")))
    yield declaration


def _stands_as_unit(path: list[Node]) -> bool:
    """After an amount, or across a slash from another unit."""
    node = path[-1]
    for parent in reversed(path[:-1]):
        if not isinstance(parent, Binary | Unary):
            return False
        if isinstance(parent, Binary) and node is parent.right:
            before = parent.left
            while isinstance(before, Binary | Unary) and before.children[-1].end == before.end:
                before = before.children[-1]
            if parent.operator == "/":
                return isinstance(before, Measure)
            return not parent.operator and isinstance(before, Number | Scaled | Measure)
        if isinstance(parent, Binary) and parent.operator != "^":
            return False
        node = parent
    return False


def _correction(statement: Statement, name: Node, spelling: str) -> Fix:
    holders = path_to(statement.body, name.start, name.end)
    whole = next((each for each in reversed(holders) if each.start < name.start), name)
    edit = Edit(name.start, name.end, spelling)
    return reading(statement, whole, f"write {quote(spelling)}", edit)


def unit_guesses(owner: Result, name: str) -> list[str]:
    """Best first, and one spelling of each unit."""
    if len(name) > _LONGEST_TO_GUESS_AT or name in spellings() or name in _LEVELS:
        return []
    own = scope_of(owner).names()
    found: dict[object, str] = {}
    for guess in _sure_guesses(name) or _near_guesses(name, own):
        found.setdefault(spellings().get(guess, guess), guess)
    return list(found.values())[:_MOST_GUESSES]


def _sure_guesses(name: str) -> list[str]:
    """Another letter case, `kms`, `m2`, or two symbols run together."""
    known, lower = spellings(), name.lower()
    if lower in _OTHER_SPELLINGS:
        return list(_OTHER_SPELLINGS[lower])
    alike = [each for each in known if each.lower() == lower]
    if alike:
        return sorted(alike, key=lambda each: sum(map(str.__ne__, each, name)))
    if (power := re.fullmatch(r"(\D+)([2-4])", name)) and power[1] in known:
        return [f"{power[1]}^{power[2]}"]
    if (mixed := _MIXED.fullmatch(name)) and mixed[1] in known:
        smaller = mixed[3] or _NEXT_SMALLER.get(mixed[1], "")
        smaller = "min" if (mixed[1], smaller) == ("h", "m") else smaller
        return [f"{mixed[1]} {mixed[2]} {smaller}"] if smaller in known else []
    if name.endswith("s") and name[:-1] in known and len(name) > 2:
        return [name[:-1]]
    if (single := re.sub(r"(.)\1", r"\1", name)) in known and len(single) > 1:
        return [single]
    halves = [(name[:cut], name[cut:]) for cut in range(1, len(name))] if len(name) <= 4 else []
    is_word = name.islower() and re.search("[aeiouy]", name)
    products = (pair for pair in halves if not is_word and all(map(known.get, pair)))
    return ["·".join(pair) for pair in products if _measures_something(*pair)]


def _measures_something(*symbols: str) -> bool:
    units = [unit for each in symbols if (unit := find(each))]
    return is_sensible(unit_of(gathered((each, 1) for each in units)))


def _near_guesses(name: str, own: list[str]) -> Iterator[str]:
    if len(name) > _SHORTEST_TO_DECLARE:
        yield from get_close_matches(name, own, cutoff=0.8)
        slack, first = 1 + (len(name) > 7), name[0].lower()
        lengths = range(max(len(name) - slack, 4), len(name) + slack + 1)
        words = [each for each in spellings() if each[0] == first and len(each) in lengths]
        yield from get_close_matches(name.lower(), words, n=2, cutoff=0.85 - 0.05 * (len(name) < 6))


@Rule(
    looks_at=[Fault],
    code=Code.AMBIGUOUS_UNIT,
    summary="People use the spelling for several units: `ton`, `mil`, `mb`, `gb`, `mbps`, `kt`.",
    example="2 ton",
    mended="2 tonne",
)
def ambiguous_spelling(owner: Result, problem: FaultProblem) -> Problem:
    if not isinstance(problem.fault, UnreadableUnit):
        return problem
    factor = problem.fault.factor
    *others, last = readings = AMBIGUOUS[factor.name]
    message = f"{quote(factor.name)} may mean {', '.join(map(quote, others))} or {quote(last)}."
    fixes = tuple(
        replacing(f"Write {quote(each)}", factor.start, factor.end, each, f"write {quote(each)}")
        for each in readings
        # Under a slash or a power, `Mbit/s` would read otherwise.
        if factor.exponent == 1 or "/" not in each
    )
    return placed(owner, replace(problem, fixes=fixes), factor, message)
