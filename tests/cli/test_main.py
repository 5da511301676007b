import os
import subprocess
import sys

import pytest

COMMAND = [sys.executable, "-m", "mexpr"]


@pytest.mark.parametrize(
    "words",
    [
        (),
        ("nope",),
        ("eval",),
        ("eval", "a", "-e", "1"),
        ("eval", "-e"),
        ("eval", "-e", "1", "--digits", "1001"),
        ("check",),
        ("explain", "--rpn", "--tree", "-e", "1"),
    ],
)
def test_misuse_exits_with_2_and_says_why(run, words):
    status, out, err = run(*words)
    assert (status, out, "mexpr" in err) == (2, "", True)


def test_standard_input_is_read_and_output_is_utf8_in_any_locale():
    environment = {**os.environ, "PYTHONIOENCODING": "ascii"}
    done = subprocess.run(
        [*COMMAND, "eval", "-"], input=b"1/3", capture_output=True, env=environment
    )
    assert done.stdout.decode() == "1/3  ≈ 0.333333333333\n"
    assert (
        subprocess.run([*COMMAND, "fmt", "-"], input=b"1/3", capture_output=True).stdout == b"1 / 3"
    )


def test_a_closed_pipe_is_no_traceback():
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "eval", "-"], **pipes) as process:
        process.stdout.close()
        process.stdin.write(b"1 + 1\n")
        process.stdin.close()
        assert (process.stderr.read(), process.wait()) == (b"", 141)


def test_evaluating_does_not_load_the_servers_libraries():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *COMMAND[1:], "eval", "-e", "1"], capture_output=True
    )
    assert b"flint" in done.stderr
    assert b"pygls" not in done.stderr


def in_shell(redirection, *words):
    command = ["sh", "-c", f'exec "$@" {redirection}', "sh", *COMMAND, *words]
    done = subprocess.run(command, input="1 + 1", capture_output=True, text=True)
    return done.returncode, done.stderr


@pytest.mark.parametrize("words", [("eval", "-"), ("fmt", "-"), ("export", "-")])
def test_a_closed_standard_output_is_one_message(words):
    status, errors = in_shell(">&-", *words)
    assert (status, errors.count("\n"), errors[:7]) == (2, 1, "mexpr: ")


def test_streams_that_cannot_be_written_leave_the_status_meaningful():
    assert in_shell(">&-", "check", "-") == (0, "")
    assert in_shell("2>&-", "eval", "-e", "1/0") == (1, "")
    assert in_shell("2>/dev/full", "eval", "nope.mexpr")[0] != 0
    assert in_shell(">/dev/full", "eval", "-") == (2, "mexpr: [Errno 28] No space left on device\n")


def test_ctrl_c_while_the_libraries_load_is_no_traceback():
    script = """
import runpy, sys
def interrupt(event, arguments):
    if event == "import" and arguments[0] in ("flint", "argparse"):
        raise KeyboardInterrupt
sys.addaudithook(interrupt)
runpy.run_module("mexpr", run_name="__main__")
"""
    done = subprocess.run([sys.executable, "-c", script, "eval", "-e", "1"], capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")


def test_running_out_of_memory_is_one_line(run, monkeypatch):
    def exhaust(sheet):
        raise MemoryError

    monkeypatch.setattr("mexpr.sheet.sheet.Sheet.settle_once", exhaust)
    assert run("eval", "-e", "1") == (2, "", "mexpr: there is not enough memory for this sheet\n")


@pytest.mark.parametrize(
    "words",
    [
        *(("check", "."), ("check", "--fix", "."), ("fmt", "."), ("annotate", ".")),
        *(
            ("annotate", "--check", "."),
            ("eval", "*.mexpr"),
            ("eval", "no\x1b[2J"),
            ("lsp", "\x1b[2J"),
        ),
    ],
)
def test_a_files_name_cannot_send_commands_to_the_terminal(run, tmp_path, words):
    (tmp_path / "a\x1b[2J.mexpr").write_text("1+1  # = 3\n1/0\nMath.sqrt(4)")
    _, out, errors = run(*words)
    assert "\ufffd[2J" in out + errors
    assert "\x1b" not in out + errors
