"""The report as one LaTeX file, with its plots drawn in TikZ."""

from collections.abc import Iterator
from html import escape

from mexpr.export.blocks import Figure, Line, Lines, Step, Toned
from mexpr.export.notation import TEX_SYMBOLS, Math
from mexpr.export.pandoc import COLOURS, PandocWriter, formula, raw
from mexpr.export.prose import with_code
from mexpr.export.shapes import tikz

_PREAMBLE = r"""
\usepackage{xcolor}
\setcounter{secnumdepth}{0}
\makeatletter
\renewcommand{\maketitle}{{\LARGE\bfseries\raggedright\@title\par}\medskip}
\makeatother
\AtBeginDocument{\ifdefined\LTleft\setlength{\LTleft}{0pt}\renewcommand{\arraystretch}{1.3}\fi}
% \mexprline{margin}{label}{formula}: no page breaks between the two.
\newcommand{\mexprline}[3]{\noindent
  \ifdim#1>0pt \parbox[t]{#1}{\rightskip=1em plus 1fil \mbox{}#2}\fi
  \parbox[t]{\dimexpr\linewidth-#1\relax}{\raggedright\hangindent=2em
  \lineskip=5pt \lineskiplimit=2pt \relpenalty=10000 \binoppenalty=10000 #3}\par\lineskip=4pt}
% Gives a character that the fonts lack a spelling, under any engine.
\newcommand{\mexprcharacter}[2]{\ifPDFTeX\DeclareUnicodeCharacter{#1}{#2}\else
  \catcode"#1=13 \begingroup\lccode`~="#1 \lowercase{\endgroup\protected\def~}{#2}\fi}
"""
_SPELLINGS = {
    **{sign: rf"\ensuremath{{{command}}}" for sign, command in TEX_SYMBOLS.items()},
    **{
        sign: rf"\textsuperscript{{{plain}}}"
        for sign, plain in zip("⁰⁴⁵⁶⁷⁸⁹⁺⁻", "0456789+–", strict=True)
    },
    **{sign: rf"\textsubscript{{{digit}}}" for digit, sign in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    "\u2126": r"\ensuremath{\Omega}",
    "\u202f": r"\,",
    "\u2009": r"\,",
    "✓": r"\ensuremath{\checkmark}",
    "✗": r"\ensuremath{\times}",
    "₹": "INR~",
    "℃": "°C",
    "℉": "°F",
    "′": r"\ensuremath{'}",
    "″": r"\ensuremath{''}",
    "\ufffd": "?",
}


class LatexWriter(PandocWriter):
    title, format, raw_format = "LaTeX", "latex", "latex"

    def math(self, math: Math) -> str:
        return formula(rf"\displaystyle {math.tex}")

    def toned(self, toned: Toned) -> str:
        text = with_code(toned.text) if toned.tone == "aside" else f"<b>{escape(toned.text)}</b>"
        return raw(rf"\textcolor{{{toned.tone}}}{{") + text + raw("}")

    def lines(self, block: Lines) -> str:
        width = block.label_width
        return "".join(
            self._paragraph(each, 0.5 * width + 1.5 * bool(width)) for each in block.lines
        )

    def _paragraph(self, line: Line, margin: float) -> str:
        code = f"<code>{escape(line.code)}</code>" * bool(line.code)
        steps = r" \allowbreak ".join(map(_step, line.steps))
        notes = "".join(raw(r"\quad ") + self.toned(each) for each in line.all_notes)
        body = code + formula(rf"\displaystyle {steps}") * bool(steps) + notes
        start = raw(rf"\mexprline{{{margin:g}em}}{{")
        messages = "".join(map(self.message, line.messages))
        return f"<p>{start}{escape(line.label)}{raw('}{')}{body}{raw('}')}</p>\n{messages}"

    def figure(self, figure: Figure) -> str:
        return f"<p>{raw(tikz(figure))}</p>\n"

    def options(self, text: str) -> list[str]:
        colours = (rf"\definecolor{{{name}}}{{HTML}}{{{value}}}" for name, value in COLOURS.items())
        pictures = [r"\usepackage{tikz}"] * ("tikzpicture" in text)
        preamble = "\n".join([_PREAMBLE.strip(), *pictures, *colours, *_characters(text)])
        return ["--variable=geometry:margin=22mm", f"--variable=header-includes:{preamble}"]


def _step(step: Step) -> str:
    if step.is_result:
        return " ".join(rf"\textcolor{{result}}{{{{}}{each.tex}}}" for each in step.pieces)
    return r" \penalty500 ".join(each.tex for each in step.pieces)


def _characters(text: str) -> Iterator[str]:
    for sign in sorted(set(text) & _SPELLINGS.keys()):
        yield rf"\mexprcharacter{{{ord(sign):04X}}}{{{_SPELLINGS[sign]}}}"
