"""`@decimal comma` beyond the parser: its fix, the editor features and written results."""

import pytest

import mexpr
from mexpr.ide.edits.annotating import annotation_of
from mexpr.ide.edits.copying import result_text
from mexpr.ide.edits.formatting import format_sheet
from mexpr.ide.edits.listing import column_as_list
from mexpr.ide.explain.explaining import explain_at
from mexpr.ide.hover.hover import hover
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.values.style import READABLE
from tests.laws.generator import sound_sheets
from tests.support.sheets import at_cursor, codes, fixed, only_diagnostic, values

TOP = "@decimal comma\n"


def annotation(sheet):
    sheet.settle()
    return annotation_of(sheet, 1, sheet.styled(READABLE))


def converted(text):
    """By the fix for a line with a decimal comma, which is then taken away again."""
    text += "\n89,50"
    fixes = mexpr.evaluate(text)["diagnostics"][-1]["fixes"]
    [fix] = [each for each in fixes if "@decimal comma" in each["title"]]
    return fixed(text, fix).removesuffix("\n89,50")


def test_a_sheet_and_its_translation_give_equal_values():
    count = 0
    for _, sheet in sound_sheets(40):
        # Without the spaces, a comma between items would become a decimal sign.
        for text in (sheet.text, sheet.text.replace(", ", ",")):
            translation = converted(text)
            assert translation.startswith(TOP)
            assert values(translation)[1:] == values(text), translation
            count += translation != TOP + text
    assert count > 40


@pytest.mark.parametrize(
    ("text", "translation"),
    [
        ("1.5 + .5 + 5. + 1.5e3", "1,5 + 0,5 + 5 + 1,5e3"),
        ("$1,200 + $1,234.50 + 1_000.5 USD", "$1.200 + $1.234,50 + 1_000,5 USD"),
        ("₹1,00,000", "₹1_00_000"),
        ("max(1,2) + sum([3,-4])  # 1.5", "max(1, 2) + sum([3, -4])  # 1.5"),
        ("Version 1.5: 2 m^1.5", "Version 1.5: 2 m^1,5"),
        ("1:23.45 min", "1:23,45 min"),
        ("t =\n  | a | b |\n  | 1.5 | 2 |\nt.a", "t =\n  | a | b |\n  | 1,5 | 2 |\nt.a"),
    ],
)
def test_the_fix_that_adds_the_line_keeps_every_value(text, translation):
    assert converted(text) == TOP + translation
    assert values(TOP + translation)[1:] == values(text)


def test_adding_and_removing_the_line_reads_the_sheet_again():
    sheet = Sheet("x = 1.500\nx * 2")
    start = Position(0, 0)
    for span, text, value in (
        (Span(start, start), "", "3"),
        (Span(start, start), TOP, "3000"),
        (Span(start, Position(1, 0)), "", "3"),
    ):
        sheet.edit(span, text)
        assert list(sheet.results())[-1][1].shown.value == value


def test_a_fix_writes_commas_and_keeps_what_it_quotes():
    text = TOP + "4k7 + 1.200"
    assert fixed(text, only_diagnostic(text)["fixes"][0]) == TOP + "4,7k + 1.200"


def test_formatting_and_hovers_follow():
    sheet = Sheet(TOP + "max(1,5;2,5)*1.000")
    assert sheet.text.edited(format_sheet(sheet)) == TOP + "max(1,5; 2,5) * 1.000"
    sheet, position = at_cursor(TOP + "x = 1,5\nx ¦* 1,5")
    assert "2,25" in str(hover(sheet, position, sheet.styled(READABLE)).card)


def test_pasted_numbers_keep_their_commas():
    sheet, position = at_cursor(TOP + "1,200\n¦2,5\n1.300")
    listed = sheet.text.edited([column_as_list(sheet, Span(position, position))])
    assert values(listed)[-1] == "[1.2, 2.5, 1300]"
    row = TOP + "1,200\t2,5\t1.300"
    assert values(fixed(row, only_diagnostic(row)["fixes"][0]))[-1] == "[1.2, 2.5, 1300]"


@pytest.mark.parametrize(
    ("line", "result"),
    [
        ("1.200 € + 89,50 €", "= 1.289,50 €"),
        ("[1; 2] / 4", "= [0,25; 0,5]"),
        ("2 m / 3", "≈ 0,666667 m"),
        ("31.03.2027 + 1 day", "= 01.04.2027"),
    ],
)
def test_a_written_result_is_current_until_its_line_changes(line, result):
    sheet = Sheet(TOP + line)
    text = sheet.text.edited([annotation(sheet).edit])
    assert text == f"{TOP}{line}  # {result}"
    sheet = Sheet(text)
    assert codes(text) == [] and annotation(sheet) is None
    changed = text.replace("1", "2", 1) if "1" in line else text.replace("2", "1", 1)
    assert codes(changed.replace("32.03", "30.03")) == ["stale-result"]


def test_what_is_copied_pastes_back():
    sheet, position = at_cursor(TOP + "¦[1,5; 2] * 1.001")
    assert result_text(sheet, Span(position, position)) == "[1501,5; 2002]"


def test_the_name_of_a_row_is_written_as_it_is_and_stays_current():
    text = TOP + "t =\n  | cable | I |\n  | NYM 1.5, 2,5 | 15,5 |\nt[1]"
    sheet = Sheet(text)
    sheet.settle()
    text = sheet.text.edited([annotation_of(sheet, 4, sheet.styled(READABLE)).edit])
    assert text.endswith("t[1]  # = NYM 1.5, 2,5: I = 15,5")
    sheet = Sheet(text)
    sheet.settle()
    assert codes(text) == [] and annotation_of(sheet, 4, sheet.styled(READABLE)) is None


def test_money_in_a_message_has_the_comma_too():
    text = TOP + "cost = 1.234,5 €\nlimit = 1.000,25 €\nassert(cost < limit)"
    message = only_diagnostic(text)["message"]
    assert "1.234,50" in message and "1.000,25" in message
    sheet, position = at_cursor(text + "¦")
    assert message in explain_at(sheet, Span(position, position), "steps")
