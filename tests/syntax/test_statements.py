import pytest

from tests.syntax.outcomes import problems_of

UNFINISHED = {"unclosed-bracket", "missing-operand"}


@pytest.mark.parametrize(
    "formula",
    [
        "payment(months) = price * rate / (1 - (1 + rate)^-months)",
        "bonus = sales >= quota and not late ? max(sales - quota, 0) * 8% : 0",
        "(revenue - costs) / revenue - [overhead / units]",
        "x = (-b + √(b² - 4 a c)) / (2a) + 1.5e-3",
    ],
)
def test_a_half_typed_formula_is_only_ever_unfinished(formula):
    for length in range(1, len(formula) + 1):
        typed = formula[:length].rstrip()
        problems = problems_of(typed)
        open_brackets = sum(map(typed.count, "([")) - sum(map(typed.count, ")]"))
        assert {problem.code for problem in problems} <= UNFINISHED, typed
        assert open_brackets <= len(problems) <= max(open_brackets, 1), typed


def test_no_text_is_a_missing_value():
    assert [problem.code for problem in problems_of("")] == ["missing-operand"]
