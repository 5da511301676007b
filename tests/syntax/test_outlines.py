import pytest

from mexpr.syntax.outlines import DEFINITION, comment_start, heading_level, is_blank, outline_of


@pytest.mark.parametrize("line", ["x = 1", "  θ=", "f(a, b) = a", "f() =", "let x = 1", "x ＝ 1"])
def test_starts_like_a_definition(line):
    assert outline_of(line).start == DEFINITION


@pytest.mark.parametrize("line", ["x == 1", "x <= 1", "x => 1", "f(1) = 2", "2 = x", "# x = 1"])
def test_starts_like_no_definition(line):
    assert outline_of(line).start != DEFINITION


def test_counts_brackets_that_reach_other_lines():
    outline = outline_of("1)) + (2) * [3  # (")
    assert (outline.closes, outline.opens) == (2, 1)


def test_a_tab_indents_to_a_multiple_of_four():
    assert [outline_of(f"{gap}1").indent for gap in ["\t", " \t", "\t ", "\ufeff"]] == [4, 4, 5, 0]


def test_heading_levels():
    lines = ["# a", "## a", "  ### a", "\ufeff## a", "1 ## a"]
    assert [heading_level(line) for line in lines] == [0, 1, 2, 1, 0]


def test_blank_lines():
    assert is_blank(" \t\xa0\u200b") and not is_blank(" #")


@pytest.mark.parametrize("code", ["1 ", 't["No #1"] ', 'use "a#b.mexpr"', '| "a', '"Rent": 5', ""])
def test_a_comment_starts_at_the_first_hash_outside_the_tokens(code):
    assert comment_start(f'{code}# "why" #') == len(code)
