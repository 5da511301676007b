"""Every operator and built-in, on every pair of sorts, gives a value or a clear error."""

import random
import re
from itertools import product

import mexpr
from mexpr.values.builtins.table import BUILTINS
from tests.laws.generator import SCALE, assert_none, some_input
from tests.laws.vocabulary import OTHER_KINDS, PREAMBLE, SORTS

_INFIX = "+ - * / ^ mod of == != < >= .. | xor & << >> and or"
_OTHERS = ("-{}", "{}!", "{}%", "{}°", "{}²", "√{}", "~{}", "not {}", "{} kg", "[{}, {}]", "{}[{}]")
_TARGETS = "m °C Hz deg % hex fraction years+days"
# What a message would hold if one of our objects got into it.
_LEAK = re.compile(r"None|<mexpr|object at|fmpq|\barb\b|Unit\(|[{}]")
# At this scale, every combination is tried.
_WHOLE_SCALE = 12


def operations():
    yield from (f"{{}} {operator} {{}}" for operator in _INFIX.split())
    yield from (*_OTHERS, "{} ? {} : 1", *(f"{{}} -> {each}" for each in _TARGETS.split()))
    for name, builtin in BUILTINS.items():
        if builtin.parameters and name == builtin.name and not builtin.binds_unknown:
            for count in {max(len(builtin.required), each) for each in (1, 2)}:
                if count in builtin.argument_counts:
                    yield f"{name}({', '.join(['{}'] * min(count, 2) + ['2'] * (count - 2))})"


def test_every_operation_gives_a_value_or_a_clear_error():
    rng = random.Random(7)
    above = [*PREAMBLE, *(f"a_{sort} = {some_input(rng, sort).text}" for sort in SORTS)]
    above += (f"a_{kind} = {formula}" for kind, formula in OTHER_KINDS.items())
    lines = [
        operation.format(*(f"a_{sort}" for sort in sorts))
        for operation in operations()
        for sorts in product([*SORTS, *OTHER_KINDS], repeat=operation.count("{}"))
    ]
    lines = rng.sample(lines, min(len(lines), len(lines) * SCALE // _WHOLE_SCALE))
    breaches = []
    for first in range(0, len(lines), 2_000):
        sheet = above + lines[first : first + 2_000]
        report = mexpr.evaluate("\n".join(sheet))
        errors = {each["line"] for each in report["diagnostics"] if each["severity"] == "error"}
        for each in report["statements"][len(above) :]:
            if (each["value"] is None) != (each["line"] in errors):
                breaches.append(f"`{sheet[each['line'] - 1]}` needs a value or else an error")
        for each in report["diagnostics"]:
            if _LEAK.search(each["message"]):
                breaches.append(f"`{sheet[each['line'] - 1]}` says: {each['message']}")
    assert_none(breaches)
