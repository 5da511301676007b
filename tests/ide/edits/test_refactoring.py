import random

import pytest

from mexpr.ide.edits.checking import Refusal
from mexpr.ide.edits.extracting import extract_variable
from mexpr.ide.edits.inlining import inline_variable
from mexpr.sheet.cells import cell_of
from mexpr.sheet.sheet import Sheet
from mexpr.syntax.tree_queries import walk
from tests.support.sheets import at_cursor, entangled_line, marked, random_sheet, values


def extracted(text):
    sheet, span = marked(text)
    edits = extract_variable(sheet, span)
    return edits and sheet.text.edited(edits)


def inlined(text):
    sheet, position = at_cursor(text)
    found = inline_variable(sheet, position)
    return found and sheet.text.edited(found[1])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("y = 2 * «(3 + 4)»", "part = 3 + 4\ny = 2 * part"),
        ("part = 1\n  1 + « 2 * 3» ", "part = 1\n  part2 = 2 * 3\n  1 +  part2 "),
        ("a = 1; «a + 1»", "a = 1; part = a + 1; part"),
        ("«(1 + 2)»(3)", "part = 1 + 2\npart * (3)"),
        ("5\n2 * «ans^2»", "5\npart = ans^2\n2 * part"),
        ("f(x) = x * «sqrt(2)»", "part = sqrt(2)\nf(x) = x * part"),
        ("1\n\n«total * 2» + 1", "1\n\npart = total * 2\npart + 1"),
        ("«1 + 2» * 3", None),
        ("1 + ¦2", None),
    ],
)
def test_extract(text, expected):
    assert extracted(text) == expected


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("f(x) = «x + 1»", "only inside this function"),
        ("x = 1\nf(x) = «x + 1»", "only inside this function"),
        ("1 EUR = 1.1 USD\n5\n1 EUR = «2 * 0.6» * 1 USD\nans", "`ans`"),
        ("0\n«0 * 3» + 0\ntotal", "`total`"),
        ("true ? 1 : «1/0»", "no value"),
        ("5\nans + «2 * 3»", "`ans`"),
        ("5\nf(x) = «2 * 3»\nans", "`ans`"),
        ("5\n1 box = «12 kg»\nans", "`ans`"),
        ("«2 * 3» + 1\n4\ntotal", "`total`"),
        ("1\ntotal + «2 * 3»", "`total`"),
        ("«(1 + # why\n  2)» * 2", "comment"),
    ],
)
def test_extract_refuses_what_would_change_a_value(text, reason):
    with pytest.raises(Refusal, match=reason):
        extracted(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("¦a = 1 + 2\na * a + a", "(1 + 2) * (1 + 2) + (1 + 2)"),
        ("a = 3\n2¦a", "2 * 3"),
        ("a = -3\n¦a^2", "(-3)^2"),
        ("¦a = 1,234.5\nmax(a, 1)", "max((1,234.5), 1)"),
        ("¦a = 2  # why\na + 1", "# why\n2 + 1"),
        ("x = 1\n¦x = x + 1\nx * 2", "x = 1\n(x + 1) * 2"),
        ("¦a = 2\nans + a", "a = 2\nans + 2"),
        ("¦a = 2\na + 1\ntotal", "a = 2\n2 + 1\ntotal"),
        ("¦a = 2\n5", None),
        ("¦f(x) = x\nf(1)", None),
    ],
)
def test_inline(text, expected):
    assert inlined(text) == expected


@pytest.mark.parametrize(
    "text",
    ["x = 1\n¦a = x\nx = 2\na", "x = 1\n¦a = x\nf(x) = a", "5\n¦a = ans\n6\na", "¦a = 1\n(a +"],
)
def test_inline_refuses_what_would_change_a_meaning(text):
    with pytest.raises(Refusal):
        inlined(text)


def test_inline_refuses_to_move_a_conversion_past_a_new_rate():
    with pytest.raises(Refusal, match=r"line 4 would change from \$220.00 to \$240.00"):
        inlined("1 EUR = 1.10 USD\n¦hotel = €100 -> USD\n1 EUR = 1.20 USD\nhotel * 2")


def test_inline_keeps_a_definition_that_ans_reads_across_a_rate():
    assert inlined("5\n¦a = 2\n1 EUR = 1.1 USD\nans + a") == "5\na = 2\n1 EUR = 1.1 USD\nans + 2"


def test_no_refactoring_changes_a_result_where_lines_change_how_others_read():
    rng, done = random.Random(0), 0
    for _ in range(60):
        text = "\n".join(["a = 2", "b = 2a", *(entangled_line(rng) for _ in range(8)), ""])
        sheet = Sheet(text)
        before = [result.shown and result.shown.text for _, result in sheet.results()]
        for index, cell in enumerate(sheet.grid.cells()):
            node = rng.choice(list(walk(cell.statement.body)))
            position, expected = sheet.grid.position(cell), list(before)
            try:
                found = cell.names and inline_variable(sheet, position)
                edits = (
                    found[1]
                    if found
                    else extract_variable(sheet, sheet.grid.span(cell, node.start, node.end))
                )
            except Refusal:
                continue
            if not edits:
                continue
            done += 1
            after = [
                result.shown and result.shown.text
                for _, result in Sheet(sheet.text.edited(edits)).results()
            ]
            if len(after) != len(expected):
                del max(after, expected, key=len)[index]
            assert after == expected, (text, edits)
    assert done > 120


def random_places(seed):
    """A sheet, and the index and cell of each of its statements."""
    text = random_sheet(random.Random(seed), 8)
    sheet = Sheet(text)
    return text, sheet, list(enumerate(cell_of(result) for _, result in sheet.results()))


def test_no_extraction_changes_a_value():
    done = 0
    for seed in range(60):
        text, sheet, cells = random_places(seed)
        before = values(text)
        for index, cell in cells[7:]:
            node = random.Random(seed).choice(list(walk(cell.statement.body)))
            try:
                edits = extract_variable(sheet, sheet.grid.span(cell, node.start, node.end))
            except Refusal:
                continue
            if edits:
                done += 1
                after = values(sheet.text.edited(edits))
                assert after[:index] + after[index + 1 :] == before, (text, edits)
    assert done > 100


def test_no_inlining_changes_a_value():
    done = 0
    for seed in range(60):
        text, sheet, cells = random_places(seed)
        before = values(text)
        for index, cell in cells:
            try:
                found = cell.names and inline_variable(sheet, sheet.grid.position(cell))
            except Refusal:
                continue
            if found:
                done += 1
                expected = before if "keeping" in found[0] else before[:index] + before[index + 1 :]
                assert values(sheet.text.edited(found[1])) == expected, (text, found)
    assert done > 100
