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
        ("2² ³+1", "2² ³+1"),
        ("Well-known facts", "Well-known facts"),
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
