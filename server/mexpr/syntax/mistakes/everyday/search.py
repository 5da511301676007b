"""Finds everyday notation that the language does not take."""

from collections.abc import Iterator

from mexpr.syntax.mistakes.everyday.arc_marks import ARC, arc
from mexpr.syntax.mistakes.everyday.clock_time import CLOCK, clock
from mexpr.syntax.mistakes.everyday.discount import DISCOUNT, discount
from mexpr.syntax.mistakes.everyday.feet_marks import FEET, feet
from mexpr.syntax.mistakes.everyday.other_dates import (
    DOTTED_DATE,
    WORDED_DATE,
    dotted_date,
    worded_date,
)
from mexpr.syntax.mistakes.everyday.worded_range import WORDED_RANGE, worded_range
from mexpr.syntax.problems import Problem
from mexpr.syntax.words.vocabulary import Vocabulary

# Where two overlap, the earlier wins.
_NOTATIONS = (
    (WORDED_DATE, worded_date),
    (DOTTED_DATE, dotted_date),
    (CLOCK, clock),
    (ARC, arc),
    (FEET, feet),
    (DISCOUNT, discount),
    (WORDED_RANGE, worded_range),
)


def everyday_notation(shape: str, start: int, vocabulary: Vocabulary) -> Iterator[Problem]:
    for pattern, explain in _NOTATIONS:
        for match in pattern.finditer(shape, start):
            yield explain(match, vocabulary)
