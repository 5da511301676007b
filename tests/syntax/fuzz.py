"""Fuzzes the lexer, the layout, the parser and the repairs. It needs `pip install atheris`.

python -m tests.syntax.fuzz CORPUS_FOLDER -max_total_time=600 -max_len=96
"""

import sys

import atheris

with atheris.instrument_imports(include=["mexpr.syntax"]):
    from tests.syntax.alphabet import FRAGMENTS
    from tests.syntax.invariants import check_report, check_syntax


def text_of(data):
    """Half the inputs are UTF-8. In the others each byte picks a fragment of the language."""
    if data and data[0] % 2:
        return "".join(FRAGMENTS[byte % len(FRAGMENTS)] for byte in data[1:])
    return data[1:].decode("utf-8", "replace")


def check(data):
    text = text_of(data)
    try:
        check_syntax(text)
        # Repairs cost some twenty times as much as all the rest, so they get a share of the inputs.
        if sum(data) % 16 == 0:
            check_report(text)
    except Exception as failure:
        failure.add_note(f"The text was {text!r}")
        raise


if __name__ == "__main__":
    atheris.Setup(sys.argv, check)
    atheris.Fuzz()
