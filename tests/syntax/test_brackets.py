import pytest

from tests.syntax.outcomes import check_mistake, marked, problems_of, unmarked


@pytest.mark.parametrize(
    "example",
    [
        "‹(›1 + 2",
        "[2 * ‹(›3 + 4]",
        "max‹(›sqrt(16, 3)",
        "sqrt‹(›",
        "2 * ‹(›3 +",
        "f(a ? 1 : ‹[›2, 3)",
        "max(\n  sqrt‹(›2,\n  3\n)",
        "‹(›revenue - costs",
    ],
)
def test_unclosed(example):
    check_mistake(example, "unclosed-bracket", "never closed", [])


@pytest.mark.parametrize(
    "example",
    [
        "1 + 2‹)›",
        "(1 + 2‹]›)",
        "sqrt 2‹)›",
        "max 1, 2‹)›",
        "1.52.5 + x‹)›",
        "revenue - costs‹)›",
        "sum\n  a,\n  b\n‹)›",
    ],
)
def test_unmatched(example):
    check_mistake(example, "unmatched-bracket", "closes nothing", [])


@pytest.mark.parametrize("example", ["(1 + 2‹]›", "max[1, 2‹)›", "max(1, 2‹}›", "([1 + 2‹)›]"])
def test_mismatched(example):
    check_mistake(example, "mismatched-bracket", "does not match", [])


def test_a_mismatch_points_to_its_opener():
    [problem] = problems_of("2 * (1 + 2]")
    assert problem.notes[0][:2] == (4, 5)


@pytest.mark.parametrize(
    ("example", "codes"),
    [
        ("1‹)› + ‹(›2", ["unmatched-bracket", "unclosed-bracket"]),
        ("(1‹]› * [2‹)›", ["mismatched-bracket"] * 2),
        ("‹(›1 + ‹*› 2", ["unclosed-bracket", "missing-operand"]),
        ("‹(›‹1,5› + 2", ["unclosed-bracket", "invalid-number"]),
        ("‹@›1 + 2‹)›", ["unexpected-character", "unmatched-bracket"]),
    ],
)
def test_independent_mistakes(example, codes):
    assert marked(unmarked(example)) == (codes, example)


def test_very_many_suspects_are_still_paired():
    assert marked("+".join(["(1]"] * 30))[0] == ["mismatched-bracket"] * 30
