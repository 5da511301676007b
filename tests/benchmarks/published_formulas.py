"""Takes formulas out of engineers' libraries: `python -m tests.benchmarks.published_formulas`.

Each wheel is downloaded to `.cache`, and read but never run. A formula is what one line assigns or
returns, if it has brackets and is made of numbers, names, arithmetic and common functions alone.
It keeps its spacing. `np.` and `self.` are dropped, and the functions get our names.
"""

import ast
import re
import subprocess
import sys
import warnings
import zipfile
from contextlib import suppress
from pathlib import Path
from random import Random

from tests.benchmarks.formula_sets import with_drawn_values

FOLDER = Path(__file__).parents[2] / ".cache" / "published_formulas"
# The ranking's weights are fitted to these.
TUNING = (
    *("fluids==1.3.1", "ht==1.2.0", "pvlib==0.16.1", "aerosandbox==4.2.10", "electricpy==0.3.0"),
    *("structuralcodes==0.7.2", "sectionproperties==3.10.2", "groundhog==0.15.0"),
    *("libdenavit==0.3", "me-toolbox==0.0.17", "wisdem==4.2.9"),
)
# Nothing is fitted to these, and nobody reads their misses.
HELD_OUT = (
    *("blue-prints==0.8.0", "foundationdesign==0.1.2", "pygritbx==1.1.4"),
    *("eurocodepy==2027.0.12", "rocketpy==1.13.0", "metpy==1.7.1"),
)
_MOST_PER_PACKAGE = 300
_FUNCTIONS = re.compile(
    r"sqrt|exp|log|log10|abs|min|max|(?:a|arc)?(?:sin|cos|tan)h?|radians|degrees"
)
_OWNER = re.compile(r"(?<![\w.])(?:[A-Za-z_]\w*\.)+(?=[A-Za-z_])")
_ARITHMETIC = (
    *(ast.BinOp, ast.UnaryOp, ast.Name, ast.Constant, ast.Call, ast.Load),
    *(ast.Add, ast.Sub, ast.Mult, ast.Div, ast.Pow, ast.USub),
)


def _sources(requirement):
    folder = FOLDER / requirement
    if not any(folder.glob("*.whl")):
        pip = [
            sys.executable,
            "-m",
            "pip",
            "download",
            "--quiet",
            "--no-deps",
            "--python-version=3.13",
        ]
        subprocess.run([*pip, "--only-binary=:all:", "--dest", folder, requirement], check=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as wheel:
        for name in sorted(wheel.namelist()):
            if name.endswith(".py") and "test" not in name:
                yield wheel.read(name).decode("utf-8", "replace")


def _computed(source):
    """The text of each value that a single line assigns or returns."""
    lines = re.split(r"\r\n?|\n", source)
    with suppress(SyntaxError), warnings.catch_warnings(action="ignore"):
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.Assign | ast.Return) and (value := node.value):
                line = lines[value.lineno - 1].encode()
                if value.lineno == value.end_lineno:
                    yield line[value.col_offset : value.end_col_offset].decode()


def _is_formula(text):
    try:
        nodes = list(ast.walk(ast.parse(text, mode="eval").body))
    except SyntaxError:
        return False
    calls = [node for node in nodes if isinstance(node, ast.Call)]
    constants = [node.value for node in nodes if isinstance(node, ast.Constant)]
    return (
        all(isinstance(node, _ARITHMETIC) for node in nodes)
        and all(_FUNCTIONS.fullmatch(getattr(call.func, "id", "")) for call in calls)
        and all(type(constant) in (int, float) for constant in constants)
        and any(isinstance(node, ast.BinOp) for node in nodes)
    )


def _formulas(requirement):
    """A seeded sample. Of those that differ only in their numbers, one is kept."""
    found = {}
    for source in _sources(requirement):
        for written in _computed(source):
            text = _OWNER.sub("", written)
            if "(" in text and _is_formula(text):
                text = re.sub(r"\barc(?=sin|cos|tan)", "a", re.sub(r"\blog\(", "ln(", text))
                found.setdefault(re.sub(r"[\s\d.]", "", text), text)
    texts = list(found.values())
    Random(requirement).shuffle(texts)
    kept = []
    for text in texts:
        with suppress(ValueError):
            if len(kept) < _MOST_PER_PACKAGE:
                kept.append(with_drawn_values(text).text)
    return kept


def formula_file(requirement):
    """The path of the package's formulas, which are gathered if they are not there yet."""
    path = FOLDER / f"{requirement.replace('==', '-')}.txt"
    if not path.exists():
        lines = [f"# From {requirement}", *_formulas(requirement)]
        path.write_text("\n".join(lines) + "\n", encoding="utf-8")
    return path


if __name__ == "__main__":
    for each in (*TUNING, *HELD_OUT):
        print(formula_file(each))
