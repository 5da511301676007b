"""Dates, everyday notation and pasted rows: each is one message, with a fix for each reading."""

import pytest

from mexpr.evaluation.resolving import resolve
from mexpr.problems import apply_edits
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.tree import Word
from tests.syntax import outcomes


def problems(text, defined=()):
    def scope(name):
        return Word.DEFINED if name in defined else Word.UNDEFINED

    return outcomes.problems_of(text, lambda each: resolve(each, scope))


@pytest.mark.parametrize(
    ("text", "code", "fixed", "is_certain"),
    [
        ("2027-02-30", "invalid-date", ["2027-02-28", "2027 - 02 - 30"], False),
        ("2027-31-01", "invalid-date", ["2027-01-31", "2027 - 31 - 01"], False),
        ("31.01.2027", "invalid-date", ["2027-01-31"], True),
        ("01.02.2027", "invalid-date", ["2027-02-01", "2027-01-02"], False),
        ("31.01.27", "invalid-date", ["2027-01-31"], False),
        ("29.02.2100", "invalid-date", [], False),
        ("6'1\"", "unexpected-character", ["6 ft 1 in"], True),
        ("6′ 1″ + 5'11\"", "unexpected-character", ["6 ft 1 in + 5 ft 11 in"], True),
        ("1 to 5", "missing-operator", ["1..5"], False),
        (
            "x = 1,200\t2,5\t-3",
            "missing-operator",
            ["x = [1_200, 2.5, -3]", "x = 1_200 + 2.5 + -3"],
            False,
        ),
        ("[1\n2\n-3]", "missing-operator", ["[1,\n2,\n-3]"], False),
        ("[\n 1,\n 2\n -3]", "missing-operator", ["[\n 1,\n 2,\n -3]", "[\n 1,\n 2\n - 3]"], False),
        ("max(1,\n\n  2)", "unexpected-token", ["max(1,\n  2)"], True),
        ("irr({-7000,120,150})", "unexpected-token", ["irr([-7000,120,150])"], True),
        ("[1,200, 5]", "invalid-number", ["[1_200, 5]", "[1, 200, 5]", "[1.200, 5]"], False),
    ],
)
def test_one_message(text, code, fixed, is_certain):
    [problem] = problems(text)
    assert (problem.code, [apply_edits(text, fix.edits) for fix in problem.fixes]) == (code, fixed)
    assert any(fix.is_certain for fix in problem.fixes) is is_certain


def test_a_fix_avoids_a_symbol_that_the_user_has_taken():
    [problem] = problems("6'1\"", defined=("ft",))
    assert apply_edits("6'1\"", problem.fixes[0].edits) == "6 foot 1 in"


def test_a_colon_of_a_conditional_is_no_time():
    [problem] = problems("true ? 2:15 +")
    assert problem.code == "missing-operand"


def test_an_inch_mark_opens_no_quotation_that_would_hide_a_comment():
    [piece] = split_statements('w = 15" # or 2" more')
    assert piece.text == 'w = 15"'
