from mexpr.ide.colouring import colours
from mexpr.markdown import open_sheet
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import text_in


def test_each_name_is_coloured_by_what_it_means_there():
    sheet = Sheet("gamma = pi\nf(x) = f(x) + gamma\nsin(nope + total")
    found = [(text_in(sheet, span), *rest) for span, *rest in colours(sheet, sheet.text.whole)]
    assert found == [
        ("gamma", "variable", True, False),
        ("pi", "variable", False, True),
        ("f", "function", True, False),
        ("x", "parameter", True, False),
        ("f", "function", False, False),
        ("x", "parameter", False, False),
        ("gamma", "variable", False, False),
        ("sin", "function", False, True),
        ("total", "variable", False, True),
    ]


def test_in_markdown_every_token_of_a_fence_is_coloured():
    sheet = open_sheet("1 + pi\n> ```mexpr\n> Rent 2: 5 km mod 2 km  # pi", True)
    found = [(text_in(sheet, span), role) for span, role, *_ in colours(sheet, sheet.text.whole)]
    assert found == [
        ("Rent 2", "label"),
        ("5", "number"),
        ("km", "unit"),
        ("mod", "keyword"),
        ("2", "number"),
        ("km", "unit"),
        ("# pi", "comment"),
    ]


def test_a_comma_in_a_number_has_its_colour():
    sheet = Sheet("@decimal comma\nmax(1.200,50; 2, 3)")
    found = [(text_in(sheet, span), role) for span, role, *_ in colours(sheet, sheet.text.whole)]
    assert found[1:] == [("max", "function"), ("1.200,50", "number")]


def test_times_worded_dates_and_soft_words_are_coloured():
    sheet = Sheet("Mon: 9:15 am + 3:30:20 as h\nMar 15 2027\nif true then 25% off 80 else 0")
    found = [(text_in(sheet, span), role) for span, role, *_ in colours(sheet, sheet.text.whole)]
    assert found == [
        ("Mon", "label"),
        ("9:15 am", "number"),
        ("3:30:20", "number"),
        ("as", "keyword"),
        ("h", "unit"),
        ("Mar 15 2027", "number"),
        *((word, "keyword") for word in ("if", "then", "off", "else")),
    ]


def test_in_markdown_the_colon_of_a_time_is_no_operator():
    sheet = open_sheet("```mexpr\n17:15 - 8:30", True)
    found = [(text_in(sheet, span), role) for span, role, *_ in colours(sheet, sheet.text.whole)]
    assert found == [("17:15", "number"), ("-", "operator"), ("8:30", "number")]


def test_in_markdown_tokens_are_coloured_as_their_statement_reads_them():
    sheet = open_sheet('```mexpr\n@decimal comma\nt["#1"] * 2,5 m/s  # c', True)
    found = [(text_in(sheet, span), role) for span, role, *_ in colours(sheet, sheet.text.whole)]
    assert found[1:] == [
        *(("*", "operator"), ("2,5", "number")),
        *(("m", "unit"), ("/", "operator"), ("s", "unit"), ("# c", "comment")),
    ]
