"""The Pratt parser reads the language as two independent parsers do."""

from fractions import Fraction
from random import Random

import pytest

import mexpr
from mexpr.syntax.splitting import split_statements
from tests.syntax.oracles import sentences
from tests.syntax.oracles.earley import earley_tree
from tests.syntax.oracles.shunting_yard import NotRational, rpn_tree, rpn_value, to_rpn
from tests.syntax.trees import tree_if_accepted


def generated(generate, count):
    random = Random(generate.__name__)
    return [generate(random) for _ in range(count)]


def pratt_tree(line):
    pieces = split_statements(line)
    return tree_if_accepted(pieces[0].text) if pieces else None


@pytest.mark.parametrize(
    ("generate", "count", "least_accepted", "least_rejected"),
    [
        (sentences.statement, 250, 150, 10),
        (sentences.near_miss, 400, 60, 150),
        (sentences.soup, 1000, 80, 500),
    ],
)
def test_agrees_with_the_grammar(generate, count, least_accepted, least_rejected):
    trees = {text: earley_tree(text) for text in generated(generate, count)}
    assert {text: pratt_tree(text) for text in trees} == trees
    rejected = list(trees.values()).count(None)
    assert rejected >= least_rejected and len(trees) - rejected >= least_accepted


@pytest.mark.parametrize(
    "text",
    [
        *("7 % 3", "7%3", "10 % -3", "10% -3", "10 % - 3", "15% x", "15% of x", "5 % √4", "5%%"),
        *("5!!", "5! !", "x!=3", "x!==6", "x !== 6", "x! !=3", "2e", "2e+x", "2e+3", "1_", "0b12"),
        *("x (1)", "x [1]", "7 mod (3)", "2 mod(1, 2)", "1 + not x", "2^-x^2", "2√x y", "notx"),
    ],
)
def test_agrees_with_the_grammar_where_spacing_decides(text):
    assert pratt_tree(text) == earley_tree(text)


@pytest.mark.parametrize(
    ("generate", "count"), [(sentences.arithmetic, 600), (sentences.arithmetic_soup, 2000)]
)
def test_agrees_with_the_shunting_yard(generate, count):
    programs = {text: to_rpn(text) for text in generated(generate, count)}
    for text, rpn in programs.items():
        assert pratt_tree(text) == (rpn and rpn_tree(rpn)), text
    assert sum(map(bool, programs.values())) >= 100


def test_values_agree_with_the_stack_machine():
    compared = 0
    for text in generated(sentences.arithmetic, 600):
        try:
            expected = rpn_value(to_rpn(text))
        except NotRational:
            continue
        except ZeroDivisionError:
            expected = None
        [shown] = mexpr.evaluate(text)["statements"]
        written = shown["fraction"] or shown["value"]
        assert (written and Fraction(written)) == expected, text
        compared += 1
    assert compared >= 300
