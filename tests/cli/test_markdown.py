import io
import json
import subprocess
import sys
from pathlib import Path

NOTE = "# Trip\n\na+b\n\n```mexpr\nway = 6 km\n```\n\n> ```mexpr\n> {}\n> ```\n".format


def write(code, name="note.md"):
    Path(name).write_text(NOTE(code), "utf-8")


def test_eval_and_explain_read_the_fences(run):
    write("way * 2")
    assert run("eval", "note.md") == (0, "way = 6 km\n\nway * 2  = 12 km\n", "")
    statements = json.loads(run("eval", "--json", "note.md")[1])["statements"]
    assert [each["line"] for each in statements] == [6, 10]
    assert "12 km" in run("explain", "note.md")[1]


def test_check_shows_the_files_own_line(run):
    write("2 * 2 =")
    status, output, _ = run("check", "note.md")
    assert status == 1
    assert output.startswith("note.md:10:9: error")
    assert "10 | > 2 * 2 =\n      |         ^" in output
    write("[1,\n>\n> 2]")
    assert run("check", "--fix", "note.md")[0] == 0
    assert Path("note.md").read_text() == NOTE("[1,\n> 2]")


def test_a_folders_markdown_is_taken_only_when_asked(run):
    write("way*2")
    Path("a.mexpr").write_text("1 + 1\n")
    assert run("fmt", "--check", ".")[:2] == (0, "")
    assert run("fmt", "--markdown", ".") == (0, "formatted ./note.md\n", "")
    assert Path("note.md").read_text() == NOTE("way * 2")


def test_annotate_finds_and_mends_a_stale_result(run):
    write("way * 2  # = 10 km  # there and back")
    complaint = "note.md:10: `= 10 km` is stale: the result is `= 12 km`\n"
    assert run("annotate", "--check", "note.md") == (1, complaint, "")
    assert run("annotate", "note.md") == (0, "annotated note.md\n", "")
    assert Path("note.md").read_text() == NOTE("way * 2  # = 12 km  # there and back")
    assert run("annotate", "note.md") == run("annotate", "--check", "note.md") == (0, "", "")


def test_a_few_chosen_results_can_be_checked_and_updated(run):
    Path("a.mexpr").write_text("1 + 1\n2 + 2  # = 5\n")
    assert run("annotate", "--only-stale", ".") == (0, "annotated ./a.mexpr\n", "")
    assert Path("a.mexpr").read_text() == "1 + 1\n2 + 2  # = 4\n"
    assert run("annotate", "--check", ".") == (0, "", "")


def test_a_result_that_is_gone_is_kept_and_reported(run):
    Path("a.mexpr").write_text("1 + 1\n1 / 0  # = 2\n")
    complaint = "a.mexpr:2: `= 2` is stale: a mistake leaves the line no result\n"
    assert run("annotate", "--check", "a.mexpr") == (1, complaint, "")
    assert run("annotate", "a.mexpr") == (1, "annotated a.mexpr\n", complaint)
    assert Path("a.mexpr").read_text() == "1 + 1  # = 2\n1 / 0  # = 2\n"


def test_a_result_that_has_lost_its_unit_does_not_pass_the_check(run):
    Path("a.mexpr").write_text("10 m / 2 m  # = 5 m\n")
    assert run("annotate", "--check", ".")[0] == 1


def test_annotate_keeps_the_encoding_and_line_ends(run):
    Path("a.mexpr").write_bytes("1 / 3\r\n".encode("utf-16"))
    assert run("annotate", "--digits", "3", "a.mexpr")[0] == 0
    assert Path("a.mexpr").read_bytes() == "1 / 3  # ≈ 0.333\r\n".encode("utf-16")


def test_annotate_is_a_filter_for_standard_input(run, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(NOTE("way * 2").encode())))
    assert run("annotate", "--markdown", "-") == (0, NOTE("way * 2  # = 12 km"), "")


def test_a_plain_sheet_does_not_load_the_markdown_parser():
    script = (
        "import sys; from mexpr.cli.main import main; main(['eval', '-e', '1 + 1']); "
        "print('markdown_it' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "= 2\nFalse\n"


def test_notes_with_fences_that_a_folder_leaves_out_are_mentioned(run):
    Path("a.mexpr").write_text("1 + 1\n")
    Path("about.md").write_text("It mentions mexpr.\n\n    ```mexpr\n    1\n")
    assert run("check", ".") == (0, "", "")
    Path("note.md").write_text("```mexpr\n1 / 0\n```\n")
    for command in ("check", "fmt"):
        status, out, errors = run(command, ".")
        assert (status, out, "note.md" in errors, "--markdown" in errors) == (0, "", True, True)
    assert run("check", ".", "note.md")[::2] == run("check", ".", "--markdown")[::2] == (1, "")
