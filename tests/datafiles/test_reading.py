"""Data files as people save them give the values of a clean one, or one message."""

import pytest

from mexpr.datafiles import records
from mexpr.sheet.report import report_of
from mexpr.sheet.text import Position, Span
from tests.datafiles import fuzz
from tests.support.folders import Folder
from tests.support.sheets import fixed

CLEAN = "part,mass (kg),cost\nbolt é,1.5,$3\nshaft,1200.25,$1200.5\n"
FORMULAS = 't.mass\nt.cost\nt["bolt é"].mass'


def report(data, formulas, options=""):
    text = f't = read("a.csv"{options})\n{formulas}'
    return report_of(Folder({"a.csv": data}).open("main", text))


def texts(data, formulas, options=""):
    found = report(data, formulas, options)
    assert found["diagnostics"] == []
    return [each["text"] for each in found["statements"][1:]]


def column(*cells, heading="x", delimiter="\t"):
    rows = [f"n{delimiter}{heading}", *(f"1{delimiter}{each}" for each in cells)]
    return "\n".join(rows)


SAVED = {
    "semicolons": "part;mass (kg);cost\nbolt é;1,5;$3\nshaft;1.200,25;$1.200,5",
    "tabs": CLEAN.replace(",", "\t"),
    "quotes": '"part","mass (kg)","cost"\n"bolt é","1,5","$3"\nshaft,"1 200,25","$1,200.50"',
    "spaces": CLEAN.replace(",", ", ").replace("\n", " \n").replace("t é", "t\xa0e\u0301"),
    "old Mac": CLEAN.replace("\n", "\r"),
    "byte-order mark": CLEAN.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "Windows-1252": CLEAN.encode("cp1252"),
    "title": "Parts, second draft\n\n" + CLEAN,
    "padded title": "Parts,,\n,,\n" + CLEAN + ",,\n,,\n",
    "details": "Exported,2027-03-01\nBy,me\nRows,2\n\n" + CLEAN,
    "numeric details": "By,me\nRows,2\nGain,10\n\n" + CLEAN,
    "groups": "Item,Figures,\n" + CLEAN,
    "empty rows": CLEAN.replace("\n", "\n\n  \n"),
    "empty column": CLEAN.replace("\n", ",\n"),
    "index column": ",part,mass (kg),cost\n0,bolt é,1.5,$3\n1,shaft,1200.25,$1200.5",
    "row of units": "part,mass,cost\n,[kg],USD\nbolt é,1.5,3\nshaft,1200.25,1200.5",
    "totals": CLEAN + "Total,1201.75,$1203.5\n",
    "Excel's line": "sep=;\n" + CLEAN.replace(",", ";"),
    "fence": f"```csv\n{CLEAN}```\n",
    "own units": "part,mass (kg),cost\nbolt é,1500 g,3 USD\nshaft,1.20025e3kg,USD 1200.5",
}


@pytest.mark.parametrize("way", SAVED)
def test_each_way_to_save_gives_the_same_values(way):
    assert texts(SAVED[way], FORMULAS) == texts(CLEAN, FORMULAS)
    assert texts(CLEAN, "t.mass") == ["[1.5, 1200.25] kg"]


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1.200", "0.1"], "[1.2, 0.1]"),
        (["1,200", "0,125"], "[1.2, 0.125]"),
        (["1,200", "1,200,000"], "[1200, 1200000]"),
        (["1.200", "1,5"], "[1200, 1.5]"),
        (["$1,200", "-$3,400"], "[$1200, -$3400]"),
        (["($5.50)", "$-2", "$ (4.10)"], "[-$5.5, -$2, -$4.1]"),
        (["1'200.5", "12,34,567"], "[1200.5, 1234567]"),
        (["−1,5E+03", "２,５"], "[-1500, 2.5]"),
        (["12%", "0.5 %"], "[0.12, 0.005]"),
        (["0.1234567890123456789012345", ".5"], "[0.1234567890123456789012345, 0.5]"),
        (["6 ft 2 in", "1½ ft"], "[74, 18] in"),
        (["20 °C", "68°F"], "[20, 20] °C"),
        (["8:30", "0:00:01.5", "1:30 pm"], "[8.5 h, 1.5 s, 13.5 h]"),
        (["9am", "5pm", "12 pm"], "[9, 17, 12] h"),
        (["TRUE", "false"], "[true, false]"),
        (["03/04/2027", "25/04/2027"], "[2027-04-03, 2027-04-25]"),
        (["3/4/27", "4/25/99"], "[2027-03-04, 1999-04-25]"),
        (["03.04.2027", "2027/4/5"], "[2027-04-03, 2027-04-05]"),
        (["5-Mar-2027", "March 6, 2027"], "[2027-03-05, 2027-03-06]"),
    ],
)
def test_cells_are_read_exactly(cells, values):
    assert texts(column(*cells), f"t.x == {values}") == ["true"]


def test_one_column_may_hold_decimal_commas():
    assert texts("x\n40,5\n9,25", "t.x") == ["[40.5, 9.25]"]


def test_another_column_settles_the_decimal_sign():
    assert texts("a;b\n1.200;0,5", "t[1].a") == ["1200"]


