from tests.syntax.outcomes import check_mistake


def test_what_one_fix_mends_is_one_mistake():
    check_mistake("max‹§›(a, b)", "unexpected-character", "no meaning", ["max(a, b)"])
    check_mistake("‹,›5", "missing-operand", "before `,`", ["5"])


def test_a_fix_that_mends_nothing_is_not_offered():
    check_mistake("x+‹+›", "missing-operand", "after `+`", [])
