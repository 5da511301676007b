import json
from pathlib import Path

import pytest

import mexpr


def test_one_expression_prints_its_value(run):
    assert run("eval", "-e", "-2^2") == (0, "= -4\n", "")
    assert run("eval", "--digits", "5", "-e", "1000pi") == (0, "≈ 3_141.6\n", "")


def test_each_of_several_texts_is_a_line(run):
    assert run("eval", "-e", "x = 3", "-e", "-x", "-e", "-e > 0")[1].split("\n")[1:] == [
        "-x      = -3",
        "-e > 0  = false",
        "",
    ]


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


@pytest.mark.parametrize(
    ("options", "printed"),
    [
        ((), "≈ 33_333.3333333 m"),
        (("--style", "readable"), "≈ 33\u202f333.3 m"),
        (("--style", "readable", "--digits", "7"), "≈ 33\u202f333.33 m"),
        (("--style", "full", "--digits", "3"), "≈ 3.33e4 m"),
    ],
)
def test_a_pipe_gets_the_full_style_unless_told(run, options, printed):
    assert run("eval", *options, "-e", "100000 m / 3") == (0, f"{printed}\n", "")


def test_a_terminal_gets_the_readable_style_and_lists_that_fit(run, monkeypatch):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "100")
    assert run("eval", "-e", "1/3")[1] == "≈ 0.333333\n"
    assert run("eval", "-e", "1..25")[1] == f"= {list(range(1, 26))}\n"
    assert run("eval", "-e", "1..50")[1].endswith(", …] (50 items)\n")


def test_a_sheets_digits_reach_a_pipe_and_never_the_value(run):
    Path("a.mexpr").write_text("@digits 20\nx = 2/3")
    assert run("eval", "a.mexpr")[1].endswith("≈ 0.66666666666666666667\n")
    found = json.loads(run("eval", "--json", "a.mexpr")[1])["statements"][1]
    assert (found["value"], found["text"]) == ("0.666666666667", "0.66666666666666666667")


def test_a_reader_sees_a_written_result_once_and_a_program_as_it_always_has(run):
    text = "1 + 1  # = 2\n2 + 2"
    assert run("eval", "-e", text, "--style", "readable")[1] == "1 + 1  # = 2\n2 + 2  = 4\n"
    assert run("eval", "-e", text)[1].count("= 2") == 2
