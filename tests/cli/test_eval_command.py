import json
from pathlib import Path

import pytest

import mexpr


def test_one_expression_prints_its_value(run):
    assert run("eval", "-e", "-2^2") == (0, "= -4\n", "")
    assert run("eval", "--digits", "5", "-e", "1000pi") == (0, "≈ 3_141.6\n", "")


def test_a_sheet_prints_as_the_editor_shows_it(run):
    Path("a.mexpr").write_text("## Sums\nx = 5\nx * 2  # twice\nx + 1\ny = (\ny\n")
    status, out, _ = run("eval", "a.mexpr")
    assert status == 1
    assert out.split("\n") == [
        "## Sums",
        "x = 5",
        "x * 2  # twice  = 10",
        "x + 1           = 6",
        "y = (",
        "y               waits for line 5",
        "",
    ]


@pytest.mark.parametrize(("text", "status"), [("1/3", 0), ("log(2)", 0), ("(1 + 2", 1), ("", 0)])
def test_json_is_what_the_python_interface_returns(run, text, status):
    found, out, err = run("eval", "--json", "-e", text)
    assert (found, json.loads(out), err) == (status, mexpr.evaluate(text), "")


def test_check_walks_folders_and_is_strict_on_request(run):
    Path("sheets/.hidden").mkdir(parents=True)
    Path("sheets/.hidden/skipped.mexpr").write_text("(")
    Path("sheets/notes.txt").write_text("(")
    Path("sheets/a.mexpr").write_text("log(2)")
    assert run("check", "sheets")[0] == 0
    status, out, _ = run("check", "--strict", "sheets")
    assert (status, out.split(": ")[:2]) == (
        1,
        [f"{Path('sheets/a.mexpr')}:1:1", "warning[ambiguous-log]"],
    )


def test_check_goes_on_after_an_unreadable_file(run):
    Path("a.mexpr").write_text("1/0")
    status, out, err = run("check", "missing.mexpr", "a.mexpr")
    assert (status, "division-by-zero" in out) == (2, True)
    assert err == "mexpr: cannot read missing.mexpr: No such file or directory\n"
