from mexpr.syntax.statements import parse_statement


def test_the_mark_stays_in_the_text_after_a_control_character():
    problems = parse_statement("\x1c \n \n \n   AND").problems
    assert min(problem.start for problem in problems) == 0
