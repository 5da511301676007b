import codecs
import os
from pathlib import Path

import pytest

from mexpr.sheet.text import MAX_BYTES

TEXT = "größe=6×7\r\ngröße+1  # €\r\n"
FORMATTED = "größe = 6 × 7\r\ngröße + 1  # €\r\n"
ENCODINGS = [
    (b"", "utf-8"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (b"", "cp1252"),
]


@pytest.mark.parametrize(("mark", "encoding"), ENCODINGS)
def test_each_encoding_is_read_and_written_back(run, mark, encoding):
    (path := Path("a.mexpr")).write_bytes(mark + TEXT.encode(encoding))
    status, out, err = run("eval", "a.mexpr")
    assert (status, out.endswith("= 43\n"), "Windows-1252" in err) == (
        0,
        True,
        encoding == "cp1252",
    )
    if encoding != "cp1252":
        assert run("fmt", "a.mexpr")[:2] == (0, "formatted a.mexpr\n")
        assert path.read_bytes() == mark + FORMATTED.encode(encoding)


def test_a_guessed_encoding_is_never_rewritten(run):
    (path := Path("a.mexpr")).write_bytes(data := "почта=1+1\n2+2\n".encode("cp1251"))
    status, _, err = run("fmt", "a.mexpr")
    assert (status, "only a guess" in err, path.read_bytes()) == (2, True, data)
    path.write_bytes("1 + 1  # почта\n".encode("cp1251"))
    assert run("fmt", "--check", "a.mexpr")[:2] == (0, "")


@pytest.mark.parametrize("command", ["check", "fmt"])
def test_a_folder_that_cannot_be_read_is_a_failure(run, monkeypatch, command):
    Path("top/shut").mkdir(parents=True)
    Path("top/a.mexpr").write_text("1 + 1")
    scandir = os.scandir

    def refuse(path):
        if path.endswith("shut"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    # Root can read a folder of any mode.
    monkeypatch.setattr(os, "scandir", refuse)
    assert run(command, "top") == (2, "", "mexpr: cannot read top/shut: Permission denied\n")


def test_wildcards_are_expanded_unless_they_name_a_file(run):
    Path("in [2027]").mkdir()
    for name in ("a.mexpr", "[a].mexpr", "in [2027]/b.mexpr"):
        Path(name).write_text("1+1")

    def found(pattern):
        return run("fmt", "--check", pattern)[1].replace("would format ", "").splitlines()

    assert found("*.mexpr") == ["[a].mexpr", "a.mexpr"]
    assert found("[a].mexpr") == ["[a].mexpr"]
    assert found("**/b.*") == found("in [2027]/*") == ["in [2027]/b.mexpr"]
    assert run("check", "*.txt") == (2, "", "mexpr: cannot read *.txt: no file matches it\n")
    assert run("eval", "?.mexpr")[:2] == (0, "1+1  = 2\n")
    assert "matches 2 files" in run("eval", "*.mexpr")[2]


@pytest.mark.parametrize("command", ["eval", "check", "fmt", "explain"])
@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", "binary file"),
        (bytes(range(1, 256)), "binary file"),
        (TEXT.encode("utf-16-le").replace(b"\xac ", b"e\0"), "UTF-16 with no byte-order mark"),
        (codecs.BOM_UTF16_LE + b"1", "damaged"),
        (b"1 # \x81", "neither UTF-8 nor Windows-1252"),
    ],
)
def test_a_file_that_is_no_text_is_refused_with_the_cause(run, command, data, cause):
    Path("a.mexpr").write_bytes(data)
    status, out, err = run(command, "a.mexpr")
    assert (status, out, cause in err) == (2, "", True)


def test_the_side_files_of_editors_and_systems_are_no_sheets(run):
    Path("a.mexpr").write_text("1 + 1")
    Path("._a.mexpr").write_bytes(b"\0\5\26\7")
    Path(".#a.mexpr").symlink_to("someone@somewhere.1234")
    assert run("check", ".") == (0, "", "")


def test_a_folder_is_no_sheet(run):
    assert run("eval", ".")[0] == 2


def test_a_file_over_the_limit_is_one_error(run):
    Path("a.mexpr").write_text("1\n" * (MAX_BYTES // 2 + 1))
    status, out, _ = run("check", "a.mexpr")
    assert (status, out.count("limit of 20 MB")) == (1, 1)


def test_annotate_takes_no_hash_in_quotes_for_a_comment(run, tmp_path):
    (tmp_path / "a#1.csv").write_text("name,m\nNo #1,2\n")
    path = tmp_path / "sheet.mexpr"
    path.write_text('t = read("a#1.csv")\nt["No #1"].m  # why\n')
    for _ in range(2):
        assert run("annotate", "sheet.mexpr")[0] == 0
        assert path.read_text(encoding="utf-8").splitlines() == [
            't = read("a#1.csv")  # = table of 1 row: No №1',
            't["No #1"].m  # = 2  # why',
        ]
