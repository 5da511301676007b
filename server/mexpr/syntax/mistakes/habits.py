"""Finds notation from elsewhere that spans several tokens, and makes each piece one mistake.

Only a broken statement is searched, and only where it is broken: `c ? 2:15` is no time.
"""

import re
from itertools import chain, islice

from mexpr.syntax.characters import shape_of
from mexpr.syntax.lexer import tokenize
from mexpr.syntax.mistakes.merging import MOST_PER_STATEMENT
from mexpr.syntax.problems import BRACKET_CODES, Code, Edit, Problem, apply_edits
from mexpr.syntax.tokens import NUMBER, Token
from mexpr.syntax.tree import Statement
from mexpr.syntax.words.vocabulary import Vocabulary

# The text of the token that stands for a habit.
HABIT = "(habit)"

# Every habit has one of these, and most broken statements have none.
_TRACE = re.compile(
    r"[0-9%](?:[:'\"′″]|[,.]?\s++[-$€£¥₹]*+\.?[0-9]|\.[0-9]++\.[0-9])| off | to |[0-9]{4}"
    r"|\n *+[0-9]"
)
_IN_MARKS = Code.UNEXPECTED_CHARACTER
_COMMENT = re.compile("#[^\n]*")
_MARKS = re.compile("[′″]")


def find_habits(statement: Statement, start: int, vocabulary: Vocabulary) -> list[Problem]:
    """In the order of the text. `start` is where the statement's code starts."""
    text = statement.text
    shape = shape_of(text)
    if _MARKS.search(text):
        shape = "".join(a if a in "′″" else b for a, b in zip(text, shape, strict=True))
    if not _TRACE.search(shape, start):
        return []
    shape = _COMMENT.sub(lambda comment: "#" * len(comment[0]), shape)
    places = [
        problem
        for problem in statement.problems
        if problem.code not in BRACKET_CODES and problem.code != Code.LIMIT_EXCEEDED
    ]
    if not places:
        return []
    found: list[Problem] = []
    from mexpr.syntax.mistakes.everyday.search import everyday_notation
    from mexpr.syntax.mistakes.lists.rows import rows

    candidates = chain(
        rows(shape, start, tuple(places)), everyday_notation(shape, start, vocabulary)
    )
    for habit in islice(candidates, 4 * MOST_PER_STATEMENT):
        is_broken = any(_explains(habit, problem, len(text)) for problem in places)
        # The first `"` of two lengths in inches opens a quotation that hides the second.
        is_broken = is_broken or any(a.code == habit.code == _IN_MARKS for a in found)
        if is_broken and not any(a.start < habit.end and habit.start < a.end for a in found):
            found.append(habit)
    return sorted(found, key=lambda habit: habit.start)


def _explains(habit: Problem, problem: Problem, length: int) -> bool:
    if (problem.start, problem.end) == (0, length):
        # A sentence may mention a date, and is still a sentence.
        return 2 * (habit.end - habit.start) > length
    # One problem stands for all the repeats of its mistake, which its fix mends.
    starts = [problem.start, *(edit.start for fix in problem.fixes[:1] for edit in fix.edits)]
    # In `30% off 200` the blame falls one space after the habit.
    return any(habit.start <= start <= habit.end + 1 for start in starts)


def tokens_around(text: str, habits: list[Problem]) -> list[Token]:
    """The tokens of `text`, with one broken number for each habit."""
    masks = [Edit(each.start, each.end, "~".ljust(each.end - each.start)) for each in habits]
    broken = {each.start: Token(NUMBER, each.start, each.end, HABIT, each) for each in habits}
    tokens = tokenize(apply_edits(text, masks))
    return [broken.get(token.start, token) if token.kind == "~" else token for token in tokens]
