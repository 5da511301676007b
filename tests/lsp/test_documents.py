import random
import re
from pathlib import Path

import pytest

import mexpr
from mexpr.lsp.diagnostics import MOST_DIAGNOSTICS, MOST_WITH_SUGGESTIONS
from tests.support.expectations import NEW_SHEET
from tests.support.sheets import random_line, random_sheet
from tests.support.wire import FULL_CAPABILITIES, URI, position, span

CASES = Path(__file__).parents[1] / "cases"
UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
SCRAPS = ("", "(", ")", "  ", "\n", "\r\n", "\r", ";", "#😀", "𝑦", "\f", "\u2028", "×")


def lines_of(text):
    return re.split("\r\n|\r|\n", text)


@pytest.mark.parametrize("encoding", UNITS)
def test_random_edits_give_what_a_fresh_analysis_gives(bare, encoding):
    def end_of(prefix):
        codec, size = UNITS[encoding]
        return len(lines_of(prefix)) - 1, len(lines_of(prefix)[-1].encode(codec)) // size

    def placed(line, column):
        return position(line - 1, end_of(lines_of(text)[line - 1][: column - 1])[1])

    capabilities = {**FULL_CAPABILITIES, "general": {"positionEncodings": [encoding]}}
    answer = bare.initialize(capabilities, initializationOptions={"diagnosticDelay": 3})
    assert answer["capabilities"]["positionEncoding"] == encoding
    rng = random.Random(encoding)
    bare.open(text := random_sheet(rng))
    for _ in range(120):
        changes = []
        for _ in range(rng.randint(1, 3)):
            places = [at for at in range(len(text) + 1) if text[max(at - 1, 0) : at + 1] != "\r\n"]
            first = rng.randrange(len(places))
            start, end = places[first], places[min(first + rng.choice((0, 1, 12)), len(places) - 1)]
            new = rng.choice((*SCRAPS, f"\n{random_line(rng)}\r\n", f"\n{random_line(rng)}\n"))
            changes.append((span(*end_of(text[:start]), *end_of(text[:end])), new))
            text = text[:start] + new + text[end:]
        bare.change(*changes)
        fresh = mexpr.evaluate(text)
        wanted = [
            (placed(each["line"], each["column"]), each["message"]) for each in fresh["diagnostics"]
        ]
        # What is published early, if the machine is slow, is part of what is published in the end.
        while (
            found := [(each["range"]["start"], each["message"]) for each in bare.diagnostics()]
        ) != wanted:
            assert all(each in wanted for each in found), text
        bare.open(text, "file:///fresh.mexpr")
        assert bare.hints() == bare.hints(uri="file:///fresh.mexpr")


def test_only_lf_crlf_and_cr_end_a_line(wire):
    wire.open("1 +\f2 \u2028+ 3\x85\r4 + 4\r\n5 + 5")
    assert wire.hints() == [(0, "= 6"), (1, "= 8"), (2, "= 10")]


def test_positions_out_of_range_are_clamped_in_edits_and_empty_in_requests(wire):
    wire.open("1 + 1\n2")
    wire.change((span(0, 99), "0"), (span(50, 0, 60, 7), " * 4"))
    assert wire.hints() == [(0, "= 11"), (1, "= 8")]
    assert wire.hover(7, 0) is None
    assert wire.hints(7, 9) == []


def test_a_position_inside_a_character_means_its_start(wire):
    wire.open("𝑦 = 2\n𝑦 + 1")
    assert wire.hover(1, 1)["range"] == span(1, 0, 1, 2)


def test_a_change_without_a_range_replaces_everything(wire):
    wire.open("a = 1\na + 1\na + 2")
    wire.change((None, "a = 1\na = 5\na + 2"))
    assert wire.hints() == [(2, "= 7")]


def test_a_document_that_is_not_open_is_not_read_from_disk(wire, tmp_path):
    (path := tmp_path / "closed.mexpr").write_text("1 + 1")
    wire.change((span(0, 0), "2"), uri=path.as_uri())
    assert wire.hover(0, 2, path.as_uri()) is None


def test_closing_clears_the_diagnostics(wire):
    wire.open("(")
    assert wire.diagnostics()
    wire.close()
    assert wire.next("textDocument/publishDiagnostics") == {"uri": URI, "diagnostics": []}


def test_a_pasted_notation_with_several_errors_is_one_diagnostic_among_the_others(wire):
    wire.open("2 \\cdot \\left(3 + 4\\right)\n1 / 0")
    assert [each["range"]["start"]["line"] for each in wire.diagnostics()] == [0, 1]


@pytest.mark.parametrize("name", ["recovery", "numbers", "names", "totals", "angles"])
def test_the_server_reports_what_the_command_line_does(wire, name):
    for text in (CASES / f"{name}.mexpr").read_text("utf-8").split(NEW_SHEET):
        expected = sorted(each["message"] for each in mexpr.evaluate(text)["diagnostics"])
        wire.open(text)
        # Those of slow statements come in a later round.
        while sorted(each["message"] for each in wire.diagnostics()) != expected:
            pass


def test_too_many_diagnostics_are_capped_around_the_edit_with_a_notice(wire):
    wire.open("log(2)\n" * 300 + "1 +\n" * 700)
    wire.hints()
    wire.change((span(999, 0), "2 * "))
    *shown, notice = wire.diagnostics()
    assert [each["range"]["start"]["line"] for each in shown] == list(
        range(1000 - MOST_DIAGNOSTICS, 1000)
    )
    assert (notice["severity"], notice["message"][:17]) == (3, "800 more problems")


def test_close_names_are_suggested_near_the_edit_and_elsewhere_among_the_fixes(wire):
    wire.open("width = 1\n" + "2 * widht\n" * 100)
    while len(diagnostics := wire.diagnostics()) < 100:
        pass
    suggests = ["`width`" in each["message"] for each in diagnostics]
    assert suggests == [True] * MOST_WITH_SUGGESTIONS + [False] * (100 - MOST_WITH_SUGGESTIONS)
    asked = {"textDocument": {"uri": URI}, "range": span(90, 5), "context": {"diagnostics": []}}
    assert "`width`" in wire.request("textDocument/codeAction", asked)[0]["title"]
