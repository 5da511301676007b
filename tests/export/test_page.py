import random
import re
from html.parser import HTMLParser

import pytest

from mexpr.export.page import page_html
from mexpr.markdown import open_sheet
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import random_sheet

_VOID = {"meta", "br", "hr", "rect", "path", "polyline"}
_CHILD_COUNTS = {
    "mfrac": 2,
    "msup": 2,
    "msub": 2,
    "mroot": 2,
    "munder": 2,
    "msubsup": 3,
    "munderover": 3,
}


class Page(HTMLParser):
    """Fails on tags that do not nest, and on a MathML layout with too few or too many parts."""

    def __init__(self, html):
        super().__init__()
        self.tags, self.attributes, self.text, self._open = set(), set(), "", [["", 0]]
        self.feed(html[html.index("<body>") : html.index("</html>")])
        assert len(self._open) == 1

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)
        self.attributes.update(name for name, _ in attributes)
        self._open[-1][1] += 1
        if tag not in _VOID:
            self._open.append([tag, 0])

    def handle_endtag(self, tag):
        if tag not in _VOID:
            opened, count = self._open.pop()
            assert (opened, count) == (tag, _CHILD_COUNTS.get(tag, count))

    def handle_data(self, data):
        self.text += re.sub(r"\s", "", data)


def page_of(text):
    return Page(page_html(Sheet(text), "name"))


@pytest.mark.parametrize(
    ("text", "shown", "tags"),
    [
        ("L = 6 m\nM = 2 kN/m * L^2 / 8", "M=2kN/m·L28=2kN/m·(6m)28=9kN·m", {"mfrac", "msup"}),
        ("sigma_max = sqrt(16)", "σmax=16=4", {"msub", "msqrt"}),
        ("x = 1/3\n2x", "2x≈2·0.333333≈0.666666666667", set()),
        ("x = -3\n2 * x", "2·x=2·(−3)=−6", set()),
        ("12 / (1 + 2) / 4", "12(1+2)·4=1", {"mfrac"}),
        ("2(1/4)", "2·14=0.5", {"mfrac"}),
        ("r = $3/kWh\nr^2", "=($3/kWh)2=", {"msup"}),
        ("f = 3/8 -> fraction\nf^2", "=(3/8)2=", {"msup"}),
        ("7 mod 4 * 2 - -1", "(7mod4)·2−(−1)=7", set()),
        ("vat = 20%\n$5 + vat", "=$5+20%=$6.00", set()),
        ("Extras:  # if any\n30  # = 30 years", "Extrasifany30=30years", set()),
        ("2e-7 * 1", "2×10−7·1=2×10−7", {"msup"}),
        ("Rent: $1,150 * 2  # = $5  # twice", "Rent$1150·2=$2300.00twice", set()),
        ("f(x) = x < 0 ? -x : x", "f(x)={−xifx<0xotherwise", {"mtable", "svg"}),
        ("sum(n^2 for n in 1..3)", "∑n=13n2=14", {"munderover"}),
        ("xs = [4, 8] m", "xs124m8m", {"table"}),
        ("a = 2\nassert(a > 1)", "a>1,thatis2>1✓passed", set()),
        ("a = 2\nassert(a > 3)", "a>3,thatis2>3✗failedErroronline2", set()),
        ("a = (1\na + 1", "a=(1Erroronline1:This(isneverclosed", {"code"}),
        ("a = (1\na + 1", "a+1waitsforline1", set()),
        ("sqrt(2)^2 == 2", ",whichistrue(assumed)", set()),
        ("## Top\n# one\n# two\n\n### Part\n1", "ToponetwoPart1", {"h1", "h3", "p"}),
    ],
)
def test_what_the_page_shows(text, shown, tags):
    page = page_of(text)
    assert shown in page.text
    assert tags <= page.tags


def test_the_users_text_stays_text():
    markup = "<img src=x onerror=a> </title><script>"
    lines = (f"## {markup}", f"# {markup}", f"{markup}: 5  # {markup}", f"{markup}:", f"1 {markup}")
    html = page_html(Sheet("\n".join(lines)), markup)
    page = Page(html)
    assert "<script" not in html
    assert "<img" not in html
    assert page.text.count(markup.replace(" ", "")) >= 6


def test_a_page_asks_for_nothing():
    html = page_html(Sheet("f(x) = x^2\ng(x) = 1/x\n[1, 2]"), "name")
    assert not Page(html).attributes & {"src", "href"}
    assert re.findall(r"url\(([^)]*)\)", html) == ["#frame0-0", "#frame1-0"]


def test_any_sheet_makes_a_sound_page():
    for seed in range(40):
        assert "math" in page_of(random_sheet(random.Random(seed))).tags


def test_a_huge_statement_and_a_huge_list_are_cut_short():
    page = page_of(" + ".join(["1"] * 5_000) + "\n1..5000")
    assert "…" in page.text
    assert "=5000" in page.text
    assert "Thefirst1,000of5,000items" in page.text


def test_a_markdown_note_keeps_its_prose_and_has_its_blocks_typeset():
    note = (
        "# Roof\n\nThe *span* <b>x</b> ![plan](https://example.org/a.png)\n\n<script>\n1\n</script>\n\n"
        "```mexpr\nL = 6 m\n```\n\n> ~~~mexpr\n> L / 2  # = 1 m\n> ~~~\n\n```python\nL\n```\n"
    )
    html = page_html(open_sheet(note, is_markdown=True), "name")
    page = Page(html)
    assert "<title>Roof</title>" in html
    assert page.text == "RoofThespan<b>x</b>[plan]<script>1</script>L=6mL2=6m2=3mL"
    assert {"em", "blockquote", "mfrac", "pre"} <= page.tags
    assert not page.tags & {"script", "img", "b"}


def test_what_a_note_hides_stays_hidden():
    note = "---\ntitle: a\n---\n# The *roof*\n<!-- b -->\n\nc<!-- d -->\n```mexpr\n1 + 1"
    html = page_html(open_sheet(note, is_markdown=True), "name")
    assert "<title>The roof</title>" in html
    assert Page(html).text == "Theroofc1+1=2"
