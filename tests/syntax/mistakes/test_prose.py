import pytest

from tests.syntax.outcomes import check_mistake, marked, problems_of


@pytest.mark.parametrize(
    "text",
    [
        "Trip to Paris, 2027",
        "Note: prices include VAT.",
        "Don't forget the tip!",
        "This is the total (approx.)",
        "What is 5 + 3?",
        "Größe der Wohnung, grob",
        "**Costs**",
        "=== Costs ===",
        "-----",
        "```python",
    ],
)
def test_text_gets_one_message(text):
    check_mistake(f"‹{text}›", "unexpected-token", "reads as text", [f"# {text}"])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("(revenue - costs) / revenue -", "missing-operand"),
        ("ready and valid and", "missing-operand"),
        ("sqrt(mass gravity", "unclosed-bracket"),
        ("area = width height)", "unmatched-bracket"),
    ],
)
def test_a_broken_formula_of_long_names_is_no_text(text, code):
    assert marked(text)[0] == [code]


@pytest.mark.parametrize("title", ["Budget 2027", "Chapter 3"])
def test_a_short_title_is_best_made_a_comment(title):
    [problem] = problems_of(title)
    assert problem.fixes[0].title == "Make it a comment"


@pytest.mark.parametrize("text", ["25 paid to the plumber, I think", "We owe them $40 or so!"])
def test_text_with_an_amount_is_not_made_a_comment(text):
    check_mistake(f"‹{text}›", "unexpected-token", "reads as text", [])
