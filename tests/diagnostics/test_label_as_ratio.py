from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span


def test_a_label_is_warned_of_once_its_name_is_defined():
    sheet = Sheet("b = 3\n\nside : b")

    def warnings():
        sheet.settle()
        return [each.code for each in sheet.result(list(sheet.grid.cells())[-1]).problems]

    assert warnings() == []
    sheet.edit(Span(Position(1, 0), Position(1, 0)), "side = 6")
    assert warnings() == ["ambiguous-division"]
