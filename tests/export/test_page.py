import random
import re

import pytest

from tests.export.pages import Page
from tests.support.sheets import random_sheet


@pytest.mark.parametrize(
    ("text", "shown", "tags"),
    [
        ("L = 6 m\nM = 2 kN/m * L^2 / 8", "M=2kN/m·L28=2kN/m·(6m)28=9kN·m", {"mfrac", "msup"}),
        ("sigma_max = sqrt(16)", "σmax=16=4", {"msub", "msqrt"}),
        ("x = 1/3\n2x", "2x≈2·0.333333≈0.666667", set()),
        ("x = -3\n2 * x", "2·x=2·(−3)=−6", set()),
        ("12 / (1 + 2) / 4", "12(1+2)·4=1", {"mfrac"}),
        ("2(1/4)", "2·14=0.5", {"mfrac"}),
        ("r = $3/kWh\nr^2", "=($3.00/kWh)2=", {"msup"}),
        ("f = 3/8 -> fraction\nf^2", "=(38)2=", {"msup", "mfrac"}),
        ("7 mod 4 * 2 - -1", "(7mod4)·2−(−1)=7", set()),
        ("vat = 20%\n$5 + vat", "=$5+20%=$6.00", set()),
        ("Extras:  # if any\n30  # = 30 years", "Extrasifany30=30years", set()),
        ("2e-7 * 1", "2×10−7·1=2×10−7", {"msup"}),
        ("Rent: $1,150 * 2  # = $5  # twice", "Rent$1,150·2=$2,300.00twice", set()),
        ("f(x) = x < 0 ? -x : x", "f(x)={−xifx<0xotherwise", {"mtable", "svg"}),
        ("sum(n^2 for n in 1..3)", "∑n=13n2=14", {"munderover"}),
        ("xs = [4, 8] m", "xs=[4,8]m", set()),
        ("a = 2\nassert(a > 1)", "a>1,thatis2>1✓passed", set()),
        ("span = 7.2 m\nceil(span -> ft)", "⌈span→ft⌉=⌈23.622ft⌉=24ft", set()),
        ("T = 80 °C\n(T -> K)^4", "(T→K)4=(353.15K)4", set()),
        ("f(x) = x * 1 m -> ft", "f(x)=(x·1m→ft)", set()),
        ("80 kg * gravity", "80kg·gravity=80kg·9.80665m/s2=784.532N", set()),
        ("M_c_Rd = 5", "Mc,Rd=5", {"msub"}),
        ("M_c,Rd = 5", "Mc,Rd=5", {"msub"}),
        ("x1 = 5; x_1 = 6", "x1=5x_1=6", set()),
        ("xs = [4, 8]\nmean(xs) + xs[2]", "=mean([4,8])+8=14", set()),
        ("x = 3 - 1e-7/7\nfloor(x)", "⌊x⌋=⌊2.999999986⌋=2", set()),
        ("a = $100 / 3\n3 * a", "3·a≈3·$33.33333≈$100.00", set()),
        ("x = sqrt(2) + 1e-30\nx - sqrt(2)", "x−2≈1×10−30", set()),
        ("w = 2; x = 5; y = x^2\nintegrate(w * y, x, 0, 3)", "=∫032·ydx=18", {"msubsup"}),
        ("a = 2\nok = a > 1", "ok=(a>1),thatis(2>1),whichistrue", set()),
        ("p = $80\n25% off p + $3", "(25%offp)+$3=(25%off$80.00)+$3=$63.00", set()),
        ("day rate = $8/h\n(9:00 - 8:30) * day rate", "=(9:00−8:30)·$8.00/h=$4.00", set()),
        ("@decimal comma\na = 1.289,5 €\nmax(a; 2,5 €)", "max(1.289,50€;2,5€)=1.289,50€", set()),
        ("@decimal comma\nx = 3.500,- €", "x=3.500€", set()),
        ("x = 9am to 1pm", "x=9amto1pm=4:00", set()),
        ("@decimal comma\nx = 1/3\n[1,5; 3] * x", "≈[1,5;3]·0,333333≈[0,5;1]", set()),
        ("1 sprint = 2 weeks", "1sprint=2weeks", {"math"}),
        ("a = (1\na + 1", "a=(1Erroronline1:This(isneverclosed", {"code"}),
        ("a = (1\na + 1", "a+1waitsforline1", set()),
        ("sqrt(2)^2 == 2", ",whichistrue(assumed)", set()),
        ("## Top\n# one\n# two\n\n### Part\n1", "ToponetwoPart1", {"h1", "h3", "p"}),
    ],
)
def test_what_the_page_shows(text, shown, tags):
    page = Page(text)
    assert shown in page.text
    assert tags <= page.tags


def test_the_users_text_stays_text():
    markup = "<img src=x onerror=a> </title><script>"
    lines = (
        f"## {markup}",
        f"# By: {markup}",
        f"# - {markup}",
        f"{markup}: 5  # {markup}",
        f"{markup}:",
        f"1 {markup}",
    )
    page = Page("\n".join(lines), name=markup)
    assert "<script" not in page.html
    assert "<img" not in page.html
    assert page.text.count(markup.replace(" ", "")) >= 6


