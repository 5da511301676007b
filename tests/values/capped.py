"""Evaluates a sheet in a process of its own, which flint may abort and which has 2 GB."""

import json
import subprocess
import sys

_PROGRAM = """
import json, sys
if sys.platform == "linux":
    import resource
    resource.setrlimit(resource.RLIMIT_AS, (2**31, 2**31))
import mexpr
json.dump(mexpr.evaluate(sys.stdin.buffer.read().decode(), int(sys.argv[1])), sys.stdout)
"""


def evaluate_capped(text, digits=12):
    command = [sys.executable, "-c", _PROGRAM, str(digits)]
    finished = subprocess.run(command, input=text.encode(), capture_output=True, timeout=300)
    assert (finished.returncode, finished.stderr) == (0, b"")
    return json.loads(finished.stdout)
