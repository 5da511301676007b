import pytest

from tests.support.sheets import codes, fixed, only_diagnostic


@pytest.mark.parametrize(
    ("text", "code", "readings"),
    [
        ("6/2(1+2)", "ambiguous-division", ["(6/2) * (1+2)", "6/(2(1+2))"]),
        ("1/2 pi e", "ambiguous-division", ["(1/2) * pi e", "1/(2 pi e)"]),
        ("f(x) = 1/2x", "ambiguous-division", ["f(x) = (1/2) * x", "f(x) = 1/(2x)"]),
        ("LOG(100)", "ambiguous-log", ["log10(100)", "ln(100)"]),
        ("max(1,500)", "ambiguous-comma", ["max(1, 500)", "max(1_500)"]),
        ("sum(7, 1,234.5)", "ambiguous-comma", ["sum(7, 1, 234.5)", "sum(7, 1_234.5)"]),
        ("100 + 10%", "percent-addition", ["100 * (1 + 10%)", "100 + 10% of 1"]),
        ("50 + 50 - 10%", "percent-addition", ["(50 + 50) * (1 - 10%)", "50 + 50 - 10% of 1"]),
    ],
)
def test_each_reading_is_a_fix_that_ends_the_warning(text, code, readings):
    diagnostic = only_diagnostic(text)
    assert (diagnostic["code"], diagnostic["severity"]) == (code, "warning")
    assert [fixed(text, fix) for fix in diagnostic["fixes"]] == readings
    assert all(codes(reading) == [] for reading in readings)


@pytest.mark.parametrize(
    "text",
    [
        "1/2 * pi",
        "2pi/3",
        "log(8, 2)",
        "log(x) = x\nlog(1)",
        "max(1,2,300)",
        "pow(2,100)",
        "1 + 10%",
        "5 + 10% of 5",
    ],
)
def test_plain_notation_gets_no_warning(text):
    assert codes(text) == []


def test_a_percent_sum_in_a_function_is_marked_at_the_call_and_fixed_in_the_body():
    text = "taxed(p) = p + 10%\ntaxed(0.5)\n2 * taxed(100)"
    diagnostic = only_diagnostic(text)
    assert (diagnostic["code"], diagnostic["line"], diagnostic["column"]) == (
        "percent-addition",
        3,
        5,
    )
    assert fixed(text, diagnostic["fixes"][0]) == text.replace("p + 10%", "p * (1 + 10%)")


def test_an_error_hides_the_warnings_of_its_statement():
    assert codes("log(0)") == ["domain-error"]
