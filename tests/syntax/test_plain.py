"""The short cut gives what the full parser does, or nothing."""

import os
import random
from dataclasses import fields, is_dataclass

import pytest

from mexpr.evaluation.resolving import Names
from mexpr.syntax.plain.reading import parse_plain
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tree import Statement, Word
from mexpr.syntax.words.vocabulary import Vocabulary

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
NAMES = ["a", "rate", "x2", "_y", "m", "h", "kg", "min", "pi", "e", "total", "unit", "net", "pay"]
NUMBERS = ["1", "2", "3", "4", "12", "0.5", "007", "100", "2024", "000", "1.25", "1_0", "2e3"]
UNITS = ["m", "s", "kg", "h", "kN", "kWh", "min", "ft", "K", "B", "USD", "hours", "rad", "net"]
CALLEES = ["sqrt", "max", "min", "f", "SUM", "solve", "if", "h", "degrees", "pmt"]
ODDITIES = [
    *("in", "to", "per", "of", "mod", "not", "true", "for", "xor", "percent", "deg", "sq", "hex"),
    *("k", "M", "i", "million", "bn", "lambda", "let", "cent", "h30min", "1e5", "0x1F", "1_000"),
    *("2024-01-05", "1.", ".5", "1..3", "1,000", "2 3/4", "1/", "=", "==", "=>", "->", "//", "**"),
    *"()[],;:#%$!^*/+-<>?\n\t°",
]
HEADS = ["", "", "", "y = ", "y=", "unit = ", "Rent: ", "Net pay (2024) : y = ", "f(x) = "]


def pieces(choose, depth):
    def units():
        more = [[], [], ["/", choose(UNITS)], [choose(UNITS)], ["^", choose(NUMBERS)]]
        return [choose(UNITS), *choose(more), *choose([[], choose(more)])]

    def inner():
        return pieces(choose, depth - 1)

    leaves = [
        lambda: [choose(NAMES)],
        lambda: [choose(NUMBERS)],
        lambda: [choose(NUMBERS), *choose([[], units(), ["%"]])],
        lambda: choose([[choose(NAMES)], ["$", choose(NUMBERS), *choose([[], ["/", *units()]])]]),
    ]
    branches = [
        *[lambda: [*inner(), choose("+-*//^"), *inner()]] * 5,
        lambda: [choose("-+"), *inner()],
        lambda: ["(", *inner(), ")", *choose([[], [], ["%"]])],
        lambda: [choose(CALLEES), "(", *inner(), *choose([[], [",", *inner()]]), ")"],
        lambda: [*inner(), "->", *units()],
    ]
    return choose(branches + leaves[:2] if depth else leaves)()


def random_line(rng):
    words = pieces(rng.choice, rng.randint(1, 3))
    if rng.random() < 0.3:
        at = rng.randrange(len(words) + 1)
        words[at : at + rng.randint(0, 1)] = rng.choices(ODDITIES, k=rng.randint(0, 1))
    spaces = rng.choice([[" "], [" ", " ", ""], [" ", "", "  "]])
    return rng.choice(HEADS) + "".join(word + rng.choice(spaces) for word in words).strip()


def as_data(value):
    if is_dataclass(value):
        kind = Statement if isinstance(value, Statement) else type(value)
        return kind, [as_data(getattr(value, field.name)) for field in fields(value)]
    return [as_data(each) for each in value] if isinstance(value, tuple) else value


def random_scope(rng, known):
    chances = rng.choice([(1, 0, 0, 0), (6, 3, 1, 1), (1, 2, 0, 0)])
    return lambda name: known.setdefault(name, rng.choices(list(Word), chances)[0])


def test_it_agrees_with_the_full_parser():
    rng, taken, count = random.Random(7), 0, 12_000 * SCALE
    for _ in range(count):
        text, known = random_line(rng), {}
        if statement := parse_plain(text, Names(random_scope(rng, known))):
            taken += 1
            # Whatever it did not ask about may be anything.
            full = parse_statement(text, Names(random_scope(rng, known)))
            assert as_data(statement) == as_data(full), (text, known)
    assert count / 5 < taken < count * 4 / 5


@pytest.mark.parametrize(
    "text",
    [
        "payment = loan * rate / (1 - (1 + rate)^-(12 * years))",
        "Rent: 1200 * (1 + 3%)",
        "max(a, 5 kN/m) * span^2 / 8 -> kN m",
        "mass * $1.90/kg",
    ],
)
def test_it_takes_usual_lines(text):
    def scope(name):
        return Word.UNDEFINED if name in ("kN", "m", "kg") else Word.DEFINED

    assert parse_plain(text, Names(scope))


@pytest.mark.parametrize("opener", ["(", "-", "2^", "f(", "(1 + 2 * -"])
@pytest.mark.parametrize("depth", [40, 198, 199, 200, 201])
def test_it_takes_nothing_that_is_nested_too_deep(opener, depth):
    text, names = opener * depth + "1" + ")" * depth * opener.count("("), Vocabulary()
    assert not (parse_plain(text, names) and parse_statement(text, names).problems)
