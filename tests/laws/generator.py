"""Seeded sheets over every sort of value, kept as trees so that a law can rewrite one part."""

import os
import random
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, lru_cache

import mexpr
from tests.laws.vocabulary import PREAMBLE, SORTS, TIES

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
_DECIMALS = re.compile(r"\d[\d_\u202f]*\.\d\d(?!\d)")
_CLOCK = re.compile(r"\d(?::\d\d)+(?: (?:min|h))?( ?/ ?\w+)?")
_CHOOSES = re.compile(r" (?:\?|then|and) ")
_SLOT = re.compile(r"<([a-z]+)>")
# What needs no brackets as an operand: a name, or a number with its units.
_TIGHT = re.compile(
    r"(?!if |.* (?:and|of|off|von|as|to|x) )[$€]?[\w,:]+(\.\d+)?[°%]?( [^\W\d][\w°/]*| °[CF])*"
)
# Of a variable, from its sort and its number.
_NAMES = (
    *("{}_{}", "{}_{}", "{}_{}", "net {}_{}", "cost of {}_{}"),
    *("part-time {}_{}", "Gas & {}_{}", "{}_{} 2027", "{}_{},Rd", "{}_{},0,k"),
)


def rows(table: str) -> list[str]:
    return re.split(r" \| |\n *", table)


@dataclass(frozen=True, eq=False)
class Part:
    """A formula, whose `operands` fill the slots of its `template`."""

    sort: str
    template: str
    operands: tuple["Part", ...] = ()
    # Of an input, the same value in other units.
    respellings: tuple[str, ...] = ()
    is_name: bool = False

    @property
    def text(self) -> str:
        operands = (each.as_operand for each in self.operands)
        return _SLOT.sub(lambda _: next(operands), self.template)

    @property
    def as_operand(self) -> str:
        text = self.text
        return text if self.is_name or _TIGHT.fullmatch(text) else f"({text})"

    def parts(self) -> Iterator["Part"]:
        yield self
        for each in self.operands:
            yield from each.parts()

    def branches(self) -> Iterator["Part"]:
        """The parts that are computed only if a condition asks for them."""
        for each in self.parts():
            if _CHOOSES.search(each.template):
                yield from (part for branch in each.operands[1:] for part in branch.parts())

    def replacing(self, old: "Part", new: "Part") -> "Part":
        if self is old:
            return new
        return replace(self, operands=tuple(each.replacing(old, new) for each in self.operands))


@dataclass(frozen=True)
class Sheet:
    """Variables in their order. No name is that of a unit or a built-in."""

    preamble: list[str]
    definitions: dict[str, Part]

    def lines(self) -> list[str]:
        return self.preamble + [f"{name} = {part.text}" for name, part in self.definitions.items()]

    @cached_property
    def text(self) -> str:
        return "\n".join(self.lines())

    def parts(self) -> list[tuple[str, Part]]:
        """Each with the name in whose definition it stands."""
        return [(name, each) for name, whole in self.definitions.items() for each in whole.parts()]

    def replacing(self, old: Part, new: Part) -> "Sheet":
        definitions = {name: each.replacing(old, new) for name, each in self.definitions.items()}
        return Sheet(self.preamble, definitions)


def some_input(rng: random.Random, sort: str) -> Part:
    spellings = rng.choice(rows(SORTS[sort].inputs)).split(" = ")
    rng.shuffle(spellings)
    return Part(sort, spellings[0], respellings=tuple(spellings[1:]))


def some_sheet(rng: random.Random, formulas: int = 2, depth: int = 2) -> Sheet:
    """That many formulas, and the variables that they draw on."""
    definitions: dict[str, Part] = {}

    def define(part: Part) -> Part:
        name = rng.choice(_NAMES).format(part.sort, len(definitions))
        definitions[name] = part
        return Part(part.sort, name, is_name=True)

    def operand(sort: str, depth: int) -> Part:
        known = [name for name, each in definitions.items() if each.sort == sort]
        if known and rng.random() < 0.3:
            return Part(sort, rng.choice(known), is_name=True)
        part = formula(sort, depth) if depth and rng.random() < 0.5 else some_input(rng, sort)
        return define(part) if rng.random() < 0.4 else part

    def formula(sort: str, depth: int) -> Part:
        template = rng.choice(rows(SORTS[sort].formulas))
        operands = tuple(operand(each, depth - 1) for each in _SLOT.findall(template))
        return Part(sort, template, operands)

    weights = [len(rows(each.formulas)) for each in SORTS.values()]
    for sort in rng.choices(list(SORTS), weights, k=formulas):
        define(formula(sort, depth))
    text = " ".join(part.text for part in definitions.values())
    return Sheet([line for line, need in PREAMBLE.items() if re.search(need, text)], definitions)


# A law starts from the report that has just shown its sheet to be sound.
report_of = lru_cache(maxsize=1)(mexpr.evaluate)


@cache
def _is_sound(text: str) -> bool:
    return all(each["severity"] != "error" for each in report_of(text)["diagnostics"])


def sound_sheets(count: int, **sizes: int) -> Iterator[tuple[random.Random, Sheet]]:
    """Sheets in which every line has a value, each with a source of further choices."""
    sound = 0
    for seed in range(count * SCALE):
        rng = random.Random(seed)
        sheet = some_sheet(rng, **sizes)
        if _is_sound(sheet.text):
            sound += 1
            yield rng, sheet
    assert sound > count * SCALE * 0.8, "too few sheets are sound for a law to mean much"


def with_ties(rng: random.Random, sheet: Sheet) -> str:
    """The sheet's text with labels, `ans` and the lines of `TIES` among its own."""
    lines = []
    for line in sheet.lines():
        is_definition = line not in PREAMBLE
        lines.append(f"A label: {line}" if is_definition and rng.random() < 0.2 else line)
        if rng.random() < 0.4:
            lines.append(rng.choice(TIES))
        if is_definition and rng.random() < 0.2:
            lines.append("ans")
    return "\n".join(lines)


def results(report: dict) -> dict[str, dict]:
    """The statements that define a name, by that name."""
    return {each["name"]: each for each in report["statements"] if each["name"]}


def asked_roundings(sheet: str, written: str) -> list[str]:
    """How far a shown value may be off, where the sheet asks for few digits or for a clock."""
    bounds = {
        "-> 3 digits": f"0.005 * max(abs({written}))",
        "-> 2 decimals": f"max(abs({_DECIMALS.sub('0.005', written)}))",
    }
    found = [bound for form, bound in bounds.items() if form in sheet]
    return found + [f"0.5 s{per}" for per in _CLOCK.findall(written)]


def assert_none(breaches: list[str]) -> None:
    shortest = sorted(breaches, key=len)[:3]
    assert not breaches, f"{len(breaches)} breaches. The shortest:\n\n" + "\n\n".join(shortest)
