from mexpr.ide.outline import folds, outline, selections_at
from mexpr.sheet.sheet import Sheet
from tests.support.sheets import at_cursor, text_in

TEXT = "a = 1\n## Loan\nb = c = (\n### Detail\nf(x) = max(\n  x)\n\n## End\n# note\n5"


def names(entries):
    return [(each.name, names(each.children)) if each.children else each.name for each in entries]


def test_the_outline_nests_definitions_under_headings():
    assert names(outline(Sheet(TEXT))) == ["a", ("Loan", ["b", "c", ("Detail", ["f"])]), "End"]


def test_sections_and_long_statements_fold():
    assert folds(Sheet(TEXT)) == [(1, 5), (3, 5), (4, 5), (7, 9)]


def test_selections_grow_along_the_tree():
    sheet, position = at_cursor("y = 1 + sq¦rt(4) * (2")
    assert [text_in(sheet, span) for span in selections_at(sheet, position)] == [
        "sqrt",
        "sqrt(4)",
        "sqrt(4) * (2",
        "1 + sqrt(4) * (2",
        "y = 1 + sqrt(4) * (2",
    ]
