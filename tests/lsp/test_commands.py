from tests.support.wire import span

TITLE = "What drives this result?"


def offered(wire, line, **context):
    context = {"diagnostics": [], **context}
    actions = wire.about("textDocument/codeAction", range=span(line, 0), context=context)
    return [each for each in actions if each["title"] == TITLE]


def test_the_action_shows_the_drivers_as_a_message(wire):
    wire.open("a = 2\na^2")
    [action] = offered(wire, 1)
    command = {key: action["command"][key] for key in ("command", "arguments")}
    answer = wire.request("workspace/executeCommand", command)
    assert answer == wire.about("mexpr/explain", range=span(1, 0), mode="drivers")
    assert answer["text"].endswith("+2.01%")
    assert answer["text"] in str(wire.next("window/showMessage")).replace("\\n", "\n")


def test_it_is_offered_only_when_asked_and_where_there_are_inputs(wire):
    wire.open("a = 2\na^2")
    assert offered(wire, 0) == offered(wire, 1, triggerKind=2) == []
    assert offered(wire, 1, only=["refactor"]) == []


def test_a_bad_command_is_refused(wire):
    for command in ({"command": "other"}, {"command": "mexpr.drivers", "arguments": [1]}):
        assert "-32602" in str(wire.error_of("workspace/executeCommand", command))
