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
