from mexpr.ide.colouring import colours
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
