"""Reports through the real pandoc and LaTeX. `make test-documents` installs both."""

import re
import subprocess
from io import BytesIO
from pathlib import Path
from xml.etree.ElementTree import fromstring
from zipfile import ZipFile

import pytest

from mexpr.export.formats import report_file
from mexpr.markdown import open_sheet
from tests.export.pages import Page
from tests.laws.generator import sound_sheets

EXAMPLES = sorted((Path(__file__).parents[3] / "docs" / "examples").glob("*.mexpr"))
NOTATION = """\
## Every notation
# Project: θ ≤ 5 m⁴
span = 7.2 m; x = 3; y = x^2; größe = ₹5; x_1 = 2 kΩ; M_c_Rd = 1.5e-7 N m; tiny = 2 µm
Bays: ceil(span -> ft) + floor(span -> ft)  # both
derivative(y, x) * derivative(y + x, x, 1) + integrate(y, x, 0, 2) + solve(y == 4, x, 0, 9)
sum(1/n^2 for n in 1..9) + product(n for n in [1, 2] if n != 1) + root(8, 3) + log2(abs(-x))
f(t) = t < 0 ? -t : √t * exp(-t/2)
(~x & 0xFF | 1 << 2) mod 7 + 2 3/4 + 5% + 3!
assert(span <= 7 m)
years = 1..3
rent = €1200 * 1.03^years
"""
DATA = """\
t =
  | load_1 (kN) | sag (mm) | note |
  | 1 | 2 | 5% & \\x{} |
  | 2 | 5 | b |
plot(t, 2 mm/kN * w, w^2 * 1 mm/kN^2, w, 0 kN, 3 kN)
"""
# Markup of HTML, Word, LaTeX and Markdown, which must all come out as it was typed.
MARKUP = r"</t> <b>& \input{x} $a_b^c$ 5% ~ *x* {[]}"
HOSTILE = f"## T {MARKUP}\n# By: {MARKUP}\n\n## H {MARKUP}\n# {MARKUP}\nA {MARKUP}: 5  # {MARKUP}"


def word_parts(text, is_markdown=False):
    data = report_file(open_sheet(text, is_markdown), "name", "docx")
    with ZipFile(BytesIO(data)) as parts:
        return {name: fromstring(parts.read(name)) for name in parts.namelist()}


def word_body(text, is_markdown=False):
    return word_parts(text, is_markdown)["word/document.xml"]


def count(body, tag):
    return len(body.findall(f".//{{*}}{tag}"))


def running_text(body):
    """Outside the equations, where TeX that pandoc cannot read would be left."""
    return "".join(each.text or "" for each in body.iter() if each.tag.endswith("/main}t"))


def compiled(text, folder):
    """The LaTeX, and the text of its PDF."""
    source = report_file(open_sheet(text, False), "name", "tex")
    (folder / "report.tex").write_bytes(source)
    return source.decode(), pdf_text(folder)


def pdf_text(folder):
    """Of the folder's `report.tex`, of which nothing may stick out of the page by much."""
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "report.tex"]
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True)
    log = done.stdout.decode(errors="replace")
    assert done.returncode == 0, log[-1500:]
    assert all(float(each) < 10 for each in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log))
    read = ["pdftotext", "-raw", "report.pdf", "-"]
    return subprocess.check_output(read, cwd=folder, text=True)


def test_word_gets_equations_tables_and_plots_of_its_own():
    body, page = word_body(NOTATION), Page(NOTATION)
    assert "\\" not in running_text(body)
    assert count(body, "f") >= page.html.count("<mfrac") > 5
    assert (count(body, "nary"), count(body, "rad"), count(body, "wgp")) == (5, 3, 1)
    assert count(body, "lnTo") > 100
    assert count(body, "i") > 5
    assert all(each in running_text(body) for each in ("✗ failed", "103%", "€1,311.27", "Bays"))


def test_latex_compiles_with_equations_tables_and_plots(tmp_path):
    source, text = compiled(NOTATION, tmp_path)
    assert all(each in source for each in (r"\frac", r"\int", "{longtable}", "{tikzpicture}"))
    assert all(each in text for each in ("Every notation", "failed", "103%", "1,311.27", "f(t)"))


def test_a_table_and_a_plot_of_several_series_reach_both(tmp_path):
    body, (source, text) = word_body(DATA), compiled(DATA, tmp_path)
    assert count(body, "custDash") > 0 and "dash pattern" in source
    assert count(body, "wgp") == source.count(r"\begin{tikzpicture}") == 1
    assert all(r"5% & \x{}" in each and "w (kN)" in each for each in (running_text(body), text))


def test_every_formula_of_generated_sheets_reaches_both(tmp_path):
    text = "\n".join(sheet.text for _, sheet in sound_sheets(40))
    assert "\\" not in running_text(word_body(text))
    body = compiled(text, tmp_path)[0].partition(r"\begin{document}")[2]
    statements = [*open_sheet(text, False).results()]
    lines = Page(text).html.count('<div class="line">')
    assert body.count(r"\mexprline{") == lines > len(statements) * 0.8


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_an_example_goes_to_both(example, tmp_path):
    command = [Path(__file__).parents[3] / ".venv/bin/mexpr", "export", example, "-o"]
    for name in ("report.docx", "report.tex"):
        subprocess.run([*command, tmp_path / name], check=True)
    with ZipFile(tmp_path / "report.docx") as parts:
        body = fromstring(parts.read("word/document.xml"))
    assert count(body, "oMath") > 2
    assert "\\" not in running_text(body)
    assert pdf_text(tmp_path).strip()


def test_the_users_text_stays_text_in_word():
    assert running_text(word_body(HOSTILE)).count(MARKUP) == 6


def test_the_users_text_stays_text_in_latex(tmp_path):
    text = re.sub(r"\s", "", compiled(HOSTILE, tmp_path)[1])
    assert text.count(r"<b>&\input{x}$a_b") == 6


def test_a_note_cannot_smuggle_markup_or_fetch_a_picture():
    note = (
        '# T\n\n<span class="raw" title="<w:br/>"></span> ![plan](plan.png) [a](a.html "raw")\n\n'
        "```{=openxml}\n<w:br/>\n```\n\n> ```mexpr\n> 1/2 + 1\n> ```\n"
    )
    parts = word_parts(note, is_markdown=True)
    body = parts["word/document.xml"]
    assert (count(body, "br"), count(body, "f")) == (0, 1)
    assert running_text(body).count("<w:br/>") == 2
    assert not any("media" in name for name in parts)
