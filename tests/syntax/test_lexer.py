import pytest

from mexpr.syntax.lexer import is_name, tokenize


def texts(text):
    return " ".join(token.text for token in tokenize(text)[:-1])


def kinds(text):
    return [token.kind for token in tokenize(text)[:-1]]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2x+f(1.5)", "2 x + f ( 1.5 )"),
        ("a<=b!=c**d", "a <= b != c ** d"),
        ("x!==6", "x ! == 6"),
        ("x²y⁻¹⁰", "x 2 y -10"),
        ("1 # one\n+ 2 # two", "1 + 2"),
        ("1−2–3—4", "1 - 2 - 3 - 4"),
        ("1×2·3⋅4∗5÷6∕7", "1 * 2 * 3 * 4 * 5 / 6 / 7"),
        ("（１．５＋２）＊３", "( 1.5 + 2 ) * 3"),
        ("1\xa0+\u2009x\u3000*\t3\f-\u20284", "1 + x * 3 - 4"),
        ("\ufeffx\u200b +\xad 2\u200by", "x + 2 y"),
        ("𝑥 + µ + x₁ + gro\u0308ße + 面积", "x + μ + x1 + größe + 面积"),
    ],
)
def test_token_texts(text, expected):
    assert texts(text) == expected
    assert not any(token.error for token in tokenize(text))


def test_spellings_of_one_operator_share_a_kind():
    assert kinds("** ^ ≠ != ≤ ≥") == ["^", "^", "!=", "!=", "<=", ">="]


def test_only_whole_lower_case_words_are_reserved():
    assert kinds("or order OR true mod2") == ["or", "name", "name", "boolean", "name"]


def test_spans_count_code_points_of_the_text_as_written():
    assert [(token.start, token.end) for token in tokenize("𝑥₁ × 1_0")] == [
        (0, 2),
        (3, 4),
        (5, 8),
        (8, 8),
    ]


@pytest.mark.parametrize("text", ["7 % 3", "7%3", "7 %x", "7%(3)", "10 % -3", "10 %+3"])
def test_percent_as_remainder(text):
    assert kinds(text)[1] == "%"


@pytest.mark.parametrize("text", ["7%", "7 % * 3", "10% -3", "10 % - 3", "7% of 3", "7 % -"])
def test_percent_as_hundredth(text):
    assert kinds(text)[1] == "percent"


def test_an_invisible_character_beside_a_percent_is_no_space():
    assert kinds("10\u200b% -3")[1] == "percent"
    assert tokenize("15\u200b% x")[1].error
    assert not tokenize("7%\u200b3")[1].error


def test_stops_once_past_the_limit():
    assert len(tokenize("1 + " * 100, limit=10)) == 12


@pytest.mark.parametrize("text", ["x", "_a1", "θ", "größe", "x₁", "面积"])
def test_names(text):
    assert is_name(text)


@pytest.mark.parametrize("text", ["", "2x", "x²", "a b", " x", "mod", "true", "x#", "a\u200bb"])
def test_what_is_no_name(text):
    assert not is_name(text)
