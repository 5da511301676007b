import pytest

from tests.support.wire import span

ABOVE = "loan = 1000; rate = 1%; months = 12\n"
FORMULA = "pay = loan * rate / (1 - (1 + rate)^-months)"


@pytest.fixture
def delay(wire):
    def set_to(milliseconds):
        settings = {"mexpr": {"diagnosticDelay": milliseconds}}
        wire.notify("workspace/didChangeConfiguration", {"settings": settings})

    yield set_to
    set_to(None)


def codes(diagnostics):
    return [each["code"] for each in diagnostics]


@pytest.mark.parametrize("sends_whole_text", [False, True])
def test_a_right_formula_is_typed_without_an_error(wire, delay, sends_whole_text):
    delay(10_000)
    wire.open(ABOVE + "pay = 1\npay * 12")
    wire.diagnostics()
    wire.change((span(1, 6, 1, 7), ""))
    labels = set()
    for column in range(6, len(FORMULA)):
        whole = f"{ABOVE}{FORMULA[: column + 1]}\npay * 12"
        wire.change((None, whole) if sends_whole_text else (span(1, column), FORMULA[column]))
        hints = dict(wire.hints(1))
        assert (1 in hints) == (hints[2] != "…"), "a value outlived its input"
        labels.add(hints[2][0])
    assert (labels, wire.diagnostics()) == ({"…", "=", "≈"}, [])
    assert not any(each.get("params", {}).get("diagnostics") for each in wire.backlog)


def test_the_error_comes_after_the_pause_and_the_hints_say_why(wire, delay):
    delay(50)
    wire.open("a = 1\na * 2")
    wire.diagnostics()
    wire.change((span(0, 5), " +"))
    assert codes(wire.diagnostics()) == ["missing-operand"]
    assert wire.hints() == [(1, "waits for line 1")]


@pytest.mark.parametrize("elsewhere", [(span(1, 5), "0"), (span(0, 7), "\n")])
def test_an_edit_elsewhere_brings_the_error(wire, delay, elsewhere):
    delay(10_000)
    wire.open("a = 1\na * 2")
    wire.change((span(0, 5), " +"))
    assert wire.hints() == [(1, "…")]
    wire.change(elsewhere)
    assert wire.hints()[0][1] == "waits for line 1"
    assert codes(wire.diagnostics()) == ["missing-operand"]


def test_an_edit_in_another_sheet_brings_the_error(wire, delay):
    delay(10_000)
    wire.open("", "file:///other.mexpr")
    wire.open("a = 1\na * 2")
    wire.change((span(0, 5), " +"))
    assert wire.hints() == [(1, "…")]
    wire.change((span(0, 0), "1"), uri="file:///other.mexpr")
    wire.next("workspace/inlayHint/refresh")
    assert wire.hints() == [(1, "waits for line 1")]
    wire.close("file:///other.mexpr")


def test_an_earlier_mistake_does_not_blink(wire, delay):
    delay(10_000)
    wire.open("a = lone * 2\na * 2")
    assert codes(wire.diagnostics()) == ["unknown-name"]
    wire.change((span(0, 12), " +"))
    assert wire.diagnostics() == []
    wire.change((span(0, 14), " 1"))
    assert wire.hints() == [(1, "…")]
    wire.change((span(0, 16), "\n"))
    assert codes(wire.diagnostics()) == ["unknown-name"]


def test_no_delay_turns_it_off(wire, delay):
    delay(0)
    wire.open("a = 1\na * 2")
    wire.change((span(0, 5), " +"))
    assert wire.hints() == [(1, "waits for line 1")]
