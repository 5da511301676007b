import os
from pathlib import Path


def test_check_changes_nothing(run):
    Path("a.mexpr").write_text("1+1")
    Path("b.mexpr").write_text("1 + 1")
    assert run("fmt", "--check", "a.mexpr", "b.mexpr") == (1, "would format a.mexpr\n", "")
    assert Path("a.mexpr").read_text() == "1+1"
    assert run("fmt", "--check", "b.mexpr") == (0, "", "")


def test_mode_links_and_mixed_line_ends_survive(run):
    (target := Path("a.mexpr")).write_bytes(b"1+1\r2+2\n3+3\r\n")
    target.chmod(0o640)
    Path("link.mexpr").symlink_to(target)
    run("fmt", "link.mexpr")
    assert (target.read_bytes(), target.stat().st_mode & 0o777) == (
        b"1 + 1\r2 + 2\n3 + 3\r\n",
        0o640,
    )
    assert Path("link.mexpr").is_symlink()


def test_a_failed_write_leaves_the_file_whole(run, monkeypatch):
    def fail(descriptor):
        raise OSError(28, "No space left on device")

    Path("a.mexpr").write_text("1+1")
    monkeypatch.setattr(os, "fsync", fail)
    assert run("fmt", "a.mexpr") == (
        2,
        "",
        "mexpr: cannot write a.mexpr: No space left on device\n",
    )
    assert (os.listdir(), Path("a.mexpr").read_text()) == (["a.mexpr"], "1+1")
