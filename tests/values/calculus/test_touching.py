import mpmath
import pytest

import mexpr


@pytest.mark.parametrize(
    ("equation", "root"),
    [
        ("(x^3 - 5)^2 == 0", lambda: mpmath.cbrt(5)),
        ("x^6 - 10x^3 + 25 == 0", lambda: mpmath.cbrt(5)),
        ("sin(x^2) == 1", lambda: mpmath.sqrt(mpmath.pi / 2)),
    ],
)
def test_a_double_root_has_all_the_digits_asked_for(equation, root):
    [statement] = mexpr.evaluate(f"solve({equation}, x, 1, 2)", digits=200)["statements"]
    with mpmath.workdps(250):
        assert statement["value"] == mpmath.nstr(root(), 200)
