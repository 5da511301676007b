from mexpr.evaluation.eviction import evict
from mexpr.ide.hints import hints
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.text import Position, Span
from mexpr.values.style import READABLE


def test_an_evicted_statement_reads_and_computes_as_before():
    lines = ["k = 2", "y = max(k, 3) * 4 kN/m + k * 1 kN/m", "z = -5 kN/m^2"]
    sheet = Sheet("\n".join(lines))
    before = hints(sheet, sheet.text.whole, READABLE)
    for _, result in sheet.results():
        evict(result.statement)
    assert hints(sheet, sheet.text.whole, READABLE) == before
    sheet.edit(Span(Position(0, 4), Position(0, 5)), "5")
    assert [each.label for each in hints(sheet, sheet.text.whole, READABLE)] == ["= 25 kN/m"]
    statement = list(sheet.results())[1][1].statement
    evict(statement)
    assert statement.source(statement.body.right) == "k * 1 kN/m"
