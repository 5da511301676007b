from contextlib import nullcontext

import pytest

from mexpr.cli.main import main


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs the command in an empty folder, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("mexpr.cli.main.no_collections", nullcontext)

    def run(*words):
        try:
            status = main(list(words))
        except SystemExit as exit_:
            status = exit_.code
        return (status, *capsys.readouterr())

    return run
