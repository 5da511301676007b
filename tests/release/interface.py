"""What a version of mexpr offers to scripts and settings files, as plain data."""

import json
import re
from pathlib import Path

from tests.release.running import run

_FLAG = re.compile(r"(?<![\w-])--?[a-z][a-z-]*")
_JSON_SAMPLE = "x = 1/3\nf(a) = a\n2 > 1\n0.25\nsqrt(2)\n2 * (x + 1\n\nFare: $5\n1 m + 2 s"


def _flags() -> list[str]:
    commands = re.findall(r"^    (\w+)  ", run("--help").output, re.MULTILINE)
    return [
        " ".join([*command, flag])
        for command in [[], *([each] for each in commands)]
        for flag in sorted(set(_FLAG.findall(run(*command, "--help").output)))
    ]


def _fields(data, path: str = "") -> set[str]:
    if isinstance(data, dict):
        return {each for key, value in data.items() for each in _fields(value, f"{path}.{key}")}
    if isinstance(data, list):
        return {each for item in data for each in _fields(item, f"{path}[]")}
    return {f"{path}: {type(data).__name__}"}


def interface_of(root: Path) -> dict[str, list[str]]:
    """Of the mexpr that is imported, whose checkout is at `root`."""
    from mexpr.problems import WARNING_CODES, Code

    manifest = json.loads((root / "editors/vscode/package.json").read_text(encoding="utf-8"))
    settings = manifest["contributes"]["configuration"]["properties"]
    report = json.loads(run("eval", "--json", "-e", _JSON_SAMPLE).output)
    return {
        "flags": _flags(),
        "json fields": sorted(_fields(report)),
        "json statements": [
            json.dumps([each[key] for key in ("line", "name", "value", "exact", "fraction")])
            for each in report["statements"]
        ],
        "codes": sorted(Code),
        "warning codes": sorted(WARNING_CODES),
        "settings": [f"{name} = {json.dumps(each['default'])}" for name, each in settings.items()],
        "editor commands": [each["command"] for each in manifest["contributes"]["commands"]],
    }


def record_interface(checkout: Path, folder: Path) -> None:
    text = json.dumps(interface_of(checkout), indent=1) + "\n"
    (folder / "interface.json").write_text(text, encoding="utf-8")
