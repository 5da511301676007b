import pytest

from tests.syntax.oracles.earley import earley_tree
from tests.syntax.trees import tree_if_accepted


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ('use "a.mexpr"', '(use "a.mexpr")'),
        ('use"my (old) #1; b.md"', '(use "my (old) #1; b.md")'),
        ('use "C:\\office\\a.mexpr"', '(use "C:\\office\\a.mexpr")'),
        ('Steel: use "a.mexpr"', '(use "a.mexpr")'),
        ("use = 2", "(define use 2)"),
        ("use(2)", "(call use 2)"),
        ('use "a.mexpr" + 1', None),
        ('x = use "a.mexpr"', None),
        ("use a.mexpr", None),
    ],
)
def test_the_parser_and_the_grammar_read_a_use_line_alike(text, expected):
    assert tree_if_accepted(text) == earley_tree(text) == expected
