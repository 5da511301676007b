import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import flint
import pytest

import mexpr

NOTHING_SHOWN = {"kind": None, "unit": None, "text": None, "label": None, "assumed": False}
NOTHING_SHOWN |= dict.fromkeys(("display", "uncertainty", "items", "row_names", "columns"))


def test_the_report_has_the_documented_shape():
    edit = {"line": 2, "column": 7, "end_line": 2, "end_column": 7, "text": ")"}
    assert mexpr.evaluate("x = 1/3\n(1 + 2\nf(t) = t") == {
        "statements": [
            {
                "line": 1,
                "name": "x",
                "value": "0.333333333333",
                "exact": False,
                "fraction": "1/3",
                "kind": "number",
                "unit": None,
                "text": "0.333333333333",
                "display": "≈ 0.333333",
                "label": None,
                "assumed": False,
                "uncertainty": None,
                "items": None,
                "row_names": None,
                "columns": None,
            },
            {
                "line": 2,
                "name": None,
                "value": None,
                "exact": False,
                "fraction": None,
                **NOTHING_SHOWN,
            },
            {
                "line": 3,
                "name": "f",
                "value": None,
                "exact": False,
                "fraction": None,
                **NOTHING_SHOWN,
            },
        ],
        "diagnostics": [
            {
                "code": "unclosed-bracket",
                "severity": "error",
                "message": "This `(` is never closed: a `)` is missing.",
                "line": 2,
                "column": 1,
                "end_line": 2,
                "end_column": 2,
                "fixes": [{"title": "Close after `2`: `(1 + 2)` → 3", "edits": [edit]}],
                "related": [],
            }
        ],
    }


@pytest.mark.parametrize("digits", [0, 1001, True, 1.5, "3"])
def test_invalid_digits_are_refused(digits):
    with pytest.raises(ValueError, match="from 1 to 1000"):
        mexpr.evaluate("1", digits)


def test_bytes_are_refused():
    with pytest.raises(TypeError, match="must be a str"):
        mexpr.evaluate(b"1")


def test_global_settings_are_left_as_they_were():
    sys.setrecursionlimit(1234)
    flint.ctx.prec = 77
    report = mexpr.evaluate("count(n) = n < 1 ? sin(pi) : count(n - 1)\ncount(5000)")
    assert report["statements"][1]["value"] == "0"
    assert (sys.getrecursionlimit(), flint.ctx.prec) == (1234, 77)


def test_threads_do_not_disturb_each_other():
    def evaluate(digits):
        return mexpr.evaluate("exp(pi * sqrt(163)) - 262537412640768744\n" * 100, digits)

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(evaluate, [5, 500] * 4)) == [evaluate(5), evaluate(500)] * 4


_IN_A_SMALL_THREAD = """
import sys, threading, mexpr
chain = "x = e\\n" + "x = x + 1\\n" * 5_000 + "x - e - 5000 + 1e-50"
links = "".join(f"f{n + 1}(x) = f{n}(x) + 1\\n" for n in range(5_000))
functions = f"f0(x) = x\\n{links}f5000(0)"
totals = "1\\ntotal\\n" * 5_000
texts = [chain, "+".join(["1"] * 30_000), functions, totals, "(" * 200 + "1" + ")" * 200]
def work():
    print(*(mexpr.evaluate(text)["statements"][-1]["value"] for text in texts))
threading.stack_size(512 * 1024)
sys.setrecursionlimit = None
threading.Thread(target=work).start()
"""


def test_depth_needs_no_stack_and_no_change_to_the_interpreter():
    done = subprocess.run(
        [sys.executable, "-c", _IN_A_SMALL_THREAD], capture_output=True, text=True
    )
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.split() == ["1e-50", "30000", "5000", "5000", "1"]


def test_a_diagnostic_lists_the_places_that_explain_it():
    [clash] = mexpr.evaluate("span = 3 m\nspan + 2 s")["diagnostics"]
    assert [(each["line"], each["column"], each["message"]) for each in clash["related"]] == [
        (2, 1, "`span` is a length."),
        (2, 8, "`2 s` is a time."),
        (1, 1, "`span` is a length, from here."),
    ]
