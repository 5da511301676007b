"""Reads what follows `->`: a form of display, or one or more runs of units."""

from mexpr.syntax.tokens import CURRENCY, NUMBER
from mexpr.syntax.tree import Target, Word
from mexpr.syntax.words.reading import Destination, Reading
from mexpr.syntax.words.soft_words import FORMS
from mexpr.syntax.words.unit_runs import RunReader
from mexpr.syntax.words.usual_runs import usual_run


def read_destination(reading: Reading, index: int) -> Destination:
    """What stands at `index`, after `->`."""
    tokens = reading.tokens
    form = FORMS.get(tokens[index].text)
    # A user's `unit bin` counts bins.
    if form and (form == "%" or reading.word(tokens[index]) is not Word.UNIT):
        tokens[index].problem = None
        return Destination((), form, index + 1)
    targets: list[Target] = []
    start, stop, problem = index, index, None
    while run := usual_run(reading, start, True) or RunReader(reading, True).after_amount(start):
        stop, problem = run.stop, problem or run.problem
        targets.append(Target(tokens[start].start, tokens[stop - 1].end, run.factors, run.scale))
        if tokens[stop].kind != "+" or tokens[stop + 1].kind in (NUMBER, CURRENCY):
            break
        start = stop + 1
    return Destination(tuple(targets), "", stop, problem)
