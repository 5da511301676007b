"""What the wording of everyday notation shares."""

import re
from dataclasses import replace

from mexpr.syntax.problems import Code, Fix, Problem, quote, replacing
from mexpr.syntax.tree import Word
from mexpr.syntax.words.vocabulary import Vocabulary

ALONE = r"(?<![\w.'\"])"
AMOUNT = r"[0-9]{1,9}(?:\.[0-9]{1,9})?"
INCH_MARK = "(?:\"|''|″)"
_LONG_NAMES = {"h": "hour", "min": "minute", "s": "second", "ft": "foot", "in": "inch"}


def habit_at(code: Code, message: str, match: re.Match[str], fixes: list[Fix]) -> Problem:
    return Problem(code, message, match.start(), match.end(), tuple(fixes))


def rewriting(match: re.Match[str], meant: str, label: str, is_certain: bool = False) -> Fix:
    spaced = meant + " " * match.string[match.end() : match.end() + 1].isalpha()
    fix = replacing(f"Write {quote(meant)}", match.start(), match.end(), spaced, label)
    return replace(fix, is_certain=is_certain)


def measure(vocabulary: Vocabulary, *parts: tuple[str | None, str]) -> str:
    """Amounts with their units, spelt out where the user has taken the symbol."""
    return " ".join(
        f"{re.sub('^0(?=[0-9])', '', amount)} "
        + (unit if vocabulary.word(unit) is Word.UNDEFINED else _LONG_NAMES[unit])
        for amount, unit in parts
        if amount
    )
