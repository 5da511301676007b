"""Reads the formulas in which mistakes are planted."""

import re
from pathlib import Path
from random import Random
from typing import NamedTuple

import mexpr

FOLDER = Path(__file__).with_name("formulas")
_HEAD = re.compile(r"(\w+)(\([\w, ]*\))? = ")
_VARIABLE = re.compile(r"(?<![^\W\d²³⁴])(?!(?<=[\d.])[eE][-+]?\d)[^\W\d²³⁴][^\W²³⁴]*+(?!\()")
_ABOVE = "above = 6 * 7"
# The first two could pass for the rest of an unfinished formula.
BELOW = ("-2 + 44", "(above + 8) / 2", "below = above - 1")
_MOST_DRAWS = 200


class Formula(NamedTuple):
    givens: str
    text: str
    use: str

    def sheet(self, text):
        return "\n".join([self.givens, _ABOVE, text, *BELOW, self.use])


def errors_of(report):
    return [each for each in report["diagnostics"] if each["severity"] == "error"]


def read_formulas(path):
    text = path.read_text("utf-8")
    return list(_with_givens(text) if path.suffix == ".mexpr" else _one_a_line(text))


def _with_givens(text):
    paragraphs = text.split("\n\n")
    for givens, *lines in (each.splitlines() for each in paragraphs if not each.startswith("#")):
        head = _HEAD.match(lines[0])
        use = "" if not head else lines.pop() if head[2] else head[1]
        yield Formula(givens, "\n".join(lines), use)


def _one_a_line(text):
    """One formula a line. A line such as `| m M: kg | v: meter/second` gives those below units."""
    units = {}
    for line in text.splitlines():
        if line.startswith("|"):
            for names, unit in (part.split(":") for part in line.split("|")[1:]):
                units |= dict.fromkeys(names.split(), unit)
        elif line and not line.startswith("#"):
            yield with_drawn_values(line, units)


def with_drawn_values(line, units=None):
    """Draws values from 1 to 5 until the formula has one."""
    head, random = _HEAD.match(line), Random(line)
    names = dict.fromkeys(_VARIABLE.findall(line, head.end() if head else 0))
    for _ in range(_MOST_DRAWS):
        givens = "; ".join(
            f"{name} = {random.randint(101, 499) / 100}{(units or {}).get(name, '')}"
            for name in names
            if name not in ("pi", "π", "e")
        )
        formula = Formula(givens, line, head[1] if head else "")
        if not (errors := errors_of(mexpr.evaluate(formula.sheet(line)))):
            return formula
    raise ValueError(f"{line} has no value: {errors[0]['message']}")
