"""Fuzzes the lexer, the parser and the resolver without coverage, and so without atheris.

python -m tests.syntax.random_fuzz COUNT SEED
"""

import sys
import traceback
from random import Random

from mexpr.evaluation.resolving import resolve
from mexpr.syntax.splitting import split_statements
from tests.syntax import invariants
from tests.syntax.alphabet import FRAGMENTS
from tests.syntax.oracles import sentences

# All the invariants cost some twenty times as much as one reading, so they get a share.
_SHARE_CHECKED_IN_FULL = 60


def text_from(random, legal):
    """A row of fragments, or a part of a legal statement with a fragment or two put in."""
    if random.random() < 0.6:
        return random.choice(["", " "]).join(random.choices(FRAGMENTS, k=random.randint(1, 7)))
    text = random.choice(legal)
    for _ in range(random.randint(1, 2)):
        at = random.randint(0, len(text))
        text = text[:at] + random.choice(FRAGMENTS) + text[at + random.randrange(3) :]
    return text


def check(text, turn):
    if turn % _SHARE_CHECKED_IN_FULL == 0:
        invariants.check_syntax(text)
    scope = invariants.SCOPES[turn % 2 * 2]
    for piece in split_statements("\n".join(invariants.lines_of(text))):
        invariants.check_tree(resolve(piece.text, scope))


def main(count, seed):
    random = Random(seed)
    legal = [text for _ in range(20_000) if len(text := sentences.everyday(random)) < 32]
    seen = set()
    for turn in range(count):
        text = text_from(random, legal)
        try:
            check(text, turn)
        except Exception as failure:
            place = tuple(traceback.extract_tb(failure.__traceback__)[-1][:2])
            if place not in seen:
                seen.add(place)
                print(turn, repr(text), repr(failure), *place, flush=True)
    print(f"{count:,} texts, {len(seen)} kinds of failure")
    return bool(seen)


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
