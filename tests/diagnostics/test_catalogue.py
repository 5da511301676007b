import subprocess
import sys

from mexpr.diagnostics.ambiguities.cues import PATTERNS, TESTS
from mexpr.diagnostics.catalogue import rules_in

_SCRIPT = r"""
import sys, mexpr
mexpr.evaluate("f(x) = 2x\ny = max(f(3), 1)\ny / 4")
print(*sys.modules)
"""


def test_a_sound_sheet_imports_no_wording_of_mistakes():
    done = subprocess.run(
        [sys.executable, "-c", _SCRIPT], capture_output=True, text=True, check=True
    )
    loaded = done.stdout.split()
    families = ("expressions", "characters", "definitions", "everyday", "units")
    unwanted = ("mexpr.diagnostics.foreign", "mexpr.diagnostics.names.suggestions")
    unwanted += tuple(f"mexpr.syntax.mistakes.{family}" for family in families)
    assert "mexpr.diagnostics.catalogue" in loaded
    assert [name for name in loaded if name.startswith(unwanted)] == []


def test_each_warning_has_one_cue():
    package = "mexpr.diagnostics.ambiguities"
    checks = [rule.check for rule in rules_in(package) if rule.check]
    modules = [check.__module__.removeprefix(f"{package}.") for check in checks]
    assert sorted([*PATTERNS, *TESTS]) == sorted(modules)
