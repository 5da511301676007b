import subprocess
import sys
from pathlib import Path

from mexpr import diagnostics
from mexpr.diagnostics.registry import TOPICS, rules_in
from mexpr.evaluation import name_errors
from mexpr.syntax import errors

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
    topics = ("expressions", "characters", "definitions", "names", "units")
    unwanted = ("mexpr.diagnostics.foreign", "mexpr.diagnostics.suggestions")
    unwanted += tuple(f"mexpr.diagnostics.topics.{topic}" for topic in topics)
    assert "mexpr.diagnostics.registry" in loaded
    assert [name for name in loaded if name.startswith(unwanted)] == []


def test_each_module_with_rules_is_registered():
    package = Path(diagnostics.__file__).parent
    with_rules = {
        ".".join(path.relative_to(package).with_suffix("").parts)
        for path in package.rglob("*.py")
        if "Rule(" in path.read_text(encoding="utf-8")
    }
    assert with_rules == set(TOPICS)


def test_each_kind_of_error_has_one_rule():
    worded = [kind for topic in TOPICS for rule in rules_in(topic) for kind in rule.looks_at]
    kinds = {
        each
        for module in (errors, name_errors)
        for each in vars(module).values()
        if isinstance(each, type) and issubclass(each, errors.ParseError)
    }
    # These two only wrap others.
    kinds -= {errors.PerhapsTitle, errors.ForeignHead}
    assert [each for each in kinds if not each.__subclasses__() and worded.count(each) != 1] == []
