"""The manual's recipe, in a real Emacs."""

import os
import re
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def test_the_recipe_gives_values_settings_and_errors(tmp_path):
    manual = (HERE.parents[2] / "docs" / "editors.md").read_text(encoding="utf-8")
    [recipe] = re.findall(r"```elisp\n(.*?)```", manual, re.DOTALL)
    (tmp_path / "init.el").write_text(recipe.replace(":digits 12", ":digits 4"))
    (tmp_path / "sheet.mexpr").write_text("2 / 3\n")
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    packages = ["-f", "package-initialize"]
    finished = subprocess.run(
        ["emacs", "--batch", *packages, "-l", "init.el", "-l", HERE / "check.el", "sheet.mexpr"],
        cwd=tmp_path,
        env={**os.environ, "PATH": path, "HOME": str(tmp_path), "LC_ALL": "C.UTF-8"},
        capture_output=True,
        encoding="utf-8",
        timeout=120,
        check=False,
    )
    assert finished.returncode == 0, finished.stderr
    assert "2 / 3 ≈ 0.6667\n" in finished.stdout
    assert "This `(` is never closed" in finished.stdout
