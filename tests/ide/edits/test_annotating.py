import re

import pytest

from mexpr.ide.edits.annotating import annotations
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.written_results import own_words


def annotated(text):
    sheet = Sheet(text)
    return sheet.text.edited([each.edit for each in annotations(sheet) if each.edit])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x = 5\nx * 2 \n", "x = 5\nx * 2  # = 10\n"),
        ("2 h + 1 h      # = 4 h", "2 h + 1 h      # = 3 h"),
        ("1 + 1  # why", "1 + 1  # = 2  # why"),
        ("1 + 1  # = 3  # why", "1 + 1  # = 2  # why"),
        ("1 + 1  # why  # ≈ 3", "1 + 1  # why  # = 2"),
        ("1 + 1 ＃ why", "1 + 1 # = 2  ＃ why"),
        ("1 + 1 #=3", "1 + 1 # = 2"),
        ("x = 5  # = 4", "x = 5  # = 5"),
        ("999 + 1  # = 1000", "999 + 1  # = 1000"),
        ("1 + 1; a = 3; a + 1  # = 2; = 3", "1 + 1; a = 3; a + 1  # = 2; = 4"),
        ("1 + 1  # = 2\n  + 3", "1 + 1  # = 2\n  + 3  # = 5"),
        ("2 m * 3  # = 6", "2 m * 3  # = 6 m"),
        ("2 m * 3 m  # = 6 m", "2 m * 3 m  # = 6 m²"),
        ("t = 2 years  # = 1 year", "t = 2 years  # = 2 years"),
        ("30 * 12  # = 30 years", "30 * 12  # = 360  # = 30 years"),
        ("30 * 12  # = 30 years  # = 36", "30 * 12  # = 30 years  # = 360"),
        ("3 * $40  # = 3 days", "3 * $40  # = $120.00  # = 3 days"),
        ("3 * $40  # = $40/day", "3 * $40  # = $120.00  # = $40/day"),
        ("3 * $40  # ≈ €110", "3 * $40  # = $120.00  # ≈ €110"),
        ("2 km * 3  # = 50%", "2 km * 3  # = 6 km  # = 50%"),
        ("2 km * 3  # = 900 m", "2 km * 3  # = 6 km"),
        ("m = 2; [1, 2] km * m  # = [5, 6] m", "m = 2; [1, 2] km * m  # = [2, 4] km"),
        ("1 + 1  # = 3  # = 4", "1 + 1  # = 2  # = 4"),
    ],
)
def test_results_are_written_and_updated(text, expected):
    assert annotated(text) == expected
    assert annotated(expected) == expected


@pytest.mark.parametrize(
    "text",
    [
        *("30  # = 30 years", "n = 360  # = 30 years", "off = 0.2  # = 20%", "9 EUR  # ≈ $10"),
        *("t = 90 min  # = 1.5 h", "f(x) = x  # = 2", "[\n  360,  # = 30\n  24,\n]"),
        *("1 / 0  # = 2  # why", "a = (  # = 2\nb = a + 1  # = 3", "# 1 + 1  # = 3\n# = 4"),
    ],
)
def test_a_value_with_no_result_to_take_its_place_is_kept(text):
    assert annotated(text) == text


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("1 + 1  # = 3  # why", "# why"),
        ("1 / 0  # = 3", ""),
        ("360  # = 30 years", "# = 30 years"),
        ("30 * 12  # = 360  # = 30 years", "# = 30 years"),
    ],
)
def test_the_users_words_are_the_comment_without_its_result(line, words):
    sheet = Sheet(line)
    sheet.settle()
    assert own_words(sheet, 0) == words


@pytest.mark.parametrize(
    "comment",
    [
        *("# = 5 at a guess", "# = width", "# = 2 * 3", "# = a + b", "# = 2^10", "#=> 2"),
        *("# ≈ 3 h, or so", "# = 4?", "## note", "# error: domain-error", "# = 1 - 3"),
        "# = 1:50",
    ],
)
def test_the_users_words_are_kept(comment):
    assert annotated(f"1 + 1  {comment}") == f"1 + 1  # = 2  {comment}"
    assert annotated(f"1 / 0  {comment}") == f"1 / 0  {comment}"


@pytest.mark.parametrize(
    "formula",
    [
        *("1/3", "-10^100 / 3", "1 < 2", "floor(sqrt(2)^2)", "sin(pi)", "2027-01-31 + 1 month"),
        *("$5 * -300", "3 CHF * 2", "$3 / 2 kWh", "2 m * 3 m", "10 N * 2 m", "2 / (1 kg * 1 K)"),
        *("100 °C -> °F", "35 °C - 15 °C -> °F", "asin(1/2) -> deg", "1.9 m -> ft + in"),
        *("45 L / 750 km -> L/100km", "9.525 mm -> in -> fraction", "2 pi / 3 -> fraction"),
        *("0.5 -> %", "0xABCDEF + 1 -> hex", "5 -> bin", "[1, 2] * 1000", "(1..100) * 2 m"),
        *("[$1, $2] / 3", "3 crate * 2", "1 kohm * 1", "1 + 1; 2 + 2"),
        *("(1 + 2i) / 3", "(3 + 4i) * 2 V", "-2 * 1i / 2", "solve(x^2 == 2, x, 0, 2)"),
        *("8:30 + 0:45", "3:30:00 / 42.195 km", "[8:00, 9:30] + 0:15", "2 * (5 ± 1) m"),
        *("2 * ($5 ± 10%)", "(5 ± 1)% / 2", "table([1, 2], [3, 4])", "plot(2x, x, 0, 1)"),
        *("sweep(x, [7, 8], 2x)[1]", "table([1, 2] * 1 m)[2]"),
    ],
)
def test_each_sort_of_result_is_known_again_when_it_is_stale(formula):
    comment = annotated(f"unit crate\n{formula}").partition("  ")[2]
    assert comment.startswith(("# = ", "# ≈ "))
    stale = re.sub(
        r"\d(?![xb])",
        lambda digit: "01"[digit[0] != "1"],
        comment.replace("true", "false"),
        count=1,
    )
    assert annotated(f"unit crate\n{formula}  {stale}") == f"unit crate\n{formula}  {comment}"
