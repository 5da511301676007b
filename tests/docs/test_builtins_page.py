import re
from pathlib import Path

import pytest

import mexpr
from mexpr.values.builtins.table import GROUPS
from tests.docs.builtins_page import PAGE, page_text

_BESIDE_DATA = Path(__file__).parents[1] / "cases" / "data" / "example.mexpr"


def test_the_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page_text(), "run python -m tests.docs.builtins_page"


@pytest.mark.parametrize(
    "builtin", [each for group in GROUPS.values() for each in group], ids=lambda each: each.name
)
def test_an_example_uses_its_builtin_and_has_a_value(builtin):
    report = mexpr.evaluate(builtin.example, path=_BESIDE_DATA)
    assert builtin.name in re.findall(r"\w+", builtin.example)
    assert report["diagnostics"] == []
    assert report["statements"][0]["value"] is not None