def test_a_page_asks_for_nothing():
    page = Page("f(x) = x^2\ng(x) = 1/x\n[1, 2]")
    assert not page.attributes & {"src", "href"}
    assert "url(" not in page.html


def test_any_sheet_makes_a_sound_page():
    for seed in range(40):
        assert "math" in Page(random_sheet(random.Random(seed))).tags


def test_a_huge_statement_and_a_huge_list_are_cut_short():
    page = Page(" + ".join(["1"] * 5_000) + "\n1..5000")
    assert "…" in page.text
    assert "=5000" in page.text
    assert "Thefirst1,000of5,000items" in page.text


def test_a_markdown_note_keeps_its_prose_and_has_its_blocks_typeset():
    note = (
        "# Roof\n\nThe *span* <b>x</b> ![plan](https://example.org/a.png)\n\n<script>\n1\n</script>\n\n"
        "```mexpr\nL = 6 m\n```\n\n> ~~~mexpr\n> L / 2  # = 1 m\n> ~~~\n\n```python\nL\n```\n"
    )
    page = Page(note, is_markdown=True)
    assert "<title>Roof</title>" in page.html
    assert page.text == "RoofThespan<b>x</b>[plan]<script>1</script>L=6mL2=6m2=3mL"
    assert {"em", "blockquote", "mfrac", "pre"} <= page.tags
    assert not page.tags & {"script", "img", "b"}


def test_what_a_note_hides_stays_hidden():
    note = "---\ntags: a\n---\n# The *roof*\n<!-- b -->\n\nc<!-- d -->\n```mexpr\n1 + 1"
    page = Page(note, is_markdown=True)
    assert "<title>The roof</title>" in page.html
    assert page.text == "Theroofc1+1=2"


def test_only_what_is_worked_out_is_coloured_as_a_result():
    inputs = ("19%", "$10k", "30°", "6 ft 2 in", "-1½", "8:30", "35*mm", "0xFF")
    page = Page("".join(f"a = {each}\n" for each in inputs) + "d = 2 million\n2 * d")
    assert page.texts(r'<math[^>]*"result".*?</math>') == ["=4000000"]


def test_the_lines_of_a_section_share_a_margin():
    page = Page("a = 1\n# Then\nTwice over: 2a\n## Next\nb = 2")
    margins = re.findall(r'<div class="lines"(.*?)>', page.html)
    assert margins[0] == margins[1] != margins[2] == ""


@pytest.mark.parametrize(
    ("comments", "html"),
    [
        ("# One\n# two `x`\n#\n# three", "<p>One<br>two <code>x</code></p><p>three</p>"),
        ("# So:\n# - a\n#   b\n# - c\n# d", "<p>So:</p><ul><li>a<br>b</li><li>c</li></ul><p>d</p>"),
        ("# * a\n#   - b\n# * c", "<ul><li>a<ul><li>b</li></ul></li><li>c</li></ul>"),
        ("# 1. a\n# 2) b", '<ol start="1"><li>a</li><li>b</li></ol>'),
        ("# 2. a\n# 5. b", '<ol start="2"><li>a</li></ol><ol start="5"><li>b</li></ol>'),
        ("# -5 is *low*\n# -----\n# b", "<p>-5 is *low*</p><p>b</p>"),
    ],
)
def test_comments_keep_their_breaks_and_lists(comments, html):
    assert html in Page(f"1\n{comments}").html.replace("\n", "")


@pytest.mark.parametrize(
    ("text", "title", "facts", "rest"),
    [
        (
            "## Roof\n# Project: A: 1\n# Checked by: JK\n1",
            "Roof",
            ["ProjectA:1", "CheckedbyJK"],
            "",
        ),
        ("# Roof beam\n# Rev: B\n# It is flat.\n\n1", "Roof beam", ["RevB"], "Itisflat."),
        ("# Title: Roof\n\n## Loads\n1", "Roof", [], "Loads"),
        ("# The span\n1", "name", [], "Thespan"),
        ("# We take it\n# to be flat\n\n1", "name", [], "Wetakeittobeflat"),
        ("1\n# Note: flat", "name", [], "Note:flat"),
    ],
)
def test_opening_comments_make_a_title_block(text, title, facts, rest):
    page = Page(text)
    assert f"<h1>{title}</h1>" in page.html
    assert page.texts("<dt>.*?</dd>") == facts
    assert "".join(page.texts("<(?:p|h2)>.*?</(?:p|h2)>")) == rest


def test_front_matter_makes_a_title_block():
    front = (
        'title: "Roof: B"\nauthor:\n  - Al\n  - Bo\nchecked_by: JK # soon\ntags: [a]\ndraft: true'
    )
    page = Page(f"---\n{front}\n---\n# Loads\n```mexpr\n1 + 1\n```", is_markdown=True)
    assert page.text == "Roof:BAuthorAl,BoCheckedbyJKLoads1+1=2"


def test_an_input_without_a_last_digit_is_put_in_rounded():
    assert "5.83333ft" in Page("h = 5 ft 10 in\nh * 2").text


def test_a_sheet_s_digits_round_its_results_and_not_its_inputs():
    page = Page("@digits 3\n## Web\nh = 278.6 mm\nh / 3")
    assert page.text == "Webh=278.6mmh3=278.6mm3≈92.9mm"
