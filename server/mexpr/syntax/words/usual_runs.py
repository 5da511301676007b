"""A short cut for runs as plain as `kg`, `kN m` or `m/s^2`, which nearly all are.

It gives what `RunReader` would, or nothing, in a quarter of the time.
"""

from fractions import Fraction

from mexpr.syntax.tokens import CLOSE, COMPARISONS, END, NAME, NUMBER, SUPERSCRIPT
from mexpr.syntax.tree import Factor, Word
from mexpr.syntax.words.reading import ONE, Reading, Run
from mexpr.syntax.words.soft_words import UNUSUAL

_ENDS_RUN = COMPARISONS | {END, CLOSE, ",", "+", "-", "->"}
POWERS = {str(power): (Fraction(power), Fraction(-power)) for power in range(1, 10)}
FIRST_POWER = (ONE, -ONE)


def usual_run(reading: Reading, index: int, is_target: bool = False) -> Run | None:
    """The run at `index`, which may start with a slash."""
    if not reading.is_plain:
        return None
    tokens, vocabulary = reading.tokens, reading.vocabulary
    factors = []
    is_divisor = tokens[index].kind == "/"
    index += is_divisor
    while True:
        token = tokens[index]
        name = token.text
        if token.kind != NAME or name in UNUSUAL:
            return None
        if not is_target and not (
            vocabulary.word(name) is Word.UNDEFINED and vocabulary.is_unit(name)
        ):
            return None
        index += 1
        powers: tuple[Fraction, Fraction] | None = FIRST_POWER
        if tokens[index].kind in ("^", SUPERSCRIPT):
            index += 1 + (tokens[index].kind == "^")
            powers = POWERS.get(tokens[index - 1].text)
        if powers is None:
            return None
        factors.append(Factor(token.start, token.end, name, powers[is_divisor]))
        after = tokens[index]
        kind = after.kind
        if kind == "*":
            if is_target or not reading.text.startswith("* ", after.start):
                return None
            break
        if kind in _ENDS_RUN or (
            kind == "/" and not is_target and tokens[index + 1].kind == NUMBER
        ):
            break
        if kind == "/":
            index, is_divisor = index + 1, True
        elif is_divisor:
            return None
    return Run(tuple(factors), index)
