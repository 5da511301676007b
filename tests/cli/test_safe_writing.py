import os

import pytest

from mexpr.cli.files import read_source
from mexpr.cli.messages import UsageError
from mexpr.cli.safe_writing import rewrite


@pytest.fixture(params=["one name", "hard link"])
def path(request, tmp_path):
    (path := tmp_path / "a.mexpr").write_text("1  +  1\n")
    if request.param == "hard link":
        os.link(path, tmp_path / "b.mexpr")
    return path


def test_owner_mode_attributes_and_links_are_kept(path):
    if os.geteuid() == 0:
        os.chown(path, 1234, 5678)
    path.chmod(0o640)
    os.setxattr(path, "user.tag", b"budget")
    before, names = path.stat(), sorted(path.parent.iterdir())
    rewrite(read_source(str(path)), "1 + 1\n")
    for field in ("st_uid", "st_gid", "st_mode", "st_nlink"):
        assert getattr(path.stat(), field) == getattr(before, field)
    assert os.getxattr(path, "user.tag") == b"budget"
    assert sorted(path.parent.iterdir()) == names
    assert {each.read_text() for each in names} == {"1 + 1\n"}


def test_an_owner_that_cannot_be_given_is_kept_by_writing_in_place(path, monkeypatch):
    def refuse(*_):
        raise PermissionError(1, "Operation not permitted")

    monkeypatch.setattr(os, "chown", refuse)
    inode = path.stat().st_ino
    rewrite(read_source(str(path)), "2\n")
    assert (path.stat().st_ino, path.read_text()) == (inode, "2\n")


def test_a_failed_write_in_place_is_undone(tmp_path, monkeypatch):
    (path := tmp_path / "a.mexpr").write_text("1+1\n")
    os.link(path, tmp_path / "b.mexpr")

    def fail_on_new_text(descriptor):
        if path.read_text() != "1+1\n":
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fail_on_new_text)
    with pytest.raises(UsageError, match="No space left"):
        rewrite(read_source(str(path)), "1 + 1\n")
    assert (path.read_text(), len(os.listdir(tmp_path))) == ("1+1\n", 2)


def test_a_file_saved_meanwhile_is_not_overwritten(path):
    source = read_source(str(path))
    path.write_text("newer")
    with pytest.raises(UsageError, match="has changed"):
        rewrite(source, "1 + 1\n")
    assert path.read_text() == "newer"
