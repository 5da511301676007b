import pytest

from tests.support.sheets import codes, fixed, only_diagnostic


@pytest.mark.parametrize(
    ("line", "readings"),
    [
        ("sin^-1(0.5) + tanh⁻¹ 0.5", ["asin(0.5) + atanh(0.5)"]),
        ("log_2 8", ["log(8, 2)"]),
        ("log₃(log₂ 8)", ["log(log(8, 2), 3)"]),
        ("||x - 5| - 7|", ["abs(abs(x - 5) - 7)"]),
        ("1 ± 2 ∓ 4", ["1 + 2 - 4", "1 - 2 + 4"]),
        ("|x| ∓ 2", ["abs(x) - 2", "abs(x) + 2"]),
        ("What is 5 plus 3 squared?", ["5 + 3^2"]),
        ("the square root of 16 divided by 2", ["sqrt(16) / 2"]),
        ("2 to the 10th power", ["2^10"]),
        ("half of 80", ["50% of 80"]),
        ("2 + 2 → 4", ["2 + 2  # → 4"]),
        (r"\Delta t = \frac{1}{3} \approx 0.3", ["Δt = 1 / 3  # ≈ 0.3"]),
        ("function f(a) { return Math.log(a); }", ["f(a) = ln(a)"]),
        ("5 milion", ["5 million"]),
        ("9 //", []),
        ("5 choose 2", ["ncr(5, 2)"]),
        ("3 + 3 => 6", ["3 + 3  # => 6", "3 + 3 >= 6"]),
        ("x => 6", ["x >= 6"]),
        ("pi ≈ 3.14", ["pi  # ≈ 3.14"]),
        ("Refund: $7.50-", ["Refund: -$7.50"]),
        ("Bus pass 49", ["Bus pass: 49"]),
        ("xs[1:3]", ["xs[2..3]", "xs[1..3]"]),
        ("sum(1:10)", ["sum(1..10)"]),
    ],
)
def test_one_message_and_a_fix_for_each_reading(line, readings):
    text = f"x = 2; xs = [4, 5, 6]\n{line}"
    fixes = only_diagnostic(text)["fixes"]
    assert [fixed(text, fix).split("\n")[1] for fix in fixes] == readings


def test_another_mistake_in_the_line_keeps_its_message():
    assert codes("12 ∓ 3 + * 2") == ["unexpected-character", "missing-operand"]


def test_a_sentence_stays_a_sentence():
    assert "reads as text" in only_diagnostic("Our costs plus their margin look high")["message"]


def test_a_word_that_the_sheet_defines_is_left_alone():
    assert "`nope`" in only_diagnostic("times = 3\n2 times nope")["message"]
