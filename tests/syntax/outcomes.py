"""What a user sees of a broken statement."""

from mexpr.diagnostics.merging import tried_out
from mexpr.diagnostics.registry import syntax_problems
from mexpr.problems import apply_edits
from mexpr.syntax.statements import parse_statement


def problems_of(text, read=parse_statement):
    """The syntax errors as they are shown: in words, with their fixes tried out."""
    problems = syntax_problems(read(text))
    return tried_out(problems, text, lambda mended: syntax_problems(read(mended)))


def marked(text):
    """The codes of the problems, and `text` with the place of each between `‹` and `›`."""
    problems = problems_of(text)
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
    [problem] = problems_of(text)
    assert words in problem.message
    assert [apply_edits(text, fix.edits) for fix in problem.fixes] == fixed
