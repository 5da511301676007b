import random

import pytest

from mexpr.ide.edits.formatting import format_sheet
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import codes, random_sheet, values


def formatted(text):
    sheet = Sheet(text)
    return sheet.text.edited(format_sheet(sheet))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x=y  =1+2*( 3-4 ) ^ - 2  ", "x = y = 1 + 2 * (3 - 4)^-2"),
        ("f( a,b )=a>b?- a:not(b)", "f(a, b) = a > b ? -a : not (b)"),
        ("sqrt (2)+2pi+2  pi+5 !+√ 4", "sqrt(2) + 2pi + 2 pi + 5! + √4"),
        (
            "7%3;10 %-3 ;10%-3;10 % - 3;19 %*2;15 %of 8",
            "7 % 3; 10 % -3; 10% - 3; 10% - 3; 19% * 2; 15% of 8",
        ),
        ("mod (7,3)+7 mod(3)", "mod(7, 3) + 7 mod (3)"),
        ("=1+2", "=1 + 2"),
        ("1×2+0xff+1,234.50", "1 × 2 + 0xff + 1,234.50"),
        (
            "a=max( # one\n\t1 ,2,\n  )\r\n\r\n  # note  \n",
            "a = max(  # one\n\t1, 2,\n  )\r\n\r\n  # note\n",
        ),
        ("a=1       # one\nbb=22     # two", "a = 1     # one\nbb = 22   # two"),
        ("max(1,500)+max(1,2,300)", "max(1,500) + max(1, 2, 300)"),
        ("a=(1+2  \nb=1+2", "a=(1+2  \nb = 1 + 2"),
        ("\ufeff\n1+1", "\ufeff\n1 + 1"),
        ("a = 0xF0; b = 0x0F\na ^ b\n2 ^ 3", "a = 0xF0; b = 0x0F\na ^ b\n2^3"),
        ("F = 3\n70 °F", "F = 3\n70 °F"),
        ("2² ³+1", "2² ³+1"),
        ("Well-known facts", "Well-known facts"),
        ("follow-up", "follow-up"),
        ("follow=3\nup=1\nfollow-up", "follow = 3\nup = 1\nfollow - up"),
        ("a = 1\r  \nb = 2\ntotal", "a = 1\r  \nb = 2\ntotal"),
        ("2027-03-15-2027-02-01", "2027-03-15 - 2027-02-01"),
        ("2027 -01-01", "2027 - 01 - 01"),
        ("11/30/2025+1", "11/30/2025 + 1"),
        ("Gas+water  (a,b):   1+2;Bus-pass :3*4", "Gas+water  (a,b):   1 + 2;Bus-pass :3 * 4"),
        ("Extras:  ", "Extras:"),
        ("9.81  m/s^2*2kg->N*m/km", "9.81 m/s^2 * 2kg -> N*m/km"),
        ("4186 J/(kg °C)*20 Δ°C", "4186 J/(kg °C) * 20 Δ°C"),
        ("-$1,200/month+5 €/day", "-$1,200/month + 5 €/day"),
        ("3/4 in+2 3/4 in+1½ in->ft+in", "3/4 in + 2 3/4 in + 1½ in -> ft + in"),
        ("3/day*2;3% per year*2;3/8->%", "3/day * 2; 3% per year * 2; 3 / 8 -> %"),
        ("[x%  for x in(-3..3) if(x>0)]", "[x% for x in (-3..3) if (x > 0)]"),
        ("[x for x in -3 .. 3][1]", "[x for x in -3 .. 3][1]"),
        ("~ 5&0xFF<<1 xor(2)", "~5 & 0xFF << 1 xor (2)"),
        ("€1=$1.10;unit  cat,dog", "€1 = $1.10; unit cat, dog"),
    ],
)
def test_format(text, expected):
    assert formatted(text) == expected


@pytest.mark.parametrize("seed", range(100))
def test_formatting_is_idempotent_and_changes_no_value(seed):
    text = random_sheet(random.Random(seed))
    once = formatted(text)
    assert formatted(once) == once
    assert (values(once), codes(once)) == (values(text), codes(text))
