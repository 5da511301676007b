import pytest

from tests.syntax.outcomes import check_mistake


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("1 ‹+›", "after `+`", ["1"]),
        ("x ‹=›", "after `=`", []),
        ("‹*› 2", "before `*`", ["ans * 2", "2"]),
        ("1 + ‹*› 2", "between `+` and `*`", ["1 + 2", "1 * 2"]),
        ("‹/› 2", "before `/`", ["ans / 2"]),
        ("2^‹^›3", "between `^` and `^`", ["2^3"]),
        ("1 ‹×›", "after `×`", ["1"]),
        ("a and ‹and› (b)", "between `and` and `and`", ["a and (b)"]),
        ("f(1, ‹,› 2)", "between `,` and `,`", ["f(1, 2)"]),
        ("f(1 ‹+›, 2)", "after `+`", ["f(1, 2)"]),
        ("1 + ‹( )›", "empty", []),
        ("a ‹?› 1", "no `:`", []),
        ("a ‹?› 1, 2", "no `:`", ["a ? 1 : 2"]),
        ("a ? 1 ‹:›", "after `:`", []),
    ],
)
def test_missing_operand(example, words, fixed):
    check_mistake(example, "missing-operand", words, fixed)


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("2 ‹3›", "between `2` and `3`", ["2 * 3", "2 + 3"]),
        ("1 ‹2› + 3", "between `1` and `2`", ["1 * 2 + 3", "1 + 2 + 3"]),
        ("f(1 ‹2›)", "between `1` and `2`", ["f(1, 2)", "f(1 * 2)", "f(1 + 2)"]),
        ("(2\n  ‹x›)", "between `2` and `x`", ["(2 *\n  x)", "(2 +\n  x)"]),
        ("rent ‹12›", "`rent` and `12`", ["rent * 12", "rent + 12", "rent = 12"]),
        ("3 ‹x› 4 x 5", "does not multiply", ["3 * 4 * 5"]),
    ],
)
def test_missing_operator(example, words, fixed):
    check_mistake(example, "missing-operator", words, fixed)


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("2 ‹=› x", "To compare", ["2 == x"]),
        ("if(m ‹=› 5, 1, 0)", "To compare", ["if(m == 5, 1, 0)"]),
        ("if(a, m ‹=› 5, b)", "To compare", ["if(a, m == 5, b)"]),
        ("round(x, places‹=›2)", "no names", ["round(x, 2)", "round(x, places==2)"]),
        ("2 + 3 ‹=›", "needs no `=`", ["2 + 3"]),
        ("2 + 3 ‹=› ?", "needs no `=`", ["2 + 3"]),
    ],
)
def test_invalid_assignment(example, words, fixed):
    check_mistake(example, "invalid-assignment", words, fixed)


@pytest.mark.parametrize(
    ("example", "words", "fixed"),
    [
        ("5!‹!›", "double factorial", ["product(5, 3, 1)", "(5!)!"]),
        ("n! ‹!›", "double factorial", ["(n!) !"]),
        ("‹!›a", "write `not`", ["not a"]),
        ("a == ‹not› b", "needs brackets", ["a == (not b)"]),
        ("10 ‹:› 2", "no `?`", ["10 / 2"]),
        ("SUM(‹A1:A3›)", "range of cells", []),
        ("a‹,› b, c", "A comma", ["a; b; c", "a + b + c"]),
        ("‹and›(a or b, c)", "not a function", ["((a or b) and c)"]),
        ("1‹,›", "A comma", ["1"]),
        ("a = 1‹,› b = 2", "A comma", ["a = 1; b = 2"]),
        ("(1‹;› 2)", "ends a statement", []),
        ("max‹[›1, 2]", "round brackets", ["max(1, 2)"]),
        ("max(1‹;› min(2,5; 3))", "not `;`", ["max(1, min(2.5, 3))"]),
        ("‹or›(a, b > 1)", "not a function", ["(a or b > 1)"]),
        ("y = 2 ‹if› x > 1 else 3", "A choice", ["y = x > 1 ? 2 : 3"]),
    ],
)
def test_unexpected_token(example, words, fixed):
    check_mistake(example, "unexpected-token", words, fixed)


def test_ambiguous_percent():
    check_mistake("15‹%› x", "ambiguous-percent", "or a remainder", ["15% of x", "15 mod x"])
