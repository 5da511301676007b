"""No statement needs more of Python's stack, or of C's, than a short one."""

import subprocess
import sys

import pytest

from mexpr.diagnostics.registry import syntax_problems
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tokens import MAX_NESTING
from mexpr.syntax.words.context import Lenient

_FREE_IN_SMALL_THREAD = """
import threading
from mexpr.syntax.statements import parse_statement

def free():
    chain = "+".join(["1"] * 99_000)
    print(*(parse_statement(text).token_count for text in (chain, f"f({chain})")))

threading.stack_size(512 * 1024)
thread = threading.Thread(target=free)
thread.start()
thread.join()
"""


def with_frames_left(count, function):
    """Calls `function` from so deep a stack that only `count` more frames fit."""
    depth, frame = 0, sys._getframe()
    while frame:
        depth, frame = depth + 1, frame.f_back

    def descend(levels):
        return descend(levels - 1) if levels else function()

    return descend(sys.getrecursionlimit() - depth - count)


@pytest.mark.parametrize(
    ("before", "after"),
    [
        *(("(", ")"), ("f(", ")"), ("[1, ", "]"), ("-", ""), ("2^", ""), ("x ? 1 : ", "")),
        ("(a or b and c < d .. e | f xor g & h << i + j * ", ")"),
        *(("[", " for x in y]"), ("[1,][", "]")),
    ],
)
def test_any_nesting_up_to_the_limit(before, after):
    def codes(depth):
        statement = parse_statement(before * depth + "1" + after * depth, Lenient())
        return [problem.code for problem in syntax_problems(statement)]

    assert with_frames_left(150, lambda: codes(MAX_NESTING)) == []
    assert codes(MAX_NESTING + 1) == ["limit-exceeded"]


def test_a_long_chain_is_freed_on_a_small_stack():
    run = subprocess.run(
        [sys.executable, "-c", _FREE_IN_SMALL_THREAD], capture_output=True, text=True, check=True
    )
    assert run.stdout.split() == ["197999", "198002"]
