"""Properties of any text at all, legal or not."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mexpr.syntax.layout import read_block
from tests.syntax import invariants
from tests.syntax.alphabet import FRAGMENTS

# fmt: off
LINES = [
    "", "  ", "# note", "  # note", "## Part", "x = 1", "f(x) = x +", "let y = (", "1", "-2", "max",
    "(1 +", "2)", "2) * (3", ")", "  )", "max(", "  1,", "  + 2", "\t3", "    (4", "5 %", "* 6",
    "7; (8", "x ?", "  : 9", "1 +", "$", "// note", "] + [", "not", "y = max",
    "[", "]", "2,", "[1", "Rent: 5", "Costs:", "a : b", "  Bus: (", "for x in y", "-> m",
]
PLAIN_FRAGMENTS = [
    *"()()  ==+-*/^%!<>.,#_\n", "1", "2.5", "x", "y1", "and", "mod", "true", "let", "x = ", "x=",
    "\n  ", "lambda", "f(x)", "\t", ";", ":",
    *"[]$€°²×→", "unit ", "Rent: ", "int", " m",
    *"?θ₁√−（＝≠", " == ", ">=", "f(x) = ", "ｍｏｄ",
]
# fmt: on


def texts(fragments, count, longest, joint=""):
    random = Random(len(fragments))
    return [
        joint.join(random.choices(fragments, k=random.randint(1, longest))) for _ in range(count)
    ]


def check_each(check, samples):
    for text in samples:
        try:
            check(text)
        except Exception as failure:
            failure.add_note(f"The text was {text!r}")
            raise


@settings(max_examples=200)
@given(st.text(st.characters(), max_size=40))
def test_any_characters_keep_the_invariants(text):
    invariants.check_syntax(text)


def test_fragments_of_the_language_keep_the_invariants():
    check_each(invariants.check_syntax, texts(FRAGMENTS, 1500, 14))


def test_reported_places_and_edits_are_in_bounds_and_apart():
    check_each(invariants.check_report, texts(FRAGMENTS, 400, 12) + texts(LINES, 100, 5, "\n"))


def test_the_fast_path_agrees_with_the_general_path():
    samples = texts(PLAIN_FRAGMENTS, 5000, 7)
    check_each(lambda text: invariants.check_fast_path(text.split("\n")), samples)
    taken = [piece.names for text in samples for piece in read_block(text.split("\n"), 0)[1]]
    assert sum(names is not None for names in taken) > 500 and sum(map(bool, taken)) > 50


@pytest.mark.parametrize(
    "check", [invariants.check_layout, invariants.check_fast_path, invariants.check_sure_starts]
)
def test_sheets_of_unfinished_lines(check):
    check_each(lambda text: check(text.split("\n")), texts(LINES, 1500, 8, "\n"))


@pytest.mark.parametrize("text", [")\u200b(", ")\xad)", "1.5'''2|'(", "y = 1 | f_c,0,d="])
def test_text_that_once_broke_an_invariant(text):
    invariants.check_syntax(text)
    invariants.check_report(text)
