import pytest

import mexpr
from tests.support.sheets import codes, fixed, only_diagnostic


@pytest.mark.parametrize(
    ("text", "code", "words", "mended"),
    [
        ("sqr(16)", "unknown-name", "Did you mean `sqrt`?", "sqrt(16)"),
        ("rate = 1\nrtae * rtae", "unknown-name", "`rate`?", "rate * rate"),
        ("Rate = 1\nrate", "unknown-name", "`Rate`?", "Rate"),
        ("f(width) = widht", "unknown-name", "`width`?", "f(width) = width"),
        ("E^2", "unknown-name", "`e`?", "e^2"),
        ("prod(1, 2)", "unknown-name", "`product`?", "product(1, 2)"),
        ("(1 > 0) AND (2 > 1)", "unknown-name", "`and`?", "(1 > 0) and (2 > 1)"),
        ("7 MOD 3", "missing-operator", "lower case", "7 mod 3"),
        ("r = 1\n2πr", "unknown-name", "`π * r`?", "2π * r"),
        ("x = 1\nsinx", "unknown-name", "`sin(x)`?", "sin(x)"),
        ("3x4", "unknown-name", "To multiply", "3*4"),
        ("5 kilometrs", "unknown-name", "the unit", "5 kilometres"),
        ("x = 1; y = 2\n1/xy", "unknown-name", "`x * y`?", "1/(x * y)"),
        ("10\n20\nSum * 2", "not-a-value", "`total`", "total * 2"),
        ("log(8, base=2)", "invalid-assignment", "no names", "log(8, 2)"),
        ("len [1, 2]", "unknown-name", "round brackets", "len([1, 2])"),
        ("a = 1\na x a x a", "unknown-name", "To multiply", "a * a * a"),
        ("a = 1\ny = a if a > 0 else -a", "unknown-name", "A choice", "y = a > 0 ? a : -a"),
        ("net_pay = 1\n2 * net pay", "unknown-name", "`net_pay`?", "2 * net_pay"),
        ("Cost of living", "unknown-name", "reads as text", "# Cost of living"),
        ("P = 2\nP(1 + 2)", "not-a-function", "write `*`", "P * (1 + 2)"),
        ("pi()", "not-a-function", "is a value", "pi"),
        ("x = 1\nsin x", "not-a-value", "`sin(x)`", "sin(x)"),
        ("x = 1\n2 sin² x", "not-a-value", "`sin(x)`", "2 sin(x)²"),
        ("x = 1\nsin 2x + 1", "missing-operator", "`sin(x)`", "sin(2x) + 1"),
        ("x = 1\nsin 2 pi x", "missing-operator", "`sin(x)`", "sin(2 pi x)"),
        ("sin pi/2 * 3", "not-a-value", "`sin(x)`", "sin(pi/2) * 3"),
        ("my_rate = 1\n2 * my-rate", "unknown-name", "`my_rate`?", "2 * my_rate"),
        ("20% OF 50", "missing-operator", "lower case", "20% of 50"),
        ("sqrt[4]", "not-a-value", "round brackets", "sqrt(4)"),
        ("one() = 1\none + 1", "not-a-value", "`one()`", "one() + 1"),
        ("sqrt 16", "missing-operator", "needs round brackets", "sqrt(16)"),
        ("sqrt(2,25)", "wrong-arity", "takes 1 argument, not 2", "sqrt(2.25)"),
        ("sqrt(1,234.5)", "wrong-arity", "takes 1 argument", "sqrt(1_234.5)"),
        ("sqrt(1,000,000)", "wrong-arity", "not 3", "sqrt(1_000_000)"),
        ("f(x, x) = x", "duplicate-parameter", "listed twice", "f(x) = x"),
    ],
)
def test_one_message_and_the_fix_that_was_meant(text, code, words, mended):
    diagnostic = only_diagnostic(text)
    assert diagnostic["code"] == code
    assert words in diagnostic["message"]
    assert fixed(text, diagnostic["fixes"][0]).split("\n")[-1] == mended


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("later\n\nlater = 1", "defined further down, on line 3"),
        ("100 * rate\nrate = 5%", "defined further down, on line 2"),
        ("rate(1 + 2)\nrate = 5%", "defined further down, on line 2"),
        ("2 * gamma\ngamma = 1.4", "defined further down, on line 2"),
        ("now", "the same values every time"),
        ("=TODAY()", "the same values every time"),
        ("10 * (Mbit/s)", "needs a number"),
        ("normcdf()", "takes 1 to 3 arguments"),
        ("ans", "No statement above"),
        ("round()", "takes 1 or 2 arguments, not 0"),
        ("stdev(1)", "at least 2 arguments"),
        ("false ? nope : 1", "`nope` is not defined"),
        ("f(n) = f(n, 1)", "`f(n)` takes 1 argument"),
    ],
)
def test_message_names_the_cause(text, words):
    assert words in only_diagnostic(text)["message"]


