import re

from mexpr.ide.explain.explaining import explain_at
from tests.support.sheets import marked


def rows(text):
    lines = explain_at(*marked(text), "drivers").split("\n")
    return [re.split(" {2,}", each) for each in lines[3:]]


def test_inputs_are_ordered_by_their_effect_through_variables_and_functions():
    sheet = "a = 2\nb = 10\nc = 5\nunused = 1\nf(x) = x * b^2\nmiddle = f(a)\n¦middle - c"
    assert rows(sheet) == [
        ["b", "2", "10", "+4.02", "≈ +2.062%"],
        ["a", "1", "2", "+2", "≈ +1.026%"],
        ["c", "3", "5", "-0.05", "≈ -0.02564%"],
    ]


def test_labelled_lines_and_lists_are_inputs():
    assert [row[::3] for row in rows("xs = [$1, $2]\n\nRent: $900\nTax: sum(xs)\n¦total")] == [
        ["Rent", "+$9.00"],
        ["xs", "+$0.03"],
    ]


def test_each_name_of_one_line_grows_alone():
    assert [row[::3] for row in rows("a = b = 2\n¦a * b^2")] == [["b", "+0.1608"], ["a", "+0.08"]]


def test_it_works_through_solve():
    assert rows("a = 4\n¦solve(x^2 == a, x)")[0][-1] == "≈ +0.4988%"


def test_an_input_that_cannot_change_says_so_and_comes_last():
    assert rows("n = 5\nk = 2\n¦n! + floor(k)") == [
        ["k", "2", "2", "0", "0%"],
        ["n", "1", "5", "no value after the change"],
    ]


def test_a_result_of_zero_has_no_percentage():
    assert rows("a = 2\n¦a - 2") == [["a", "1", "2", "+0.02"]]


def test_a_line_without_inputs_says_so():
    assert explain_at(*marked("¦1 + 2"), "drivers").startswith("# No input")


def test_steps_leave_the_formula_of_a_calculus_call_as_it_is():
    steps = explain_at(*marked("a = 2\n¦integrate(a^2, a, 0, a + 1) + a"), "steps").split("\n")
    assert steps[1:] == [
        "integrate(a^2, a, 0, 2 + 1) + 2",
        "integrate(a^2, a, 0, 3) + 2",
        "9 + 2",
        "11",
    ]


def test_a_complex_share_is_left_out():
    assert rows("z = 3 + 4i\n¦z * z - 2i") == [["z", "1", "3 + 4i", "-0.1407 + 0.4824i"]]


def test_an_input_may_reach_the_result_through_thousands_of_lines():
    assert rows("a = 100\n" + "a = a + 1\n" * 3_000 + "¦a")[0][:4] == ["a", "1", "100", "+1"]


def test_an_input_behind_an_exchange_rate_is_not_tried_in_part():
    sheet = "fx = 1.1\n1 EUR = fx * 1 USD\nn = 2\n"
    assert rows(f"{sheet}¦€100 + fx * $1") == [
        ["fx", "1", "1.1", "not tried, since it defines a unit"]
    ]
    assert [row[0] for row in rows(f"{sheet}¦n * 3")] == ["n"]
