import pytest

from mexpr.syntax.errors import MOST_PER_STATEMENT
from tests.syntax.outcomes import check_mistake, marked, unmarked


def test_a_repeated_habit_is_one_mistake():
    check_mistake("‹₩›1 + ₩2", "unexpected-character", "currency", ["1 KRW + 2 KRW"])
    check_mistake("a ‹&&› b && c", "unexpected-token", "`and`", ["a and b and c"])


@pytest.mark.parametrize(
    ("example", "codes"),
    [
        ("1 + ‹*› 2 + ‹*› 3", ["missing-operand"] * 2),
        ("1 ‹2› + 3 ‹4›", ["missing-operator"] * 2),
        ("‹§›‹1,000›", ["unexpected-character", "invalid-number"]),
        ("‹let› x = 1 ‹+›", ["unexpected-token", "missing-operand"]),
        ("‹1.2.3› + 5!‹!› ‹@›", ["invalid-number", "unexpected-token", "unexpected-character"]),
    ],
)
def test_independent_mistakes_get_one_message_each(example, codes):
    assert marked(unmarked(example)) == (codes, example)


def test_messages_in_one_statement_are_capped():
    assert len(marked("1 + * " * 200 + "1")[0]) == MOST_PER_STATEMENT
