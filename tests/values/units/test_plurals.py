import pytest

import mexpr
from mexpr.ide.completion import completions
from mexpr.ide.edits.rename import rename
from tests.support.sheets import at_cursor, codes

WORDS = [
    ("battery", "batteries"),
    ("box", "boxes"),
    ("batch", "batches"),
    ("class", "classes"),
    ("bus", "buses"),
    ("key", "keys"),
    ("cookie", "cookies"),
    ("person", "people"),
    ("loaf", "loaves"),
    ("tomato", "tomatoes"),
    ("log_entry", "log_entries"),
    ("sheep", "sheep"),
]


def shown(text):
    return [each["text"] for each in mexpr.evaluate(text)["statements"][1:]]


@pytest.mark.parametrize(("one", "many"), WORDS)
def test_both_forms_are_read_and_shown(one, many):
    assert shown(f"unit {one}\n2 {many} + 1 {one}\n1 {many}") == [f"3 {many}", f"1 {one}"]
    assert shown(f"unit {many}\n2 {many} + 1 {one}") == [f"3 {many}"]


@pytest.mark.parametrize(("one", "many"), WORDS)
def test_an_undeclared_unit_is_one_mistake_whose_fix_declares_the_singular(one, many):
    (problem,) = mexpr.evaluate(f"2 {many} + 1 {one}")["diagnostics"]
    assert f"Declare `unit {one}` above" in [fix["title"] for fix in problem["fixes"]]


@pytest.mark.parametrize(("one", "many"), WORDS)
def test_renaming_keeps_the_number(one, many):
    sheet, position = at_cursor("unit ¦trolley, ferry\n1 trolley + 2 trolleys")
    expected = f"unit {one}, ferry\n1 {one} + 2 {many}"
    assert sheet.text.edited(rename(sheet, position, one)[sheet]) == expected


def test_a_rename_finds_a_plural_that_does_not_hold_the_singular():
    sheet, position = at_cursor("unit person\n2 pe¦ople")
    assert sheet.text.edited(rename(sheet, position, "guest")[sheet]) == "unit guest\n2 guests"


@pytest.mark.parametrize("use", ["3 batteri¦", "3 battery -> batteri¦"])
def test_the_plural_is_completed(use):
    assert "batteries" in [
        each.name for each in completions(*at_cursor(f"unit battery\n{use}")).items
    ]


def test_another_word_is_no_plural():
    assert codes("unit plan\n3 planes") == ["unknown-name"]
