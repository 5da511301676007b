import resource
import subprocess
import sys
from pathlib import Path

import pytest


def test_a_report_is_written_even_with_errors_and_the_status_tells(run):
    for text, expected in (("1/3", 0), ("1/0", 1)):
        Path("loan.mexpr").write_text(text)
        status, _, errors = run("export", "loan.mexpr", "-o", "report.html")
        assert status == expected
        assert "<title>loan</title>" in Path("report.html").read_text("utf-8")
    assert "divides by zero" in Path("report.html").read_text("utf-8")
    assert "division-by-zero" in errors


def test_without_a_file_it_goes_to_standard_output(run):
    assert "<mn>0.333</mn>" in run("export", "-e", "1/3", "--digits", "3")[1]


def test_the_sheet_is_never_written_over_and_a_bad_place_is_named(run):
    Path("a.mexpr").write_text("1")
    assert run("export", "a.mexpr", "-o", "./a.mexpr")[0] == 2
    assert Path("a.mexpr").read_text() == "1"
    status, _, errors = run("export", "a.mexpr", "-o", "no/a.html")
    assert (status, "cannot write no/a.html" in errors) == (2, True)


def test_a_report_replaces_no_note(run):
    Path("note.md").write_text("mine")
    assert run("export", "-e", "1 + 1", "-o", "note.md")[0] == 2
    assert Path("note.md").read_text() == "mine"


@pytest.mark.parametrize("old", ["the old report", None])
def test_a_write_that_fails_half_way_leaves_what_was_there(tmp_path, old):
    if old:
        (tmp_path / "a.html").write_text(old)
    done = subprocess.run(
        [sys.executable, "-m", "mexpr", "export", "-e", "1 + 1", "-o", "a.html"],
        cwd=tmp_path,
        capture_output=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500, 500)),
    )
    assert (done.returncode, done.stderr) == (2, b"mexpr: cannot write a.html: File too large\n")
    assert [each.read_text() for each in tmp_path.iterdir()] == [old] * bool(old)


def test_without_pandoc_it_says_how_to_get_it_and_keeps_the_old_file(run, monkeypatch):
    monkeypatch.setenv("PATH", str(Path("nothing").resolve()))
    for name in ("a.docx", "a.TEX"):
        Path(name).write_text("old")
        status, _, errors = run("export", "-e", "1 + 1", "-o", name)
        assert (status, Path(name).read_text()) == (2, "old")
        assert "needs pandoc, which is not installed" in errors
        assert "pandoc.org/installing" in errors


@pytest.mark.parametrize(
    ("script", "complaint"),
    [
        ("echo pandoc 2.9.2", "is older than 2.14"),
        ('[ "$1" = --version ] && echo pandoc 3.1 || { echo no room >&2; exit 9; }', "no room"),
    ],
)
def test_a_pandoc_that_cannot_do_it_is_named(run, monkeypatch, script, complaint):
    Path("pandoc").write_text(f"#!/bin/sh\n{script}\n")
    Path("pandoc").chmod(0o755)
    monkeypatch.setenv("PATH", str(Path.cwd()))
    status, _, errors = run("export", "-e", "1 + 1", "-o", "a.docx")
    assert (status, complaint in errors, Path("a.docx").exists()) == (2, True, False)


def test_no_page_passes_for_a_pdf(run):
    status, _, errors = run("export", "-e", "1 + 1", "-o", "a.pdf")
    assert (status, "browser" in errors, Path("a.pdf").exists()) == (2, True, False)
