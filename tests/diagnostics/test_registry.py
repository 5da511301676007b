import subprocess
import sys
from pathlib import Path

import pytest

from mexpr import diagnostics
from mexpr.diagnostics.registry import TOPICS, rules_for, rules_in
from mexpr.evaluation import name_errors
from mexpr.problems import WARNING_CODES, Problem
from mexpr.syntax import errors
from mexpr.values.faults import Fault

_SCRIPT = "import sys, mexpr; mexpr.evaluate(sys.argv[1]); print(*sys.modules)"


@pytest.mark.parametrize("sheet", ["f(x) = 2x\ny = max(f(3), 1)\ny / 4", "log(100)", "100 + 10%"])
def test_a_sheet_without_errors_imports_no_wording_of_them(sheet):
    done = subprocess.run(
        [sys.executable, "-c", _SCRIPT, sheet], capture_output=True, text=True, check=True
    )
    loaded = done.stdout.split()
    topics = ("expressions", "characters", "definitions", "names", "units")
    unwanted = ("mexpr.diagnostics.foreign", "mexpr.diagnostics.suggestions")
    unwanted += tuple(f"mexpr.diagnostics.topics.{topic}" for topic in topics)
    unwanted += ("mexpr.values.units.table",)
    assert "mexpr.diagnostics.registry" in loaded
    assert [name for name in loaded if name.startswith(unwanted)] == []


def test_a_warning_finds_its_rules_among_the_few_topics_that_it_loads():
    for rule in (rule for topic in TOPICS for rule in rules_in(topic)):
        warning = Problem(rule.code, "", 0, 0, is_warning=True)
        if Fault in rule.looks_at and rule.is_warning:
            assert rule in rules_for(Fault, warning)
        if Problem in rule.looks_at and rule.code in WARNING_CODES:
            assert rule in rules_for(Problem, warning)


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
