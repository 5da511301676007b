from datetime import date

import pytest

from mexpr.problems import Code
from tests.docs.diagnostics_page import PAGE, RULES, page_text
from tests.support.sheets import fixed, only_diagnostic


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page_text(), "run make docs"


def test_every_code_has_a_rule():
    # A stale result is in a comment, which no rule reads, and the other two take a second file.
    elsewhere = {Code.STALE_RESULT, Code.CIRCULAR_USE, Code.ERROR_IN_USED_FILE}
    assert {rule.code for rule in RULES} == set(Code) - elsewhere


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.example[:40])
def test_an_example_gives_its_diagnostic_and_fix(rule):
    diagnostic = only_diagnostic(rule.example)
    severity = "warning" if rule.is_warning else "error"
    assert (diagnostic["code"], diagnostic["severity"]) == (rule.code, severity)
    first = [fixed(rule.example, fix) for fix in diagnostic["fixes"][:1]]
    mended = rule.mended.replace("YYYY-MM-DD", date.today().isoformat())
    assert first == ([mended] if mended else [])
