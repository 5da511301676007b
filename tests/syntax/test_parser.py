import pytest

from mexpr.diagnostics.registry import syntax_problems
from mexpr.syntax.statements import parse_statement
from mexpr.syntax.tree_queries import name_of, walk
from tests.syntax.outcomes import marked, problems_of
from tests.syntax.trees import tree_if_accepted, tree_of


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 - 2 - 3", "(- (- 1 2) 3)"),
        ("1 + 2 * 3", "(+ 1 (* 2 3))"),
        ("2 ^ 3 ** 4", "(^ 2 (^ 3 4))"),
        ("-2^2", "(- (^ 2 2))"),
        ("2^-1 * 3", "(* (^ 2 (- 1)) 3)"),
        ("2^3!", "(^ 2 (3 !))"),
        ("-3!", "(- (3 !))"),
        ("√x²", "(√ (x 2))"),
        ("30°", "(30 °)"),
        ("15% of 80", "(of (15 %) 80)"),
        ("340/10%7", "(% (/ 340 10) 7)"),
        ("-7 mod 3", "(mod (- 7) 3)"),
        ("2 pi r", "(juxtapose (juxtapose 2 pi) r)"),
        ("1/2x", "(juxtapose (/ 1 2) x)"),
        ("2x^2", "(juxtapose 2 (^ x 2))"),
        ("2^3x", "(juxtapose (^ 2 3) x)"),
        ("2√9", "(juxtapose 2 (√ 9))"),
        ("(a)(b)", "(juxtapose (group a) (group b))"),
        ("a (b)", "(call a b)"),
        ("a[b]", "(juxtapose a (group b))"),
        ("f(a, {b},)", "(call f a (group b))"),
        ("f()", "(call f)"),
        ("1 < x ≤ 3", "(compare 1 < x <= 3)"),
        ("not a == b or c and d", "(or (not (compare a == b)) (and c d))"),
        ("a ? b : c ? d : e", "(? a b (? c d e))"),
        ("a ? b ? c : d : e", "(? a (? b c d) e)"),
        ("1 +\n  2", "(+ 1 2)"),
    ],
)
def test_trees(text, expected):
    assert tree_if_accepted(text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + * 2", "(+ 1 (* (error) 2))"),
        ("2 * (3 + 4", "(* 2 (error (+ 3 4)))"),
        ("f(1, g(2)", "(error (call f 1 (call g 2)))"),
        ("f(1, , 2)", "(call f 1 (error) 2)"),
        ("1 + 2) * 3", "(* (error (+ 1 2)) 3)"),
        ("1 + 2 3", "(+ 1 (error 2 3))"),
        ("@5 + 1", "(+ (error 5) 1)"),
    ],
)
def test_a_broken_tree_keeps_its_healthy_parts(text, expected):
    assert tree_of(text) == expected


def test_spans_cover_the_text_of_each_node():
    statement = parse_statement("y = -(a + 1)² f(b)")
    assert [statement.source(node) for node in walk(statement.body)] == [
        *("-(a + 1)² f(b)", "-(a + 1)²", "(a + 1)²", "(a + 1)", "a + 1", "a", "1", "f(b)", "b"),
    ]


def test_references_are_the_names_and_calls_of_the_body():
    references = parse_statement("y = a + f(b)").references
    assert sorted(name_of(each).name for each in references) == ["a", "b", "f"]


@pytest.mark.parametrize(
    ("before", "after"),
    [
        *(("(", ")"), ("[", "]"), ("f(", ")"), ("-", ""), ("√", ""), ("not ", ""), ("1^", "")),
        *(("a ? 1 : ", ""), ("a ? ", " : 1")),
    ],
)
def test_nesting_limit(before, after):
    assert marked(before * 200 + "1" + after * 200)[0] == []
    assert marked(before * 201 + "1" + after * 201)[0] == ["limit-exceeded"]


def test_token_limit():
    longest = "-" + "+".join(["1"] * 100_000)
    assert not problems_of(longest)
    refused = parse_statement(f"x = {longest[1:]}")
    assert [problem.code for problem in syntax_problems(refused)] == ["limit-exceeded"]
    assert [target.name for target in refused.targets] == ["x"]
