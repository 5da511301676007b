from mexpr.ide.hints import hints
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.values.style import READABLE


def test_each_result_sits_after_its_code():
    sheet = Sheet("x = 5\n-2\n0xFF\nx * 1000  # note\n1 + 1; sqrt(2)\nmax(1,\n  2)\nf(y) = y")
    assert hints(sheet, sheet.text.whole, READABLE) == [
        ((3, 8), "= 5000", 3),
        ((4, 5), "= 2", 4),
        ((4, 14), "≈ 1.41421", 4),
        ((6, 4), "= 2", 5),
    ]


def test_what_depends_on_a_broken_line_says_which():
    sheet = Sheet("\na = (1\nb = a + 1\nf(x) = b\nf(1)")
    assert hints(sheet, sheet.text.whole, READABLE) == [
        ((2, 9), "waits for line 2", 2),
        ((3, 8), "waits for line 2", 3),
        ((4, 4), "waits for line 2", 4),
    ]


def test_only_the_span_asked_for_is_answered():
    sheet = Sheet("1000 + 1\n1000 + 2\n1000 + 3")
    assert hints(sheet, Span(Position(1, 0), Position(2, 0)), READABLE) == [((1, 8), "= 1002", 1)]


def test_a_span_of_time_shows_its_length():
    sheet = Sheet("8:30\n9am to 1pm")
    assert hints(sheet, sheet.text.whole, READABLE) == [((1, 10), "= 4:00", 1)]
