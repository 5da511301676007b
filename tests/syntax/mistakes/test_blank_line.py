from tests.syntax.outcomes import problems_of


def test_the_mark_stays_in_the_text_after_a_control_character():
    problems = problems_of("\x1c \n \n \n   AND")
    assert min(problem.start for problem in problems) == 0
