import pytest

from mexpr.ide.hints import hints
from mexpr.sheet import sheet as sheet_module
from mexpr.sheet.files import MAX_USED_FILES
from mexpr.sheet.report import report_of
from mexpr.sheet.text import MAX_BYTES, Position, Span
from mexpr.values.style import READABLE
from mexpr.workspace.reach import MAX_DEPTH
from tests.support.folders import Folder


def outcome(sheet):
    """The last statement's result, and the diagnostics."""
    report = report_of(sheet)
    return report["statements"][-1]["text"], report["diagnostics"]


def using(text, **files):
    return outcome(Folder(files).open("main", text))


@pytest.mark.parametrize(
    ("shared", "line", "expected"),
    [
        ("a = 1\na = a + 1", "a", "2"),
        ("xs = [2, 3]", "1 / xs[2]^2 * 9", "1"),
        ("k = 3\nf(x) = k * x", "k = 5\nf(2)", "6"),
        ("unit seat\n1 row = 4 seats", "2 rows -> seats", "8 seats"),
        ("1 EUR = 1.1 USD", "1 GBP = 2 EUR\n£1 -> USD", "$2.20"),
        ("1 EUR = 1.1 USD", "1 EUR = 1.2 USD\n€1 -> USD", "$1.20"),
        ("1\n2\ntotal = total\nans = 7", "5\n6\ntotal + ans", "17"),
        ("r = 2\narea = r^2", "solve(area == 9, r)", "3"),
        ("x = sqrt(2)", "x + 1e-100 > x", "true"),
    ],
)
def test_what_comes_in(shared, line, expected):
    assert using(f'use "shared.mexpr"\n{line}', shared=shared) == (expected, [])


def test_the_used_sheets_units_and_rates_join_those_above():
    text = '1 GBP = 2 EUR\n1 EUR = 9 USD\n1 box = £1\nuse "rates.mexpr"\n1 crate -> USD'
    assert using(text, rates="1 EUR = 1.5 USD\n1 crate = £4") == ("$12.00", [])


