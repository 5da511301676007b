"""The building blocks of a formula. Each is spelt in MathML Core and in TeX at once.

The TeX is read by LaTeX, and by pandoc to make Word equations, so it keeps to what both know.
"""

import unicodedata
from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau "
    "upsilon phi chi psi omega"
)
GREEK = {
    spelling: unicodedata.lookup(f"GREEK {case} LETTER {name.replace('lambda', 'lamda')}")
    for name in _GREEK_NAMES.split()
    for spelling, case in ((name, "SMALL"), (name.title(), "CAPITAL"))
}
# fmt: off
# How TeX's formulas spell what is not ASCII. It has no commands for capitals that look Latin.
TEX_SYMBOLS = {
    **{letter: f"\\{name}" for name, letter in GREEK.items()},
    **dict(zip("ΑΒΕΖΗΙΚΜΝΡΤΧ", "ABEZHIKMNPTX", strict=True)),
    "ε": r"\varepsilon", "φ": r"\varphi", "ϕ": r"\phi", "ς": r"\varsigma", "ο": "o",
    "−": "-", "·": r"\cdot", "×": r"\times", "±": r"\pm", "∓": r"\mp", "→": r"\rightarrow",
    "≠": r"\neq", "≤": r"\leq", "≥": r"\geq", "≈": r"\approx", "≪": r"\ll", "≫": r"\gg",
    "…": r"\ldots", "∈": r"\in", "∑": r"\sum", "∏": r"\prod", "∫": r"\int", "∞": r"\infty",
    "⌊": r"\lfloor", "⌋": r"\rfloor", "⌈": r"\lceil", "⌉": r"\rceil", "√": r"\surd",
    "∂": r"\partial", "⇒": r"\Rightarrow", "≡": r"\equiv", "∝": r"\propto", "⋅": r"\cdot",
}
_TEX_SIGNS = {**TEX_SYMBOLS, "&": r"\mathbin{\&}", "|": r"\mid", "~": r"\sim"}
_TEX_TEXT = str.maketrans({
    **{sign: f"\\{sign}" for sign in "#$%&_{}"},
    "\\": r"\textbackslash ", "^": r"\textasciicircum ", "~": r"\textasciitilde ",
})
# fmt: on
_TEX_DIGITS = str.maketrans({"\u202f": r"\,", "−": "-"})
_SCRIPT_SIZE = 0.7


class Math(NamedTuple):
    mathml: str
    tex: str
    # Roughly, in characters. It decides where lines break in Word, and how tables are cut.
    width: float


THIN_SPACE = Math('<mspace width="0.17em"></mspace>', r"\,", 0.3)


def tex_text(text: str) -> str:
    return text.translate(_TEX_TEXT)


def row(*parts: Math) -> Math:
    return Math(
        f"<mrow>{''.join(part.mathml for part in parts)}</mrow>",
        " ".join(part.tex for part in parts),
        sum(part.width for part in parts),
    )


def joined(joint: Math, parts: Iterable[Math]) -> Math:
    return row(*[each for part in parts for each in (joint, part)][1:])


def digits(text: str) -> Math:
    # In a formula, a comma would get a space after it.
    tex = rf"\text{{{text}}}" if "," in text else text.translate(_TEX_DIGITS)
    return Math(f"<mn>{escape(text)}</mn>", tex, len(text))


def variable(text: str) -> Math:
    """In italics. A word is set as a word, and not as a product of letters."""
    if len(text) == 1 and (text.isascii() or text in TEX_SYMBOLS) and text != "_":
        return Math(f"<mi>{escape(text)}</mi>", TEX_SYMBOLS.get(text, text), 1.2)
    return Math(f'<mi class="name">{escape(text)}</mi>', rf"\textit{{{tex_text(text)}}}", len(text))


def upright(text: str) -> Math:
    """A unit, a built-in's name or a subscript."""
    tex = rf"\text{{{tex_text(text)}}}"
    return Math(f'<mi mathvariant="normal">{escape(text)}</mi>', tex, 1.1 * len(text))


