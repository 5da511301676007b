from mexpr.cli.main import main


def test_a_report_is_written_even_with_errors_and_the_status_tells(tmp_path, capsys):
    sheet, report = tmp_path / "loan.mexpr", tmp_path / "report.html"
    for text, status in (("1/3", 0), ("1/0", 1)):
        sheet.write_text(text)
        assert main(["export", str(sheet), "-o", str(report)]) == status
        assert "<title>loan</title>" in report.read_text("utf-8")
    assert "divides by zero" in report.read_text("utf-8")
    assert "division-by-zero" in capsys.readouterr().err


def test_without_a_file_it_goes_to_standard_output(capsys):
    assert main(["export", "-e", "1/3", "--digits", "3"]) == 0
    assert "<mn>0.333</mn>" in capsys.readouterr().out


def test_the_sheet_is_never_written_over_and_a_bad_place_is_named(tmp_path, capsys):
    sheet = tmp_path / "a.mexpr"
    sheet.write_text("1")
    assert main(["export", str(sheet), "-o", str(sheet)]) == 2
    assert main(["export", str(sheet), "-o", str(tmp_path / "no" / "a.html")]) == 2
    assert sheet.read_text() == "1"
    assert "cannot write" in capsys.readouterr().err
