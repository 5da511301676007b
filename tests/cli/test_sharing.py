import io
import json
import os
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import pytest

import mexpr

STEEL = "f_y = 275 MPa\nallowed = f_y/1.1\n"
BEAM = """use "lib/steel.mexpr"
span = 6 m
load = 30 MPa/m * span  # = 180 MPa
assert(load < allowed)
"""


@pytest.fixture(autouse=True)
def office(run):
    Path("lib").mkdir()
    Path("lib/steel.mexpr").write_text(STEEL)
    Path("beam.mexpr").write_text(BEAM)


def test_a_path_starts_from_the_sheet_and_for_standard_input_from_the_current_folder(
    run, monkeypatch
):
    assert run("eval", "-e", 'use "beam.mexpr"; load', "--get", "load") == (0, "180 MPa\n", "")
    monkeypatch.chdir("lib")
    assert run("check", "../beam.mexpr") == (0, "", "")
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(b'use "steel.mexpr"')))
    assert run("eval", "-", "--get", "allowed") == (0, "250 MPa\n", "")


def test_an_error_in_a_used_file_is_shown_with_its_line_there(run):
    Path("lib/steel.mexpr").write_text("f_y = 275 MPa\nallowed = f_y/0\n")
    status, out, _ = run("check", "beam.mexpr")
    assert (status, out.count("error[")) == (1, 1)
    assert "lib/steel.mexpr\n    2 | allowed = f_y/0\n" in out


@pytest.mark.parametrize("sort", ["pipe", "folder", "device", "other ending", "loop"])
def test_only_a_regular_file_with_the_right_ending_is_read(run, sort):
    Path("secret.txt").write_text("x = 12345")
    make = {
        "pipe": os.mkfifo,
        "folder": os.mkdir,
        "device": lambda name: os.symlink(os.devnull, name),
        "other ending": lambda name: os.symlink("secret.txt", name),
        "loop": lambda name: os.symlink(name, name),
    }
    make[sort]("odd.mexpr")
    status, out, errors = run("eval", "-e", 'use "odd.mexpr"\nx + 1')
    assert (status, errors.count("error["), "unreadable-file" in errors) == (1, 1, True)
    assert "1234" not in out + errors


@pytest.mark.parametrize("command", [("fmt",), ("annotate",), ("check", "--fix")])
def test_a_command_rewrites_only_the_file_that_it_is_given(run, command):
    Path("lib/steel.mexpr").write_text(untidy := f"{STEEL}let x=Math.sqrt(4)  # = 3\n")
    run(*command, "beam.mexpr")
    assert Path("lib/steel.mexpr").read_text() == untidy


def test_a_sheet_sees_the_fix_just_made_in_one_that_it_uses(run):
    Path("lib/steel.mexpr").write_text(f"{STEEL}x = Math.sqrt(4)\n")
    Path("second.mexpr").write_text(BEAM)
    _, out, _ = run("check", "--fix", "beam.mexpr", "lib/steel.mexpr", "second.mexpr")
    assert ("beam.mexpr:1" in out, "second.mexpr" in out) == (True, False)


def test_one_sheet_serves_many_cases(run):
    assert run("check", "--strict", "beam.mexpr", "--set", "span = 8 m") == (0, "", "")
    assert run("check", "beam.mexpr", "--set", "span=9 m")[0] == 1
    assert run("check", "beam.mexpr", "--set", "span = 9 m", "--set", "f_y = 355 MPa")[0] == 0
    assert "30 MPa/m * (8 m)" in run("explain", "beam.mexpr", "--set", "span = 8 m")[1]
    assert ">240<" in run("export", "beam.mexpr", "--set", "span = 8 m")[1]
    assert (Path("beam.mexpr").read_text(), Path("lib/steel.mexpr").read_text()) == (BEAM, STEEL)


@pytest.mark.parametrize(
    ("text", "setting", "expected"),
    [
        ("x = 1\nx = x + 1\ny = x", "x = 5", "6"),
        ("a = 2\nRent: x = 1; y = x  # why", "x = 3a", "6"),
        ("x = [1,\n  2]; y = sum(x)", "x = 1..4", "10"),
        ("x = (1 +\n  2)\n5\ny = total", "x = 1", "6"),
        ("x = 1/0\ny = x", "x = 2 m", "2 m"),
        ("x = 2027-01-01\ny = x + 1 day", "x = 2028-02-28", "2028-02-29"),
        ("x = 1\ny = x", "x = -2", "-2"),
    ],
)
def test_set_replaces_the_first_definition(run, text, setting, expected):
    assert run("eval", "-e", text, "--set", setting, "--get", "y") == (0, f"{expected}\n", "")