def words(text: str) -> Math:
    """Spaces at its ends are kept."""
    spaced = escape(text).replace(" ", "\u00a0")
    return Math(f"<mtext>{spaced}</mtext>", rf"\text{{{tex_text(text)}}}", 0.9 * len(text))


def operator(sign: str, form: str = "infix") -> Math:
    """`form` is `infix` or `prefix`, and decides the space around it."""
    width = 2 if form == "infix" and sign not in "·,;" else 1.2
    return Math(f'<mo form="{form}">{escape(sign)}</mo>', _TEX_SIGNS.get(sign, sign), width)


def fenced(inner: Math, opener: str = "(", closer: str = ")") -> Math:
    """Either may be empty. They grow only around what is tall, since grown ones look heavier."""
    is_tall = any(tag in inner.mathml for tag in ("<mfrac", "<mtable", "largeop", "<msqrt"))
    marks = [
        f'<mo form="{form}" stretchy="{str(is_tall).lower()}" lspace="0" rspace="0">{sign}</mo>'
        * bool(sign)
        for form, sign in (("prefix", opener), ("postfix", closer))
    ]
    left, right = (TEX_SYMBOLS.get(sign, tex_text(sign)) or "." for sign in (opener, closer))
    mathml = f"<mrow>{marks[0]}{inner.mathml}{marks[1]}</mrow>"
    return Math(mathml, rf"{{\left{left} {inner.tex} \right{right}}}", inner.width + 1.6)


def fraction(above: Math, below: Math) -> Math:
    tex = rf"\frac{{{above.tex}}}{{{below.tex}}}"
    width = max(above.width, below.width) + 1
    return Math(f"<mfrac>{above.mathml}{below.mathml}</mfrac>", tex, width)


def root(inner: Math, degree: Math | None = None) -> Math:
    if degree is None:
        return Math(f"<msqrt>{inner.mathml}</msqrt>", rf"\sqrt{{{inner.tex}}}", inner.width + 2)
    tex = rf"\sqrt[{{{degree.tex}}}]{{{inner.tex}}}"
    return Math(f"<mroot>{inner.mathml}{degree.mathml}</mroot>", tex, inner.width + 2)


def superscript(base: Math, script: Math) -> Math:
    width = base.width + _SCRIPT_SIZE * script.width
    return Math(
        f"<msup>{base.mathml}{script.mathml}</msup>", f"{{{base.tex}}}^{{{script.tex}}}", width
    )


def subscript(base: Math, script: Math) -> Math:
    width = base.width + _SCRIPT_SIZE * script.width
    return Math(
        f"<msub>{base.mathml}{script.mathml}</msub>", f"{{{base.tex}}}_{{{script.tex}}}", width
    )


def large_operator(sign: str, low: Math, high: Math | None, operand: Math) -> Math:
    """A sum, a product or an integral."""
    tag = "msubsup" if sign == "∫" else "munderover" if high else "munder"
    high = high or Math("", "", 0)
    head = f'<{tag}><mo largeop="true">{sign}</mo>{low.mathml}{high.mathml}</{tag}>'
    limits = f"_{{{low.tex}}}" + f"^{{{high.tex}}}" * bool(high.tex)
    return Math(
        f"<mrow>{head}{operand.mathml}</mrow>",
        f"{TEX_SYMBOLS[sign]}{limits}{{{operand.tex}}}",
        2 + _SCRIPT_SIZE * max(low.width, high.width) + operand.width,
    )


def cases(rows: Sequence[tuple[Math, Math]]) -> Math:
    """Each row is a value, and when it holds."""
    cells = (f"<mtr><mtd>{a.mathml}</mtd><mtd>{b.mathml}</mtd></mtr>" for a, b in rows)
    lines = r" \\ ".join(f"{{{value.tex}}} & {when.tex}" for value, when in rows)
    return Math(
        f"<mrow><mo>{{</mo><mtable>{''.join(cells)}</mtable></mrow>",
        rf"\begin{{cases}} {lines} \end{{cases}}",
        4 + sum(max(part.width for part in column) for column in zip(*rows, strict=True)),
    )
