"""`4 // a note`"""

import re

from mexpr.syntax.mistakes.declaration import Declaration
from mexpr.syntax.mistakes.prose import COMMENT_LABEL
from mexpr.syntax.mistakes.wording import certain
from mexpr.syntax.problems import Code, Problem, removing, replacing

_NOTHING_ON_LINE = re.compile(r"[ \t]*(?:\n|\Z)")
_NOT_A_DIVISOR = re.compile(r"\s*(?:[^\W\d]|.*[^\W\d]{3})")
_WORDS = re.compile(r"\s*[^\W\d]+ [^\W\d]{2,}(?: [^\W\d]+)*[.!?]?\Z")


def foreign_comment(text: str, start: int, end: int) -> Problem:
    written = text[start:end]
    title = "Start the comment with `#`"
    fixes = []
    if written.endswith("*/") and _NOTHING_ON_LINE.match(text, end):
        fix = replacing(title, start, end, f"# {written[2:-2].strip()}", COMMENT_LABEL)
        fixes.append(certain(fix))
    elif written.endswith("*/"):
        fixes.append(removing("Remove the comment", text, start, end, "remove the comment"))
    elif written[0] != "/":
        fixes.append(replacing("Divide with `/`", start, start + 2, "/"))
    elif not start or _NOT_A_DIVISOR.match(written, 2):
        fix = replacing(title, start, start + 2, "#", COMMENT_LABEL)
        fixes.append(certain(fix, not start or bool(_WORDS.match(written, 2))))
    message = (
        f"`{written[:2]}` means nothing here: a comment starts with `#`, "
        "and `floor(a / b)` divides to a whole number."
    )
    return Problem(Code.UNEXPECTED_TOKEN, message, start, start + 2, tuple(fixes))


RULE = Declaration(
    code=Code.UNEXPECTED_TOKEN,
    summary="A comment starts with `//` or `/*`.",
    example="4 // a note",
    mended="4 # a note",
)
