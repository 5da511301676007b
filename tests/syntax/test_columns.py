import pytest

import mexpr
from tests.support.sheets import fixed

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
