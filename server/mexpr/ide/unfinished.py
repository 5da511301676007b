"""Tells a statement that is only half typed from one that is wrong already."""

import re

from mexpr.evaluation.results import Result
from mexpr.ide.cursor import Cursor, left_open
from mexpr.problems import Code, Problem

# A name, a label or a function's head, before the `=` or `:` that says which it is.
_OPENING_WORDS = re.compile(r"[^\W\d][\w\s'’&,]*+(\([\w\s,]*+\)?\s*)?")
# It reads as a subtraction, with mistakes that lie further left.
_HALF_A_DATE = re.compile(r"\b(?:19|2[01])\d\d-(?:\d{0,2}|\d\d-\d?)$")
# More text in a bracket can close it, add an argument, bind a name or change its value.
_SETTLED_IN_BRACKETS = (
    Code.MISSING_OPERAND,
    Code.MISSING_OPERATOR,
    Code.INVALID_NUMBER,
    Code.UNEXPECTED_CHARACTER,
)
_LONGEST_STATEMENT = 10_000


def unfinished_problems(cursor: Cursor, result: Result) -> list[Problem]:
    """The problems of the cursor's statement that more typing at the cursor may yet mend."""
    if not result.problems or len(cursor.statement.text) > _LONGEST_STATEMENT:
        return []
    text, offset = cursor.statement.text, max(cursor.offset, 0)
    before = text[:offset].rstrip()
    is_opening = _OPENING_WORDS.fullmatch(before) and not text[offset:].strip(") ")
    if is_opening or _HALF_A_DATE.search(before[-10:]):
        return list(result.problems)
    tokens = cursor.tokens_before()
    # Half a word may become an operator, such as `of`, and change what stands before it.
    is_in_word = len(tokens) > 1 and tokens[-1].text.isidentifier() and offset == len(before)
    last_token = tokens[-1 - is_in_word].start if tokens else 0
    open_brackets = left_open(tokens)
    next_token = len(text) - len(text[offset:].lstrip())

    def may_be_mended(problem: Problem) -> bool:
        if problem.code in (Code.UNMATCHED_BRACKET, Code.MISMATCHED_BRACKET):
            # Only an opening bracket before it can help.
            return problem.start >= offset
        is_at_cursor = problem.end >= last_token and problem.start <= next_token
        is_in_bracket = bool(open_brackets) and problem.end >= open_brackets[0].start
        return (
            is_at_cursor
            or problem.code == Code.UNCLOSED_BRACKET
            or (is_in_bracket and problem.code not in _SETTLED_IN_BRACKETS)
            or _awaits_colon(text, problem)
        )

    return list(filter(may_be_mended, result.problems))


def _awaits_colon(text: str, problem: Problem) -> bool:
    return text[problem.start : problem.end] == "?" and ":" not in text[problem.end :]
