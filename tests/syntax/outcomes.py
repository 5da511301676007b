"""What a user sees of a broken statement."""

from mexpr.syntax.problems import apply_edits
from mexpr.syntax.statements import parse_statement


def marked(text):
    """The codes of the problems, and `text` with the place of each between `‹` and `›`."""
    problems = parse_statement(text).problems
    for problem in reversed(problems):
        text = f"{text[: problem.start]}‹{text[problem.start : problem.end]}›{text[problem.end :]}"
    return [problem.code.value for problem in problems], text


def unmarked(text):
    return text.replace("‹", "").replace("›", "")


def defined_by(text):
    return [target.name for target in parse_statement(text).targets]


def check_mistake(example, code, words, fixed):
    """`example` has one problem, at its marks, whose message holds `words`."""
    text = unmarked(example)
    assert marked(text) == ([code], example)
    [problem] = parse_statement(text).problems
    assert words in problem.message
    assert [apply_edits(text, fix.edits) for fix in problem.fixes] == fixed