def test_lines_keep_their_numbers():
    report = mexpr.evaluate("x = [1,\n  2,\n  3]\nsum(x)", inputs={"x": "[4]"})
    assert [(each["line"], each["value"]) for each in report["statements"]][1] == (4, "4")


@pytest.mark.parametrize(
    ("setting", "reason"),
    [
        ("spam = 8 m", "`span`"),
        ("span = 8", "a length"),
        ("span = 8 kg", "a mass"),
        ("span = true", "a length"),
        ("span = 8 m +", "`+`"),
        ("span = 8 m; load = 0", "one formula"),
        ("span = 8 m\nload = 0", "one formula"),
        ("span = load = 8 m", "one formula"),
        ("span =", "one formula"),
        ("span", "NAME = FORMULA"),
        ("f = 2", "function"),
        ("a = 2", "together"),
    ],
)
def test_a_bad_setting_is_refused(run, setting, reason):
    Path("beam.mexpr").write_text(f"{BEAM}f(x) = x\na = b = 1\n")
    status, out, errors = run("eval", "beam.mexpr", "--set", setting)
    assert (status, out, reason in errors) == (2, "", True), errors


def test_a_setting_that_the_sheet_overrides_is_pointed_out(run):
    Path("beam.mexpr").write_text(f"{BEAM}f_y = 355 MPa\n")
    status, out, errors = run("eval", "beam.mexpr", "--set", "f_y = 330 MPa", "--get", "allowed")
    assert (status, out, "defined again on line 5" in errors) == (0, "300 MPa\n", True)


def test_get_says_when_there_is_no_such_result(run):
    assert run("eval", "beam.mexpr", "--get", "nope")[:2] == (2, "")
    assert run("eval", "-e", "f(x) = x", "--get", "f")[:2] == (2, "")
    assert run("eval", "-e", "x = 1/0", "--get", "x")[:2] == (1, "")
    found = json.loads(run("eval", "beam.mexpr", "--get", "f_y", "--json")[1])
    assert (found["value"], found["unit"]) == ("275", "MPa")


def test_without_a_path_python_reads_no_file():
    [found] = mexpr.evaluate(f'use "{Path("beam.mexpr").resolve()}"\nload')["diagnostics"]
    assert (found["code"], "no path" in found["message"]) == ("unreadable-file", True)
    report = mexpr.evaluate(BEAM, path=Path("any.mexpr"), inputs={"f_y": "110 MPa"})
    assert [each["code"] for each in report["diagnostics"]] == ["assertion-failed"]


@pytest.mark.parametrize(
    ("given", "value"),
    [
        (3, "3"),
        (0.1, "0.1"),
        (-1e-30, "-1e-30"),
        (Decimal("1.234"), "1.234"),
        (Fraction(1, 4), "0.25"),
    ],
)
def test_an_input_from_python_is_taken_exactly(given, value):
    report = mexpr.evaluate("x = 1", inputs={"x": given})
    assert (report["statements"][0]["value"], report["diagnostics"]) == (value, [])


def test_python_raises_for_a_bad_input():
    for inputs in ({"y": 1}, {"x": "2 m"}, {"x": float("nan")}):
        with pytest.raises(ValueError, match="cannot set"):
            mexpr.evaluate("x = 1", inputs=inputs)
    with pytest.raises(TypeError):
        mexpr.evaluate("x = 1", inputs={"x": None})


def test_python_reads_markdown_when_told_to_or_by_the_path():
    note = "Text\n\n```mexpr\n1 + 1\n```\n"
    for options in ({"markdown": True}, {"path": "note.md"}):
        assert [each["line"] for each in mexpr.evaluate(note, **options)["statements"]] == [4]


def test_a_list_gives_its_items_in_its_unit():
    lengths, plain, long = mexpr.evaluate("[1 km, 500 m] / 3\n2\n1..5000", digits=3)["statements"]
    assert (lengths["items"], lengths["unit"], plain["items"]) == (["0.333", "0.167"], "km", None)
    assert long["items"] == [str(each) for each in range(1, 5001)]
