import random

import pytest
from markdown_it import MarkdownIt

from mexpr.ide.edits.actions import quick_fixes, refactorings
from mexpr.ide.edits.certain_fixes import fix_all
from mexpr.ide.edits.formatting import format_sheet
from mexpr.markdown import open_sheet
from mexpr.markdown import text as markdown_text
from mexpr.markdown.text import MarkdownText
from mexpr.sheet.report import report_of
from mexpr.sheet.text import Position, Span
from mexpr.syntax.outlines import BOUNDARY


def results(text):
    statements = report_of(open_sheet(text, True))["statements"]
    return {each["line"]: each["text"] for each in statements}


def mistakes(text):
    found = report_of(open_sheet(text, True))["diagnostics"]
    return [(each["line"], each["column"], each["code"]) for each in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("a = 1\n```mexpr\na = 2\n```\na = 9\n~~~mexpr\na * 3\n~~~", {3: "2", 7: "6"}),
        ("``` MEXPR title=x\r\n1 + 1\r\n```\r\n", {2: "2"}),
        ("\ufeff```mexpr\n1 + 1", {2: "2"}),
        ("> ```mexpr\n> 1 +\n>   2\n>3\n4", {2: "3", 4: "3"}),
        ("1. ```mexpr\n   5\n   -2\n   ```", {2: "5", 3: "-2"}),
        ("- > - ```mexpr\n  >   5\n  >     -2", {2: "3"}),
        ("- a\n\t```mexpr\n\t5\n\t-2\n\t```", {3: "5", 4: "-2"}),
        ("- ```mexpr\n  5\n\t-2", {2: "3"}),
        ("````markdown\n```mexpr\n1\n```\n````", {}),
        ("    ```mexpr\n    1\n    ```", {}),
        ("<!--\n```mexpr\n1\n```\n-->", {}),
        ("```mexprs\n1\n```\n```\n2\n```\n```mexpr`\n3", {}),
        ("```mexpr\n1\n2\n```\n```mexpr\n4\ntotal\n```", {2: "1", 3: "2", 6: "4", 7: "4"}),
        ("```mexpr\n7\n```\n\n```mexpr\nans + 1\n```", {2: "7", 6: "8"}),
        ("", {}),
    ],
)
def test_the_fences_are_one_sheet(text, expected):
    assert results(text) == expected


@pytest.mark.parametrize("broken", ["max(1,", "1 +", "[1, 2,"])
def test_a_mistake_stays_in_its_fence(broken):
    text = f"```mexpr\n{broken}\n```\n```mexpr\n  3\n)\n```\n"
    assert results(text)[2] is None
    assert 5 in results(text)
    for diagnostic in report_of(open_sheet(text, True))["diagnostics"]:
        places = [diagnostic, *(edit for fix in diagnostic["fixes"] for edit in fix["edits"])]
        lines = {place[end] for place in places for end in ("line", "end_line")}
        assert lines == {2} or lines <= {5, 6}


def test_places_are_those_of_the_file():
    assert mistakes("Text\n\n> 1. ```mexpr\n>    é = 1 + nope") == [(4, 14, "unknown-name")]


def acted(text, title, line, start, end):
    sheet = open_sheet(text, True)
    span = Span(*(sheet.text.from_file(Position(line, column)) for column in (start, end)))
    actions = [*quick_fixes(sheet, span), *refactorings(sheet, span)]
    return sheet.text.edited(next(each for each in actions if title in each.title).edits)


@pytest.mark.parametrize(
    ("opening", "margin"), [("", ""), ("> ", "> "), (">", "> "), ("10. ", "    "), ("-\t", " \t")]
)
def test_new_lines_carry_the_margin(opening, margin):
    def note(*lines):
        return f"{opening}```mexpr\r\n" + "".join(f"{margin}{line}\r\n" for line in (*lines, "```"))

    at = len(margin)
    extracted = note("part = 2 * 3", "1 + part")
    assert acted(note("1 + 2 * 3"), "Extract", 1, at + 4, at + 9) == extracted
    assert acted(extracted, "Inline", 1, at, at) == note("1 + 2 * 3")
    assert acted(note("3 zorbs"), "Declare", 1, at, at) == note("unit zorb", "3 zorbs")


