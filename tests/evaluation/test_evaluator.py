from itertools import pairwise

import pytest

from mexpr.evaluation.precision import Probe
from mexpr.sheet.sheet import Sheet
from mexpr.values.work import STEPS_BETWEEN_PAUSES
from tests.support.expectations import check_sheet
from tests.support.sheets import only_diagnostic


def last_result(text):
    *_, (_, result) = Sheet(text).results()
    return result


def test_only_the_chosen_branch_is_computed():
    check_sheet("""
true ? 1 : 1/0              #=> = 1
if(false, 1/0, 2)           #=> = 2
true or 1/0 > 0             #=> = true
false and 1/0 > 0           #=> = false
2 < 1 < 1/0                 #=> = false
""")


def test_booleans_are_not_numbers():
    check_sheet("""
(1 < 2) == true != false    #=> = true
1 + true                    #=> error type-error at 5
true < false                #=> error type-error at 1
1 == true                   #=> error type-error at 6
true == 1                   #=> error type-error at 9
not 1                       #=> error type-error at 5
max(1, true)                #=> error type-error at 8
assert(1)                   #=> error type-error at 8
""")


def test_a_fault_marks_the_smallest_expression():
    check_sheet("""
1 + 2 * sqrt(-1)            #=> error domain-error at 9
1 + 2 / 0                   #=> error division-by-zero at 5
1 + 1e999999999999999999    #=> error too-large at 5
f(x) = 1 / x
1 + f(f(1) - 1)             #=> error division-by-zero at 5
""")


def test_a_failed_assertion_gives_both_sides():
    message = only_diagnostic("x = 2\nassert(x > pi)")["message"]
    assert message.endswith("the left side is 2 and the right side is about 3.14159.")


def test_parameters_and_the_function_itself_hide_builtins():
    check_sheet("""
f(e, pi) = e + pi
f(1, 2)                     #=> = 3
gamma(n) = n == 0 ? 7 : gamma(n - 1)
gamma(3)                    #=> = 7
""")


def test_a_parameter_without_an_argument_has_no_value():
    function = last_result("f(e) = e + 1")
    outcome = Probe(function, 12, None).outcome(function.statement.body)
    assert (outcome.value, outcome.problem) == (None, None)


def test_memoised_calls_tell_their_arguments_apart():
    check_sheet("""
same(x) = x
same(true) and same(1) == 1                     #=> = true
same(2^100 + 2^61 - 1) - same(2^100)            #=> = 2305843009213693951
same(1 / (2^100 + 1)) == same(2^100 + 1)        #=> = false
same(pi + 1e-100) - same(pi)                    #=> ≈ 1e-100
""")


def test_a_branch_that_is_not_taken_costs_nothing():
    check_sheet(f"f(n) = n < 0 ? {'1 + ' * 2_000}1 : n == 0 ? 0 : f(n - 1)\nf(9000)  #=> = 0")


def test_the_count_of_steps_does_not_depend_on_earlier_work():
    result = last_result("a = gamma(pi)\nf(x) = a * x\nb = f(e)\nb + f(2) - 2a - b")

    def steps():
        probe = Probe(result, 12, None)
        assert probe.outcome(result.statement.body).shown.text == "0"
        return probe.work.steps

    with_inputs_refined = steps()
    for each in result.inputs.values():
        each.refined = None
    assert steps() == with_inputs_refined


@pytest.mark.parametrize(
    "text",
    [
        " + ".join(["1"] * 20_000),
        "f(n) = n == 0 ? 0 : f(n - 1) + 1\nf(5000)",
        "isprime(2^4423 - 1)",
    ],
    ids=["flat", "deep", "prime"],
)
def test_long_work_pauses_all_along(text):
    result, steps_at_pauses = last_result(text), [0]
    probe = Probe(result, 12, lambda: steps_at_pauses.append(probe.work.steps))
    assert probe.outcome(result.statement.body).shown
    marks = [*steps_at_pauses, probe.work.steps]
    assert probe.work.steps > 5 * STEPS_BETWEEN_PAUSES
    assert max(b - a for a, b in pairwise(marks)) < 1.1 * STEPS_BETWEEN_PAUSES


def test_a_pause_may_compute_at_another_precision():
    result = last_result("f(n) = n == 0 ? 0 : f(n - 1) + sqrt(n)^2 - n\nf(500) + 1e-900")
    probe = Probe(result, 12, lambda: last_result("sqrt(2)"))
    assert probe.outcome(result.statement.body).shown.text == "1e-900"