def test_a_close_name_is_found_among_many():
    text = "".join(f"v{index} = 1\n" for index in range(600)) + "principal = 1\nprincipla"
    assert "`principal`?" in only_diagnostic(text)["message"]


def test_a_name_from_further_down_is_not_suggested():
    assert only_diagnostic("pryce\nprice = 1")["fixes"] == []


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("foo + sin(1, 2)", ["unknown-name", "wrong-arity"]),
        ("1/0 + sqrt(-1)", ["division-by-zero", "domain-error"]),
        ("foo + 1/0", ["unknown-name", "division-by-zero"]),
        ("foo ? 1/0 : 2", ["unknown-name"]),
        ("(foo + 1/0", ["unclosed-bracket"]),
        ("x = 0\n1/x + 2/x", ["division-by-zero", "division-by-zero"]),
    ],
)
def test_independent_mistakes_get_one_message_each(text, expected):
    assert codes(text) == expected


def test_a_failure_in_a_function_marks_the_call():
    [diagnostic] = mexpr.evaluate("inverse(x) = 1 / x\n5 + inverse(0)")["diagnostics"]
    assert (diagnostic["line"], diagnostic["column"], diagnostic["end_column"]) == (2, 5, 15)
    assert diagnostic["message"].startswith("In `inverse(0)`: `1 / x` divides by zero. Change")


@pytest.mark.parametrize(
    "text",
    [
        "flights = 3\n120 * nights",
        "lights = 3\n120 * nights",
        "rates = 3\n120 * crates",
        "q1_sales = 3\nq2_sales",
        "rate1 = 3\n2 * rate2",
        "v_x = 3\n2 * v_y",
        "speed_min = 3\nspeed_max",
        "g = 9.81\n2 * G",
        "sind(30)",
        "asec(2)",
        "isqrt(17)",
        "mode(1, 2)",
        "sum",
    ],
)
def test_a_name_for_something_else_is_not_suggested(text):
    assert only_diagnostic(text)["fixes"] == []


def renamed(text):
    return fixed(text, mexpr.evaluate(text)["diagnostics"][0]["fixes"][0])


def test_a_name_with_a_digit_first_is_renamed_wherever_it_is_used():
    text = "2nd job = 600\nf(n) = n * 2nd job\n2nd job: 2nd job + 2nd job"
    assert codes(text) == ["invalid-assignment"]
    assert renamed(text) == "job_2nd = 600\nf(n) = n * job_2nd\n2nd job: job_2nd + job_2nd"


def test_the_new_name_hides_no_other():
    text = "job_2nd = 1\n2nd job = 2\n2nd job - job_2nd"
    assert renamed(text) == "job_2nd = 1\njob_2nd_2 = 2\njob_2nd_2 - job_2nd"


def test_a_doubled_letter_is_the_likeliest_slip():
    assert "Did you mean `ln`?" in only_diagnostic("lnn(2)")["message"]
