"""Fuzzes the lexer, the parser, the resolver and the repairs. It needs `pip install atheris`.

python -m tests.syntax.fuzz CORPUS_FOLDER -max_total_time=600 -max_len=64
"""

import sys

import atheris

with atheris.instrument_imports(include=["mexpr"]):
    from tests.syntax import random_fuzz
    from tests.syntax.alphabet import FRAGMENTS
    from tests.syntax.invariants import check_report

# Repairs cost some hundred times as much as one reading, so they get a share of the inputs.
_SHARE_REPAIRED = 97


def text_of(data):
    """Half the inputs are UTF-8. In the others each byte picks a fragment of the language."""
    if data and data[0] % 2:
        return "".join(FRAGMENTS[byte % len(FRAGMENTS)] for byte in data[1:])
    return data[1:].decode("utf-8", "replace")


def check(data):
    text, turn = text_of(data), sum(data)
    try:
        random_fuzz.check(text, turn)
        if turn % _SHARE_REPAIRED == 0:
            check_report(text)
    except Exception as failure:
        failure.add_note(f"The text was {text!r}")
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    # Much of the package is imported only when a text needs it.
    with atheris.instrument_imports(include=["mexpr"]):
        atheris.Fuzz()
