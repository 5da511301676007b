"""The Pratt parser reads the language as two independent parsers do."""

import re
from fractions import Fraction
from random import Random

import pytest

import mexpr
from mexpr.evaluation.resolving import resolve
from mexpr.syntax.splitting import split_statements
from mexpr.syntax.tree import ColumnOf, Word
from mexpr.syntax.tree_queries import name_of, walk
from tests.syntax.oracles import sentences
from tests.syntax.oracles.earley import earley_tree
from tests.syntax.oracles.shunting_yard import NotRational, rpn_tree, rpn_value, to_rpn
from tests.syntax.trees import tree_of_statement


def generated(generate, count):
    random = Random(generate.__name__)
    return [generate(random) for _ in range(count)]


def sample_scope(name):
    """The sheet that the grammar assumes."""
    if name == "xs":
        return Word.LIST
    words = "km|kg|ft|hr|to|as|per|for|in|if|then|else|off|xor|unit|hex|k|i|million|read"
    words += "|weekly|pay|part|time|Gas|water|rent|am|pm|h30|km2|ft3|X|f_c"
    long_names = ("weekly pay", "part-time pay", "Gas & water", "rent 2027", "f_c,0,d")
    is_soft = re.fullmatch(f"{words}|@.*|.*[ ,-].*", name) and name not in long_names
    return Word.UNDEFINED if is_soft else Word.DEFINED


def is_beyond_the_grammar(text):
    """Any text may be a label, and what `[` does after a value depends on the whole statement."""
    statement = resolve(text, sample_scope)
    has_odd_label = statement.label and not re.match(r"[^\W\d][\w ]*:", text)
    may_index = re.search(r"[\w)\]}]\[", text) and re.search(r",|\.\.|\[ ?\]|\w\(.*\) ?=", text)
    names_a_soft_word = "xor" in [name_of(each).name for each in statement.references]
    # Any name or bracket may hold a table, but the grammar has only one that does.
    may_pick = re.search(r"(?<!xs)(?<![\].])\.[^\W\d]", text) and any(
        isinstance(each, ColumnOf) for each in walk(statement.body)
    )
    # As in `for k in 1:10`, which is a range from elsewhere.
    loops_over_time = re.search(r" in \d+:\d", text)
    is_odd = has_odd_label or names_a_soft_word or may_pick or loops_over_time
    return bool(is_odd or (may_index and "xs[" not in text))


def pratt_tree(line):
    pieces = split_statements(line)
    statement = resolve(pieces[0].text, sample_scope) if pieces else None
    return tree_of_statement(statement) if statement and not statement.errors else None


@pytest.mark.parametrize(
    ("generate", "count", "least_accepted", "least_rejected"),
    [
        (sentences.statement, 250, 150, 10),
        (sentences.everyday, 100, 95, 0),
        (sentences.near_miss, 400, 60, 150),
        (sentences.soup, 1200, 80, 500),
    ],
)
def test_agrees_with_the_grammar(generate, count, least_accepted, least_rejected):
    texts = (text for text in generated(generate, count) if not is_beyond_the_grammar(text))
    trees = {text: earley_tree(text) for text in texts}
    assert {text: pratt_tree(text) for text in trees} == trees
    rejected = list(trees.values()).count(None)
    assert rejected >= least_rejected and len(trees) - rejected >= least_accepted


@pytest.mark.parametrize(
    "text",
    [
        *("7 % 3", "7%3", "10 % -3", "10% -3", "10 % - 3", "15% x", "15% of x", "5 % √4", "5%%"),
        *("5!!", "5! !", "x!=3", "x!==6", "x !== 6", "x! !=3", "2e", "2e+x", "2e+3", "1_", "0b12"),
        *("x (1)", "x [1]", "7 mod (3)", "2 mod(1, 2)", "1 + not x", "2^-x^2", "2√x y", "notx"),
        *("1..2", "1. ..2", "1...2", "Extras:", "unit cat, dog", "2027-01-31", "2027 -01-31"),
        *("8:30 + 1:02:03", "x ? 9:30", "x ? 8:30 : 9:15", "9:75", "8:30 -> clock", "x as km"),
        *(
            "x off 80",
            "3 @ $4/kg + 1",
            "3 @ 4",
            "2 * 25% off 80 * 3",
            "10% off 20% off x",
            "if x then 1 else if y then 2 else 3",
        ),
        *("35*km/hr", "2 * kg + 1", "weekly pay = 2", "2 weekly pay + x", "x y = 6"),
        *("9am to 1pm - 0:30", "8:30 to 17:15 to hr", "10pm to 6:30 am", "8:30 to hr", "2 km2"),
        *("part-time pay = 2", "x-part-time pay", "x & Gas & water & 1", "rent 2027 = 2 X 3"),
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
