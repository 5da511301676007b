import pytest

from mexpr.syntax.statements import parse_statement
from tests.syntax.trees import tree_of_statement


@pytest.mark.parametrize(
    ("label", "rest", "tree"),
    [
        ("Rent", ": 5", "5"),
        ("Gas and water (3 months)", ":240", "240"),
        ("Bus pass", ": pass = 49", "(define pass 49)"),
        ("Extras", ":", "(nothing)"),
        ("Week 1", ": 500", "500"),
        ("2027", ": 500", "500"),
        ("Semaine 1", " : 500", "500"),
        ("家賃", "：1200", "1200"),
        ("Paid?", ": c ? 1 : 2", "(? c 1 2)"),
        ("Tom's \"big; deal :) (", ": 5", "5"),
        ("Train at 10:30 (note: early)", ": 5", "5"),
        ("Late? 8:30 train", ": 5", "5"),
        ("Dinner? 7:30", " : 5", "5"),
        ("Note: rent", ": =5", "5"),
        ("Rent(monthly)", ": 5", "5"),
    ],
)
def test_labels(label, rest, tree):
    statement = parse_statement(label + rest)
    assert not statement.errors
    assert (statement.source(statement.label), tree_of_statement(statement)) == (label, tree)


@pytest.mark.parametrize(
    "text",
    [
        *("c ? a : b", "2:15", "10 : 2", "x := 1", "f(x): x^2", "def f(x):", "x: float = 1"),
        *("y = a: b", "SUM(A1:B3)", "=A1: 2", "max(a: 1)", "1 # note: 2"),
        *("c ? 8:30 : t", "c ? 8:30 + 0:15 : 9:00", "c ? max(8:30, 9:00) : 9:15", "c ? 8:30: 9:15"),
        "c ? 8:30 to 17:15 : 0",
    ],
)
def test_colons_that_end_no_label(text):
    assert parse_statement(text).label is None