def test_a_path_starts_from_the_file_that_holds_it_and_may_name_a_note():
    files = {
        "lib/a": 'use "..\\notes/b.md"\na = b + 1',
        "notes/b.md": "b = 9\n```mexpr\nb = 2\n```",
    }
    assert using('use "lib/a.mexpr"\na * b', **files) == ("6", [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_used_file_may_be_in_any_encoding_that_a_sheet_may(encoding):
    assert using('use "a.mexpr"\ngröße', a="größe = €5\r\n".encode(encoding)) == ("€5.00", [])


def test_a_file_used_along_two_paths_is_read_and_computed_once():
    base = 'use "base.mexpr"\n'
    folder = Folder({"base": "x = 2", "a": f"{base}a = x", "b": 'use "./y/../base.mexpr"\nb = x'})
    sheet = folder.open("main", 'use "a.mexpr"\nuse "b.mexpr"\nsolve(a * b == 9, x)')
    assert outcome(sheet) == ("3", [])
    assert set(folder.reads.values()) == {1}


def test_errors_inside_are_one_message_that_points_to_the_first():
    files = {"a": 'use "lib/b.mexpr"\nfine = 1', "lib/b": "good = 2\nbad = 1/0\nnope"}
    sheet = Folder(files).open("main", 'use "a.mexpr"\nbad + 1\ngood + fine')
    text, [found] = outcome(sheet)
    assert (text, found["code"], found["line"]) == ("3", "error-in-used-file", 1)
    assert [(each["file"], each["line"]) for each in found["related"]] == [("lib/b.mexpr", 2)]
    assert hints(sheet, sheet.text.whole, READABLE)[0].label == "waits for line 2 of lib/b.mexpr"


def test_a_warning_inside_is_not_lost():
    text, [found] = using('use "a.mexpr"\nx > 0', a="x = sin(45)")
    assert (text, found["severity"], found["code"]) == ("true", "warning", "ambiguous-angle")


def test_an_unknown_name_waits_only_while_a_file_is_missing():
    folder = Folder({"a": 'use "b.mexpr"'})
    sheet = folder.open("main", 'use "a.mexpr"\nx + 1')
    assert [each["code"] for each in outcome(sheet)[1]] == ["error-in-used-file"]
    folder.write("b", "y = 1")
    assert [each["code"] for each in outcome(sheet)[1]] == ["unknown-name"]
    folder.write("b", "x = 1")
    assert outcome(sheet) == ("2", [])


def test_a_fault_in_a_used_function_points_into_its_file_and_no_fix_reaches_there():
    _, [found] = using('use "a.mexpr"\nf(2 m)', a="\n\n\nf(x) = x + 1")
    assert (found["line"], found["fixes"]) == (2, [])
    assert {(each["file"], each["line"]) for each in found["related"]} == {("a.mexpr", 4)}


@pytest.mark.parametrize("order", ["abc", "cba"])
def test_each_sheet_of_a_circle_names_it_whichever_is_computed_first(order):
    texts = {
        "a": 'use "b.mexpr"\n1 + 1',
        "b": '\nuse "c.mexpr"\n1 + 1',
        "c": 'use "a.mexpr"\n1 + 1',
    }
    folder = Folder(texts)
    found = {name: outcome(folder.open(name)) for name in order}
    assert {(text, each["code"]) for text, [each] in found.values()} == {("2", "circular-use")}
    [circle] = found["a"][1]
    assert "`a.mexpr` → `b.mexpr` → `c.mexpr` → `a.mexpr`" in circle["message"]
    assert [(each["file"], each["line"]) for each in circle["related"]] == [("b.mexpr", 2)]


@pytest.mark.parametrize(
    "path",
    [
        *("https://example.invalid/a.mexpr", "file:///office/a.mexpr", "//host/share/a.mexpr"),
        *("\\\\host\\share\\a.mexpr", "a.txt", "a", "", "a\0.mexpr", "a/" * 900 + "a.mexpr"),
    ],
)
def test_a_path_that_may_not_be_read_is_not_looked_at(path):
    folder = Folder({"a": "x = 1", "a.txt": "x = 1"})
    text, [found] = outcome(folder.open("main", f'use "{path}"\nx'))
    assert (text, found["code"], folder.reads) == (None, "unreadable-file", {})


@pytest.mark.parametrize(
    ("data", "reason"),
    [(b"\0\1\2", "binary"), (b"#" * (MAX_BYTES + 1), "20 MB")],
    ids=["binary", "large"],
)
def test_a_file_that_is_no_sheet_says_why(data, reason):
    _, [found] = using('use "a.mexpr"\nx', a=data)
    assert reason in found["message"]


def chain(length):
    files = {f"f{n}": f'use "f{n + 1}.mexpr"\nx = x + 1' for n in range(1, length)}
    return Folder({**files, f"f{length}": "x = 1"})


def test_a_chain_is_followed_to_its_limit_and_refused_past_it_without_computing():
    assert outcome(chain(MAX_DEPTH).open("main", 'use "f1.mexpr"\nx')) == (str(MAX_DEPTH), [])
    folder = chain(MAX_DEPTH + 200)
    text, [found] = outcome(folder.open("main", 'use "f1.mexpr"\nx'))
    assert (text, found["code"], len(folder.reads)) == (None, "limit-exceeded", MAX_DEPTH)
    assert (
        sum(any(cell.result for cell in each.grid.cells()) for each in folder.workspace.sheets) == 1
    )


def test_the_number_of_files_is_limited():
    names = [f"f{n}" for n in range(MAX_USED_FILES + 50)]
    hub = "".join(f'use "{name}.mexpr"\n' for name in names)
    folder = Folder({**dict.fromkeys(names, "x = 1"), "hub": hub})
    _, [found] = outcome(folder.open("main", 'use "hub.mexpr"\nx'))
    assert (found["code"], len(folder.reads)) == ("limit-exceeded", 1)
    _, refused = outcome(folder.open("hub"))
    assert (refused[0]["line"], len(folder.reads)) == (MAX_USED_FILES + 1, MAX_USED_FILES + 1)


def test_a_goal_seek_follows_a_change_that_leaves_the_values_as_they_were():
    folder = Folder({})
    shared = folder.open("shared", "a = 2\nb = a^2\nc = b + 1")
    sheet = folder.open("main", 'use "shared.mexpr"\nsolve(c == 10, a)')
    assert outcome(sheet) == ("3", [])
    shared.edit(Span(Position(1, 4), Position(1, 7)), "2a")
    assert folder.workspace.edited(shared) == [sheet]
    assert outcome(sheet) == ("4.5", [])


def test_an_open_sheet_counts_until_it_is_closed():
    folder = Folder({"a": "x = 1"})
    sheet, shared = folder.open("main", 'use "a.mexpr"\nx'), folder.open("a", "x = 2")
    folder.write("a", "x = 3")
    assert outcome(sheet) == ("2", [])
    assert folder.workspace.close(shared) == [sheet]
    assert outcome(sheet) == ("3", [])
    folder.workspace.close(sheet)
    assert folder.workspace.sheets == []


def test_a_view_far_down_finds_a_use_line_among_those_that_it_skips(monkeypatch):
    monkeypatch.setattr(sheet_module, "_LINES_PER_STEP", 2)
    monkeypatch.setattr(sheet_module, "_LINES_WORTH_SKIPPING", 1)
    sheet = Folder({"a": "x = 2"}).open("main", "1\n" * 9 + 'use "a.mexpr"\n' + "1\n" * 9 + "x + 1")
    assert hints(sheet, Span(Position(19, 0), sheet.text.whole.end), READABLE)[0].label == "= 3"
