"""What the wording of many mistakes shares."""

from dataclasses import replace

from mexpr.syntax.problems import Code, Fix, Problem, quote, removing, replacing
from mexpr.syntax.tokens import Token

ARGUMENT_NAME_LABEL = "remove the argument's name"


def quoted(text: str, token: Token) -> str:
    return quote(text[token.start : token.end])


def problem_at(code: Code, message: str, token: Token, *fixes: Fix) -> Problem:
    return Problem(code, message, token.start, token.end, fixes)


def without(text: str, token: Token) -> Fix:
    return removing(f"Remove {quoted(text, token)}", text, token.start, token.end)


def writing(text: str, start: int, end: int, meant: str, label: str = "") -> Fix:
    """Puts `meant` in place of a sign, with the spaces that keep a word from its neighbours."""
    before = " " if meant[0].isalpha() and start and text[start - 1] not in " \t\n([{" else ""
    after = " " if meant.isalpha() and not text[end : end + 1].isspace() else ""
    spaced = before + meant + after
    return replacing(f"Write {quote(meant)}", start, end, spaced, label or f"write {quote(meant)}")


def certain(fix: Fix, has_one_reading: bool = True) -> Fix:
    return replace(fix, is_certain=has_one_reading)
