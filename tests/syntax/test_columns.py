import pytest

import mexpr
from tests.support.sheets import fixed, only_diagnostic, values

NUMBERS = [str(3 * n) for n in range(700)]


@pytest.mark.parametrize(
    "rows",
    [
        NUMBERS,
        [f"{each} kg" for each in NUMBERS],
        [*NUMBERS[:350], "pi", *NUMBERS[351:]],
        [*NUMBERS[:350], "1 +", *NUMBERS[350:]],
    ],
)
def test_a_long_column_without_commas_is_one_mistake(rows):
    text = "\n".join(["xs = [", *rows, "]", "len(xs)"])
    (problem,) = mexpr.evaluate(text)["diagnostics"]
    assert mexpr.evaluate(fixed(text, problem["fixes"][0]))["statements"][-1]["value"] == "700"


@pytest.mark.parametrize("rows", ["1,\n2,\n3\n]", "\n1,\n2,\n3,\n]", "1,\n# two\n2,\n3]"])
def test_rows_that_have_lost_their_opener_are_one_mistake(rows):
    text = f"xs = {rows}\nsum(xs)"
    [fix, *_] = only_diagnostic(text)["fixes"]
    assert values(fixed(text, fix))[-1] == "6"


def test_the_line_below_rows_without_brackets_keeps_its_value():
    text = "1,\n2,\n3,\n4"
    assert only_diagnostic(text) and values(text)[-1] == "4"
