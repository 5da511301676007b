"""Each editor feature knows labels, units and locals."""

import pytest

from mexpr.ide.colouring import colours
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.extracting import extract_variable
from mexpr.ide.edits.inlining import inline_variable
from mexpr.ide.edits.rename import rename
from mexpr.ide.hover.hover import hover
from mexpr.ide.navigation import definition_at, highlights_at
from mexpr.ide.outline import outline
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import at_cursor, marked, text_in


def card_at(text):
    return hover(*at_cursor(text)).card


def renamed(text, name):
    sheet, position = at_cursor(text)
    return sheet.text.edited(rename(sheet, position, name)[sheet])


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("Rent: $1,150\ngas = $80\nt¦otal", "Line 1, Rent: `$1,150.00`\nLine 2, gas: `$80.00`"),
        ("1\ntotal\n2\nt¦otal", "It adds 2 lines:\nLine 1: `1`\nLine 3: `2`"),
        ("v = 5 m/s\nt = 2 s\nv ¦* t", "With values: `5 m/s * 2 s`\nA length"),
        ("d = 2 m\nd¦^2", "With values: `(2 m)^2`"),
        ("1 + ¦20 kN / 1 N", "20 kN\nA force"),
        ("0xF0 ¦| 3", "Bits: `1111 0011`"),
        ("¦~5", "Bits: `…1111 1111 1010`"),
        ("5 M¦b", "`Mb` is the megabit."),
        ("1 lap = 400 m\n3 l¦aps", "`laps` is defined on line 1: `1 lap = 400 m`"),
        ("¦£1 = $1.25", "£1 = $1.25"),
        ("solve(x¦^2 == 2, x)", "It varies with the unknown `x`."),
        ("Tea: $10 / 3\nt¦otal", "Line 1, Tea: `≈ $3.33`"),
        ("¦xs = [$10, $9] / 3", "xs ≈ [$3.33, $3.00]"),
        ("30¦°", "Exactly `π/6`"),
        ("2027-03-1¦5", "Monday"),
        ("1 spr¦int = 2 weeks", "1 sprint = 2 weeks\nA time"),
        ("¦moment(L) = 5 kN/m * L^2\nmoment(3 m)", "moment(L) (kN·m)"),
        ("¦current(R) = 12 V / (R + 1 Ω)\ncurrent(4 kΩ)", "R (kΩ)"),
    ],
)
def test_hover(text, said):
    assert said in card_at(text).plain()


@pytest.mark.parametrize("line", ["[x](y) `*a*` <b>: ¦5\nt¦otal", "[x](y) `*¦a*` <b>:"])
def test_a_label_stays_text_in_a_hover(line):
    markdown = card_at(line.replace("¦5", "5")).markdown()
    assert r"\[x\](y) '\*a\*' \<b\>" in markdown


def test_total_highlights_what_it_adds():
    sheet, position = at_cursor("9\n\nRent: 5\n1 < 2\nb = 3 + 4\nto¦tal")
    assert [text_in(sheet, span) for span, _ in highlights_at(sheet, position)] == [
        "5",
        "3 + 4",
        "total",
    ]


def test_labels_and_units_are_in_the_outline():
    entries = outline(Sheet("Costs:\nBus pass: pass = $49\nRent: $900\nunit user"))
    assert [(each.name, each.kind) for each in entries] == [
        ("Costs", "label"),
        ("Bus pass: pass", "variable"),
        ("Rent", "label"),
        ("user", "unit"),
    ]


def test_units_labels_and_locals_have_their_colours():
    sheet = Sheet("m = 2\nRent m: [n * m for n in 1..3] * 5 km -> m")
    found = [(text_in(sheet, each.span), each.role) for each in colours(sheet, sheet.text.whole)]
    assert found[1:] == [
        ("Rent m", "label"),
        ("n", "parameter"),
        ("m", "variable"),
        ("for", "keyword"),
        ("n", "parameter"),
        ("in", "keyword"),
        ("km", "unit"),
        ("m", "unit"),
    ]


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("n = 1\n[¦n^2 for n in 1..n]", "k", "n = 1\n[k^2 for k in 1..n]"),
        ("¦n = 1\nn: [n for n in 1..n]", "k", "k = 1\nn: [n for n in 1..k]"),
        ("¦m = 2\n3 km * m -> m", "mass", "mass = 2\n3 km * mass -> m"),
        ("unit ¦hit\n2 hits/s -> hit/h", "visit", "unit visit\n2 visits/s -> visit/h"),
    ],
)
def test_rename(text, name, expected):
    assert renamed(text, name) == expected


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ("¦a = 2\n5 m", "m"),
        ("¦a = 2\n5 km to m", "to"),
        ("f(¦x) = x * 5 m", "m"),
        ("¦a = 2\n[a * n for n in 1..3]", "n"),
        ("a = 2\n[a * ¦n for n in 1..3]", "a"),
        ("solve(3x == 6, ¦x)", "for"),
        ("5 k¦m", "mile"),
        ("1 E¦UR = 1.1 USD", "euro"),
        ("unit ¦hit\nvisits = 2\n3 hits", "visit"),
    ],
)
def test_a_rename_that_would_change_a_meaning_is_refused(text, name):
    with pytest.raises(Refusal):
        renamed(text, name)


def test_a_unit_leads_to_its_definition():
    sheet, position = at_cursor("1 sprint = 2 weeks\n3 spr¦ints")
    assert definition_at(sheet, position)[1].start == (0, 2)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Speed: «10 m» / 2 s", "part = 10 m\nSpeed: part / 2 s"),
        ("2 * «[1, 2]»[2]", "part = [1, 2]\n2 * part[2]"),
    ],
)
def test_extract(text, expected):
    sheet, span = marked(text)
    assert sheet.text.edited(extract_variable(sheet, span)) == expected


def test_inline_keeps_a_labelled_definition_and_brackets_a_quantity():
    sheet, position = at_cursor("Side: ¦d = 2 m\nd^2")
    assert sheet.text.edited(inline_variable(sheet, position)[1]) == "Side: d = 2 m\n(2 m)^2"


def test_inline_is_refused_where_a_variable_hides_the_unit():
    with pytest.raises(Refusal):
        inline_variable(*at_cursor("¦d = 2 m\nm = 5\nd * m"))


@pytest.mark.parametrize("text", ["solve(«a^2 == 9», a)", "solve(a^2 == 9, «a»)"])
def test_an_equation_and_its_unknown_are_not_extracted(text):
    with pytest.raises(Refusal):
        extract_variable(*marked(f"a = 2\n{text}"))


def test_the_unknown_of_a_goal_seek_is_not_inlined():
    with pytest.raises(Refusal):
        inline_variable(*at_cursor("¦a = 2\nsolve(a^2 == 9, a)"))