@pytest.mark.parametrize(
    ("data", "cell", "values"),
    [
        (column("7", "1,200"), "1,200", ["1200", "1.2"]),
        (column("7", "1.200", delimiter=";"), "1.200", ["1.2", "1200"]),
        ("x\n7 €\n8.784 €", "8.784 €", ["€8.784", "€8784.00"]),
        ("x\n7\n1,200\n3,400", "1,200", ["1200", "1.2"]),
        (column("01/01/2027", "03/04/2027"), "03/04/2027", ["2027-04-03", "2027-03-04"]),
    ],
)
def test_two_readings_are_one_message_with_a_fix_for_each(data, cell, values):
    [diagnostic] = report(data, "t[2].x\nt.x")["diagnostics"]
    assert diagnostic["line"] == 1 and f"`{cell}` on line 3" in diagnostic["message"]
    [place] = diagnostic["related"]
    assert data.split("\n")[2][place["column"] - 1 : place["end_column"] - 1] == cell
    options = [fixed('t = read("a.csv")', each)[16:-1] for each in diagnostic["fixes"]]
    assert [texts(data, "t[2].x", each)[0] for each in options] == values


@pytest.mark.parametrize(
    "cell", ["", "n/a", "#DIV/0!", "about 5", "5 m", "1,2,3", "10-20", "1e999999"]
)
def test_a_cell_without_a_value_is_never_passed_over(cell):
    data = column("1", cell, "2", heading="x (kg)")
    [diagnostic] = report(data, "sum(t.x) / sum(t.n)\nsum(t.n)")["diagnostics"]
    assert (diagnostic["code"], diagnostic["related"][0]["line"]) == ("invalid-data", 3)
    mended = fixed("\nsum(t.x) / sum(t.n)", diagnostic["fixes"][0])
    assert texts(data, mended.strip()) == ["1.5 kg"]


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ("", "is empty"),
        ("1,2\n3,4\n", "has no header"),
        ("a,b\n1,2\nx,1,200\n", "3 cells on line 3"),
        ("a,b,c\nx,1,\ny,2,\nz,1,200,\n", "4 cells on line 4"),
        ('a,b\n"x,1\ny,2\n', "line 2 that does not end where its quotes do"),
        ("a,b\nx,2\ny,4\n\nc,d\nz,6\n", "second header on line 5"),
        ("a,b,c\n1,2,3\n4,5,6\n\nd,e,f,g\n1,2,3,4\n", "second header on line 5"),
        (b"\x00\x01\x02\xff", "binary"),
        ("a\n" + "1\n" * (records.MAX_ROWS + 99), "limit of 1,000,000 rows"),
        ("a," * 1_001 + "\n1", "limit of 1,000 columns"),
    ],
    ids=lambda each: each[:20],
)
def test_a_broken_file_is_one_message(data, words):
    [diagnostic] = report(data, "t.a\nt.b")["diagnostics"]
    assert words in diagnostic["message"]


def test_names_that_repeat_are_told_apart_and_numbers_can_name_rows():
    assert texts("alloy,T (°C),T (K),2027\n304,1,2,3\n316,4,5,6", 't["316"].T_2\nt[1]._2027') == [
        "5 K",
        "3",
    ]


def test_a_row_called_total_stays_unless_it_adds_up():
    assert texts("firm,n\nShell,1\nBP,2\nTotal,7", "sum(t.n)") == ["10"]


@pytest.mark.parametrize(
    ("rows", "total"), [("A,1\nB,2\n,3", "3"), ("A,1\nB,2\n,4", "7"), ("A,1\n,2\n,3", "6")]
)
def test_the_only_row_with_no_name_is_left_out_if_it_is_last_and_adds_up(rows, total):
    assert texts(f"firm,n\n{rows}", "sum(t.n)") == [total]


def test_a_temperature_needs_no_degree_sign():
    found = texts("Air temp (C),Temp [F],Q (C)\n20,68,3", "t[1].Air_temp\nt[1].Temp\nt[1].Q")
    assert found == ["20 °C", "68 °F", "3 C"]


def test_a_file_is_read_once_until_it_changes(monkeypatch):
    readings, add_rows = [], records._add_rows
    monkeypatch.setattr(records, "_add_rows", lambda *each: readings.append(add_rows(*each)))
    folder = Folder({"a.csv": "x\n1\n2"})
    sheet = folder.open("main", '2 * sum(read("a.csv").x)')
    sheet.settle()
    sheet.edit(Span(Position(0, 0), Position(0, 1)), "3")
    assert (report_of(sheet)["statements"][0]["value"], len(readings)) == ("9", 1)
    folder.write("a.csv", "x\n5")
    assert (report_of(sheet)["statements"][0]["value"], len(readings)) == ("15", 2)


def test_a_long_file_is_read_and_summed_within_the_limit():
    data = "name;mass (kg)\n" + "".join(f"part {at};{at},25\n" for at in range(100_000))
    assert texts(data, 'sum(read("a.csv").mass)') == ["4999975000 kg"]


def test_commas_in_cells_of_several_lines_do_not_outvote_the_semicolons():
    data = "Run 3;;;;\n\na;name;c\n" + '27,03;"two\nlines";0,5\n' * 3
    assert texts(data, "sum(t.a)") == ["81.09"]


@pytest.mark.parametrize("seed", [8556, 44514, 67778, 69182])
def test_what_fuzzing_found(seed):
    fuzz.check(seed)


def test_a_file_with_only_a_header_gets_a_warning():
    found = report("part,mass (kg)\n", "sum(t.mass)")
    [warning] = found["diagnostics"]
    assert (warning["line"], warning["severity"], warning["code"]) == (1, "warning", "invalid-data")
    assert "no rows" in warning["message"]


@pytest.mark.parametrize("unit", ["°", "deg", "degrees"])
def test_angles_keep_their_unit_and_all_their_digits(unit):
    data = f"a ({unit}),b\n30,20 {unit}"
    formulas = "sin(t[1].a)\n(sin(t[1].b) - sin(20°) + 1e-60) * 1e60"
    assert texts(data, formulas) == ["0.5", "1"]
