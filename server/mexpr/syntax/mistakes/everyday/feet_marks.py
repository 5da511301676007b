"""Feet and inches, written with their marks."""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.everyday.wording import (
    ALONE,
    AMOUNT,
    INCH_MARK,
    habit_at,
    measure,
    rewriting,
)
from mexpr.syntax.problems import Code, Problem, quote
from mexpr.syntax.words.vocabulary import Vocabulary

FEET = re.compile(
    rf"{ALONE}(?:({AMOUNT})['′](?!')"
    r"(?:[ -]?((?:1[01]|[0-9])(?:\.[0-9]+| [0-9]+/[0-9]+)?)(?![0-9])"
    rf"{INCH_MARK}?)?|((?:[0-9]+ )?[0-9]+/[0-9]+|{AMOUNT}){INCH_MARK})(?![0-9])"
)


def feet(match: re.Match[str], vocabulary: Vocabulary) -> Problem:
    feet, inches = match[1], match[2] or match[3]
    meant = measure(vocabulary, (feet, "ft"), (inches, "in"))
    is_certain = bool(feet and inches) and not match[0][-1].isdigit()
    message = f"Feet and inches are written with their units, as in {quote(meant)}."
    fix = rewriting(match, meant, "write feet and inches", is_certain)
    return habit_at(Code.UNEXPECTED_CHARACTER, message, match, [fix])


RULE = Declaration(
    code=Code.UNEXPECTED_CHARACTER,
    summary="Feet and inches are written with their marks.",
    example="6'1\"",
    mended="6 ft 1 in",
)
