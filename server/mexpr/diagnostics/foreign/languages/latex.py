r"""`$\frac{3}{4} \cdot \sqrt{2}$`"""

import re
from collections.abc import Iterator

from mexpr.diagnostics.foreign.notation import Draft, Found, Notation
from mexpr.diagnostics.foreign.translating.latex_reader import LatexReader
from mexpr.diagnostics.foreign.translating.whole_formula import translations
from mexpr.syntax.problems import Code

_SIGNS = re.compile(r"\\[A-Za-z]{2}|\\[(\[,%]|_\{|\{,\}|\$[^$]+\$[.,]?\Z")
_COMMAND = re.compile(r"\\[A-Za-z]{2,}")
_DELIMITED = re.compile(
    r"\s*(?:\$\$?|\\[(\[]|\\begin\{(?:equation|align)\*?\})(.*?)[.,]?\s*"
    r"(?:\$\$?|\\[)\]]|\\end\{(?:equation|align)\*?\})[.,]?\s*",
    re.DOTALL,
)


def _reader(text: str, draft: Draft) -> LatexReader:
    inner = _DELIMITED.fullmatch(text)
    return LatexReader(inner[1] if inner else text, draft)


def _find(draft: Draft) -> Iterator[Found]:
    text = draft.text
    if not _SIGNS.search(text) or not _SIGNS.search(text, draft.start):
        return
    # A head that is written as ours stays as it is.
    is_ours = not re.search(r"[\\${]", text[draft.start : draft.body_start])
    start = draft.body_start if is_ours else draft.start
    found = list(translations(draft, start, "LaTeX", _reader))
    if not found and _COMMAND.search(text, start) and text.count("(") == text.count(")"):
        message = "This is LaTeX, but not a complete formula, so it cannot be translated."
        found = [Found(start, len(text), message)]
    yield from found


RULE = Notation(
    code=Code.UNEXPECTED_CHARACTER,
    summary="LaTeX.",
    example=r"\frac{3}{4} \cdot \sqrt[3]{8}",
    mended="3 / 4 * root(8, 3)",
    find=_find,
)