def test_a_line_is_removed_with_its_margin():
    text = "> ```mexpr\n> a = 2\n> ```\n\n```mexpr\na + 1\n```"
    assert acted(text, "Inline", 1, 2, 2) == "> ```mexpr\n> ```\n\n```mexpr\n2 + 1\n```"


def test_formatting_and_fixing_leave_the_prose_alone():
    note = "a+b  \n2 ** 3\n\n> ```mexpr  \n> {}\n>\n> {}\n> ```\n1+1  ".format
    sheet = open_sheet(note("1+1", "max(1, 2))"), True)
    assert sheet.text.edited(format_sheet(sheet)) == note("1 + 1", "max(1, 2))")
    sheet = open_sheet(note("[1,", "2]"), True)
    assert sheet.text.edited(fix_all(sheet)) == note("[1,", "2]").replace(">\n", "")


STARTS = ["", "", "", "> ", ">", "- ", "  ", "1. ", "2. ", "   ", "\t", "> - ", ">   ", "    "]
ENDS = [
    *["```mexpr"] * 4,
    *("```", "```", "~~~mexpr", "~~~", "````", "```py", "", "", "text", "===", "---", "<!--"),
    *("-->", "<div>", "[a]: b", "a = 1", "a = a + 1", "a * 2", "total", "(1 +", "2)", "  - 3"),
]


def random_lines(rng, count):
    start, lines = "", []
    for _ in range(count):
        if rng.random() < 0.25:
            start = rng.choice(STARTS)
        lines.append(start + rng.choice(ENDS))
        start = "".join(each if each in ">\t" else " " for each in start)
    return "\n".join(lines)


def random_edit(rng, lines):
    first = rng.randrange(len(lines))
    last = min(first + rng.choice([0, 0, 0, 1, 3]), len(lines) - 1)
    ends = (Position(line, rng.randint(0, len(lines[line]))) for line in (first, last))
    typed = ["", "`", " ", "\n", "\r\n", ">", "1", "\t", "\n> ", "\n  ", random_lines(rng, 3)]
    return Span(*sorted(ends)), rng.choice(typed)


@pytest.mark.parametrize("seed", range(25))
def test_an_edited_note_reads_as_a_fresh_one(seed, monkeypatch):
    monkeypatch.setattr(markdown_text, "_LINES_TO_LOOK_AHEAD", 1)
    rng = random.Random(seed)
    sheet = open_sheet(random_lines(rng, 30), True)
    for step in range(60):
        sheet.edit(*random_edit(rng, sheet.text.file.lines))
        fresh = open_sheet(str(sheet.text), True)
        assert sheet.text.lines == fresh.text.lines
        if step % 6 == 0:
            assert report_of(sheet) == report_of(fresh)


@pytest.mark.parametrize("seed", range(10))
def test_the_code_is_what_a_renderer_shows(seed):
    text = random_lines(random.Random(seed), 300).replace("\t", "    ").replace("[a]:", "a") + "\n"
    fences = [each for each in MarkdownIt().parse(text) if each.info == "mexpr"]
    code = [line for line in MarkdownText(text).lines[:-1] if line != BOUNDARY]
    assert code == "".join(each.content for each in fences).splitlines()


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("> ```mexpr\n" + "> 1 + 1\n" * 2_000, 1_000),
        ("Words\n\n```mexpr\n1 + 1\n```\n" * 400, 1_000),
        ("- Words\n" * 2_000, 1_000),
    ],
    ids=["one fence", "many fences", "one list"],
)
def test_typing_parses_only_the_lines_nearby(text, line, monkeypatch):
    note, parsed, roles_of = MarkdownText(text), [], markdown_text.roles_of
    monkeypatch.setattr(
        markdown_text, "roles_of", lambda lines: parsed.extend(lines) or roles_of(lines)
    )
    splice = note.replace(Span(Position(line, 3), Position(line, 3)), "2")
    assert len(parsed) < 30
    assert splice.added <= 1
