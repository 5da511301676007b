"""Lines that are text, and labels that are taken for something else."""

import re

from mexpr.diagnostics.rule import Rule
from mexpr.diagnostics.wording import comment_out
from mexpr.evaluation.name_errors import UnknownWords
from mexpr.problems import Code, Problem, quote
from mexpr.syntax.errors import Prose
from mexpr.syntax.tree import Statement

_AMOUNT = re.compile(r"(?:^|: *)-?[0-9](?![0-9]*[.)] |[0-9]{3} [A-Z])|[$€£¥₹] ?[0-9]|[0-9] ?[€£]")


@Rule(
    looks_at=[Prose, UnknownWords],
    code=Code.UNEXPECTED_TOKEN,
    summary="A line is a sentence.",
    example="Don't forget the tip!",
    mended="# Don't forget the tip!",
)
def sentence(statement: Statement, error: Prose) -> Problem:
    text = statement.text
    code = Code.UNKNOWN_NAME if isinstance(error, UnknownWords) else Code.UNEXPECTED_TOKEN
    message = f"{quote(text)} reads as text, not as a formula."
    if _AMOUNT.search(text):
        # As a comment, the amount would drop out of a total.
        message += " Put words before a colon, or after `#`."
        return Problem(code, message, 0, len(text), is_prose=True)
    message += " Start a comment with `#`."
    return Problem(code, message, 0, len(text), (comment_out(text),), is_prose=True)
