from pathlib import Path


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
