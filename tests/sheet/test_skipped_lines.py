import random

from mexpr.evaluation.meanings import UNITS
from mexpr.sheet.sheet import Sheet
from mexpr.sheet.skipped_lines import Gap

_HEADS = (
    *("f ( a , b ) = a", "f = 2", "g = f = 2", "let f = 2", "f ( a , h ( b ) , c ) = a"),
    *("Rent: f ( a ) = a", "f ( a , b = a", "1 f = 2 m", "unit g , f", "2 ; f ( ) = 1"),
)
_GAPS = (" ", " ", "", "\n", "\n  ", "\n\n", "  # (why)\n", "  # why\n  ", "\n# note\n  ")


def test_no_definition_hides_in_skipped_lines_however_it_is_spread_over_them():
    rng, spread = random.Random(0), 0
    for _ in range(3_000):
        text = "".join(word + rng.choice(_GAPS) for word in rng.choice(_HEADS).split())
        sheet = Sheet(text)
        sheet.read_through(len(sheet.text.lines))
        gap = Gap(sheet.text.lines, 0, len(sheet.text.lines), 0)
        for cell in sheet.grid.cells():
            assert all(map(gap.may_define, cell.names)), text
            assert not cell.unit_names or gap.may_define(UNITS), text
            spread += bool(cell.names) and "\n" in cell.piece.text.partition("=")[0]
    assert spread > 100
