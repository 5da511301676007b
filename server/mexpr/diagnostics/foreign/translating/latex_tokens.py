"""Cuts LaTeX into tokens, and leaves out what only sets spacing and size."""

import re

_SPELLINGS = {
    **dict.fromkeys((r"\cdot", r"\times", r"\ast", "×", "·", "⋅"), "*"),
    **dict.fromkeys((r"\div", "÷"), "/"),
    **dict.fromkeys((r"\le", r"\leq", r"\leqslant", "≤"), "<="),
    **dict.fromkeys((r"\ge", r"\geq", r"\geqslant", "≥"), ">="),
    **dict.fromkeys((r"\ne", r"\neq", "≠"), "!="),
    **dict.fromkeys((r"\dfrac", r"\tfrac", r"\cfrac", r"\nicefrac"), r"\frac"),
    **dict.fromkeys((r"\dbinom", r"\tbinom"), r"\binom"),
    **dict.fromkeys((r"\bmod", r"\mod"), "mod"),
    **dict.fromkeys((r"\land", r"\wedge"), "and"),
    **dict.fromkeys((r"\lor", r"\vee"), "or"),
    **dict.fromkeys((r"\lnot", r"\neg"), "not"),
    **dict.fromkeys((r"\{", "[", r"\lbrack"), "("),
    **dict.fromkeys((r"\}", "]", r"\rbrack"), ")"),
    r"\lt": "<",
    r"\gt": ">",
    "=": "==",
    "−": "-",
    r"\pm": "±",
    r"\mp": "∓",
    r"\%": "%",
    r"\degree": "°",
    r"\approx": "≈",
    r"\vert": "|",
    "π": r"\pi",
}
_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\left\s*(?:\||\\vert)", r"\\lvert "),
        (r"\\right\s*(?:\||\\vert)", r"\\rvert "),
        (r"(?<=[0-9])(?:\\,|\{,\})(?=[0-9]{3}(?![0-9]))", ""),
        (r"(?<=[0-9])\{,\}(?=[0-9])", "."),
        (r"\^\s*(?:\\circ|\{\s*\\circ\s*\})", "°"),
        (r"\\(?:left|right|[Bb]igg?[lr]?|q?quad|(?:display|text)style|limits)(?![A-Za-z])", " "),
        (r"\\[,;:! ]|[~&]", " "),
        (r"\\(?:mathrm|operatorname|text|rm)\s*\{\s*(?:([de])|([a-z]{2,})(?=\}\s*\())\}", r" \1\2"),
        (r"\\operatorname\s*\{([A-Za-z]+)\}", r" \\\1 "),
        (r"\\sqrt\s*\[([^\]]*)\]", r"\\root{\1}"),
    )
]
TEXT = re.compile(r"\\(?:text|textrm|mathrm|mathit|mbox|si|unit)\s*\{([^{}]*)\}")
_TOKEN = re.compile(
    rf"{TEXT.pattern}|(?:\\\$)?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)|\\[A-Za-z]+|\\.|[^\W\d_]+|[<>=!]=|\S"
)


def latex_tokens(text: str) -> list[str]:
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    written = (match[0] for match in _TOKEN.finditer(text))
    return [_SPELLINGS.get(each, each.replace("\\$", "$")) for each in written]
