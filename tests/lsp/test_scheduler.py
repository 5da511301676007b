"""The order of answers shows that slow work does not block; the benchmark measures by how much."""

from tests.support.wire import PATIENCE, URI, position, span

RUNAWAY = "run(n, k) = n < 1 ? k : run(n - 1, 2k) + run(n - 1, 2k + 1)\n"
SHEET = RUNAWAY + "".join(f"run(60, {k})\n" for k in range(20)) + "6 * 7\n(1\n"
CHEAP = 21


def ask_slow_hover(wire):
    return wire.ask(
        "textDocument/hover", {"textDocument": {"uri": URI}, "position": position(20, 0)}
    )


def test_cheap_lines_are_served_while_slow_ones_run(wire):
    wire.open(SHEET)
    assert [each["code"] for each in wire.diagnostics()] == ["unclosed-bracket"]
    assert "6 * 7 = 42" in wire.hover(CHEAP, 2)["contents"]["value"]
    assert wire.hints(20) == [(20, "computing…"), (CHEAP, "= 42")]


def test_a_late_result_refreshes_the_hints_and_progress_ends(wire):
    wire.open(RUNAWAY + "run(60, 1)\nrun(13, 0)")
    assert wire.hints(2) == [(2, "computing…")]
    wire.next("workspace/inlayHint/refresh")
    assert wire.hints(2) == [(2, "= 33\u202f550\u202f336")]
    assert [each["code"] for each in wire.diagnostics()] == ["limit-exceeded"]
    stages = [wire.next("$/progress")["value"]["kind"]]
    while stages[-1] != "end":
        stages.append(wire.next("$/progress")["value"]["kind"])
    assert stages[0] == "begin"


def test_an_edit_abandons_outdated_work(wire):
    wire.open(SHEET)
    slow = ask_slow_hover(wire)
    wire.change((span(0, 0, CHEAP, 0), ""), (span(1, 2), " + 0)"))
    assert wire.answer_to(slow)["error"]["code"] == -32801
    assert wire.diagnostics() == []
    assert wire.hints() == [(0, "= 42"), (1, "= 1")]


def test_a_quick_request_is_answered_though_an_edit_follows_it(wire):
    wire.open("1 + 1")
    quick = wire.ask(
        "textDocument/hover", {"textDocument": {"uri": URI}, "position": position(0, 2)}
    )
    wire.change((None, "2 + 2"))
    assert "1 + 1 = 2" in wire.answer_to(quick)["result"]["contents"]["value"]


def test_a_slow_request_lets_quick_ones_by_and_can_be_cancelled(wire):
    wire.open(SHEET)
    slow = ask_slow_hover(wire)
    assert wire.hover(CHEAP, 2)
    wire.notify("$/cancelRequest", {"id": slow})
    assert wire.answer_to(slow)["error"]["code"] == -32800
    assert wire.hover(CHEAP, 2)
    assert not [each for each in wire.backlog if each.get("id") == slow]


def test_a_slow_request_survives_a_change_elsewhere(wire):
    wire.open(RUNAWAY + "\n" * 19 + "run(14, 0)")
    slow = ask_slow_hover(wire)
    wire.open("1", "file:///other.mexpr")
    assert "= 134\u202f209\u202f536" in wire.answer_to(slow)["result"]["contents"]["value"]


def test_the_top_of_a_huge_sheet_answers_before_the_rest_is_read(wire):
    wire.open("6 * 7\n" + "x = sqrt(2) + 1\n" * 100_000)
    assert wire.hover(0, 2)
    assert not [
        each for each in wire.backlog if each.get("params", {}).get("version") == wire.version
    ]


def test_shutdown_does_not_wait_for_slow_work(bare):
    bare.initialize()
    bare.open(SHEET)
    slow = ask_slow_hover(bare)
    assert bare.request("shutdown") is None
    assert bare.answer_to(slow)["error"]["code"] == -32800
    bare.notify("exit")
    assert bare.process.wait(PATIENCE) == 0
