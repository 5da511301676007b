"""A name of several words works wherever a name does."""

import pytest

from mexpr.ide.colouring import colours
from mexpr.ide.completion import completions
from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.rename import rename
from mexpr.ide.hover.hover import hover
from mexpr.ide.signatures import signature_at
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import TextEdit
from tests.support.sheets import at_cursor, fixed, only_diagnostic, text_in

NAMES = "weekly pay = 600\ncost of living = 900\npay = 5\nGas & water = 1\nKfz-Steuer = 2\n"
NAMES += "M_c,Rd = 3\n"


def completed(line):
    sheet, position = at_cursor(NAMES + line)
    found = completions(sheet, position)
    return [
        sheet.text.edited([TextEdit(found.span, each.name)])[len(NAMES) :] for each in found.items
    ]


@pytest.mark.parametrize(
    ("line", "first"),
    [
        ("wee¦", "weekly pay"),
        ("2 * liv¦", "2 * cost of living"),
        ("weekly p¦", "weekly pay"),
        ("Gas & w¦", "Gas & water"),
        ("1 + Kfz-St¦", "1 + Kfz-Steuer"),
        ("Steu¦", "Kfz-Steuer"),
        ("M_¦", "M_c,Rd"),
        ("2 * M_c,R¦", "2 * M_c,Rd"),
        ("max(1,M_c,R¦", "max(1,M_c,Rd"),
        ("1 + cost o¦", "1 + cost of living"),
        ("x = 2 cost of li¦", "x = 2 cost of living"),
    ],
)
def test_it_completes_from_any_of_its_words(line, first):
    assert completed(line)[0] == first


@pytest.mark.parametrize("lead", ["", "2 * ", "Wages: ", "x = max(1, "])
def test_a_later_word_offers_it_wherever_a_name_may_start(lead):
    assert f"{lead}weekly pay" in completed(f"{lead}pa¦")


def renamed(text, name):
    sheet, position = at_cursor(text)
    return sheet.text.edited(rename(sheet, position, name)[sheet])


@pytest.mark.parametrize(
    ("text", "name", "expected"),
    [
        ("weekly p¦ay = 6\n2 weekly  pay", "wage", "wage = 6\n2 wage"),
        ("¦wage = 6\n2 wage + 1", "weekly  pay", "weekly pay = 6\n2 weekly pay + 1"),
        ("f(¦p) = 2 p\nf(1)", "unit price", "f(unit price) = 2 unit price\nf(1)"),
        (
            "¦net pay = [6,]\ntable(net pay).net_pay",
            "my pay",
            "my pay = [6,]\ntable(my pay).my_pay",
        ),
        ("¦x = 6\nmax(x,1)", "f_m,k", "f_m,k = 6\nmax(f_m,k,1)"),
        ("f_m,¦k = 6\n2 f_m,k", "x", "x = 6\n2 x"),
        ("[2 p for ¦p in 1..3]", "unit price", "[2 unit price for unit price in 1..3]"),
        ("solve(net p¦ay == 4, net pay)", "x", "solve(x == 4, x)"),
        ("¦f(p) = 2 p\nf(1)", "with tax", "with tax(p) = 2 p\nwith tax(1)"),
    ],
)
def test_it_is_renamed_to_and_from(text, name, expected):
    assert renamed(text, name) == expected


@pytest.mark.parametrize("name", ["net pay", "let x", "pay of", "pay + tax"])
def test_a_rename_to_what_is_no_name_here_is_refused(name):
    with pytest.raises(Refusal):
        renamed("net = 1\npay = 2\n¦x = 3\nx + 1", name)


def test_the_hover_and_the_colour_cover_all_its_words():
    sheet, position = at_cursor(NAMES + "cost o¦f living * 2")
    assert text_in(sheet, hover(sheet, position).span) == "cost of living"
    found = [(text_in(sheet, each.span), each.role) for each in colours(sheet, sheet.text.whole)]
    assert found[-1] == ("cost of living", "variable")


def test_a_function_has_signature_help():
    sheet, position = at_cursor("net price(unit price, n) = unit price * n\nnet price(3, ¦")
    signature = signature_at(sheet, position)
    assert (signature.label, signature.active) == ("net price(unit price, n)", 1)


def test_formatting_keeps_it_whole():
    sheet = Sheet("weekly pay=600\nweekly pay*2")
    assert sheet.text.edited(format_sheet(sheet)) == "weekly pay = 600\nweekly pay * 2"
    sheet = Sheet("f_m,k=24\nmax(f_m,k,1)")
    assert sheet.text.edited(format_sheet(sheet)) == "f_m,k = 24\nmax(f_m,k, 1)"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("weekly pey", "weekly pay"),
        ("weekli pay", "weekly pay"),
        ("Weekly Pay", "weekly pay"),
        ("cost of livng", "cost of living"),
        ("cots of living", "cost of living"),
        ("cost off living", "cost of living"),
        ("M_c,rd", "M_c,Rd"),
    ],
)
def test_a_slip_in_one_word_gets_one_message_with_the_name(typed, meant):
    text = f"{NAMES}x = {typed} * 12"
    diagnostic = only_diagnostic(text)
    assert f"Did you mean `{meant}`?" in diagnostic["message"]
    assert fixed(text, diagnostic["fixes"][0]) == f"{NAMES}x = {meant} * 12"
