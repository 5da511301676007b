"""A sheet gives the same whether or not its plain statements take the short cut."""

import os
import random

import pytest

import mexpr
from mexpr.evaluation import plain_values, resolving
from mexpr.evaluation.packing import pack
from mexpr.ide.hints import hints
from mexpr.sheet import one_pass
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from tests.syntax.test_plain import pieces

SCALE = int(os.environ.get("MEXPR_TEST_SCALE", "1"))
VALUES = ["3", "0", "-2.5", "19%", "2% + 1%", "sqrt(2)", "pi / 4", "45", "4 m", "20 °C", "$5"]
RARE_VALUES = ["[1, 2]", "true", "1 / 0", "2027-01-31", "3 + 4i", "sqrt(2)^2 - 2", "255 -> hex"]
NAMES = ["a", "rate", "x2", "_y", "net", "pay"]
SHAPES = ["{}", "{}", "-{}", "({})", "{} + {}", "{} - {}", "{} * {}", "{}^{}", "sin({})"]
SHAPES += ["max({}, {})", "{} + {} + {}", "{} + ({} - {})", "{} * ({} + {})", "{} -> cm"]


def random_sheet(rng):
    def operand():
        return rng.choice([*NAMES, *NAMES, "5%", "1", "100", "2 m", "ans"])

    lines = [f"{name} = {rng.choice(VALUES * 4 + RARE_VALUES)}" for name in NAMES]
    lines += rng.sample(["f(x) = 2x", "sqrt = 4", "unit net", "1 h = 50 min", "m = 2"], k=1)
    for _ in range(12):
        usual = rng.choice(SHAPES).format(operand(), operand(), operand())
        formula = rng.choice([usual, usual, " ".join(pieces(rng.choice, rng.randint(1, 2)))])
        lines += [f"y = {formula}", rng.choice(["y", "200 + y", "$200 + y"])]
    return "\n".join(lines)


def answers(text):
    sheet = Sheet(text)
    sheet.settle_once()
    return mexpr.evaluate(text), hints(sheet, sheet.text.whole, True)


@pytest.fixture
def taken(monkeypatch):
    """For each statement, whether the short cut computed it."""
    outcomes = []

    def plain_result(*arguments):
        result = plain_values.plain_result(*arguments)
        outcomes.append(result is not None)
        return result

    monkeypatch.setattr(one_pass, "plain_result", plain_result)
    return outcomes


def test_it_agrees_with_the_parser_and_the_machine(monkeypatch, taken):
    rng = random.Random(11)
    texts = [random_sheet(rng) for _ in range(60 * SCALE)]
    quick = list(map(answers, texts))
    assert len(taken) / 3 < sum(taken) < len(taken)
    monkeypatch.setattr(resolving, "parse_plain", lambda text, names: None)
    for text, answer in zip(texts, quick, strict=True):
        assert answer == answers(text), text


def test_usual_lines_need_no_tree(taken):
    text = "loan = $250_000\nrate = 4.5%\nCost: loan * (1 + rate)^2 + 3%\nmax(2 m, 7 ft) -> cm"
    sheet = Sheet(text)
    sheet.settle_once()
    assert taken == [True] * 4
    assert [result.statement._tree for _, result in sheet.results()] == [None] * 4


def test_a_packed_statement_reads_and_computes_as_before():
    lines = ["k = 2", "y = max(k, 3) * 4 kN/m + k * 1 kN/m", "z = -5 kN/m^2"]
    sheet = Sheet("\n".join(lines))
    before = hints(sheet, sheet.text.whole, True)
    for _, result in sheet.results():
        pack(result.statement)
    assert hints(sheet, sheet.text.whole, True) == before
    sheet.edit(Span(Position(0, 4), Position(0, 5)), "5")
    assert [each.label for each in hints(sheet, sheet.text.whole, True)] == ["= 25 kN/m"]
    statement = list(sheet.results())[1][1].statement
    pack(statement)
    assert statement.source(statement.body.right) == "k * 1 kN/m"
